using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>What came of a problem.</summary>
internal sealed record QueryResult(Job Job, Verdict Verdict, Statistics Statistics, TimeSpan SearchTime, TimeSpan CheckTime)
{
    /// <summary>The proof, laid out, if there is one and some output shows it.</summary>
    public Option<Proof> Proof { get; init; }

    /// <summary>The same for the proof that a frame is exact, or that a footprint denies a fact.</summary>
    public Option<Proof> Converse { get; init; }

    /// <summary>Why a proof that was asked for is missing: its layout met a limit. The verdict stands.</summary>
    public Option<string> ProofOmitted { get; init; }

    /// <summary>The evidence as a certificate has it, if the verdict is decided and some file is written.</summary>
    public Option<string> Evidence { get; init; }

    /// <summary>The model, with the sorts of the file.</summary>
    public Option<Model> Model => Verdict switch
    {
        Verdict.Invalid invalid => Job.Statement.WithSorts(invalid.Evidence.Model),
        Verdict.Sat sat => Job.Statement.WithSorts(sat.Evidence.Model),
        Verdict.Valid { Missing.Case: MissingPart missing } => Job.Statement.WithSorts(missing.Model.Model),
        _ => Option<Model>.None,
    };

    public Option<Frame> Frame => Verdict is Verdict.Valid valid ? valid.Frame : Option<Frame>.None;

    public Option<MissingPart> Missing => Verdict is Verdict.Valid valid ? valid.Missing : Option<MissingPart>.None;

    public Option<Contradiction> Contradiction => Verdict is Verdict.Contradictory found ? found.Evidence : Option<Contradiction>.None;

    public Option<string> Reason => Verdict is Verdict.Unknown unknown ? unknown.Reason : Option<string>.None;

    /// <summary>The verdict that was expected in place of this one.</summary>
    public Option<string> Unexpected => Job.Contradicts(Verdict);

    /// <summary>The likely causes of an <c>invalid</c> that the file does not expect.</summary>
    public Arr<InputWarning> Hints =>
        Verdict is Verdict.Invalid && !Job.Statement.Expected.Exists(expected => expected == Expectation.Invalid)
            ? Job.Statement.Hints
            : Arr<InputWarning>.Empty;

    public TimeSpan Time => SearchTime + CheckTime;
}
