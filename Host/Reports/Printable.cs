namespace Cslid.Host;

/// <summary>Small pieces of text that the reports share.</summary>
internal static class Printable
{
    /// <summary>Text from the input, with escapes for the characters that would break a line or steer a terminal.</summary>
    public static string Line(string text) => Parsing.Characters.Harmless(text, @"\u");

    /// <summary>The same for a message that has lines of its own.</summary>
    public static string Lines(string text) => Parsing.Characters.Harmless(text, @"\u", kept: "\n\t");

    public static string Count(long count, string one, string many) => $"{count} {(count == 1 ? one : many)}";

    public static string Time(TimeSpan time) => time.TotalMilliseconds switch
    {
        < 10 and var ms => $"{ms:0.00} ms",
        < 1000 and var ms => $"{ms:0} ms",
        _ => $"{time.TotalSeconds:0.00} s",
    };

    public static string Location(int location) => location == 0 ? "nil" : $"{location}";

    /// <summary>The formulas that a verdict has found, each with what it is.</summary>
    public static (string Label, string Formula)[] Findings(Verdict verdict) => verdict switch
    {
        Verdict.Valid { Frame.Case: Frame frame } valid =>
        [
            .. valid.Missing.Map(missing => ("missing", missing.ToString())),
            (frame.IsDegraded ? "degraded frame" : frame.IsExact ? "exact frame" : "frame", frame.ToString()),
        ],
        Verdict.Contradictory(var contradiction) => [("the footprint denies", contradiction.ToString())],
        _ => [],
    };

    public static Option<string> Degradation(Verdict verdict) =>
        verdict is Verdict.Valid { Frame.Case: Frame frame } ? frame.Degradation : Option<string>.None;

    /// <summary>A line for each finding, and one for why a frame is degraded.</summary>
    public static string[] Of(Verdict verdict) =>
        [.. Findings(verdict).Select(finding => $"{finding.Label}  {Line(finding.Formula)}"), .. Degradation(verdict).Map(Line)];

    /// <summary>What the second proof of a verdict shows.</summary>
    public static string ConverseTitle(Verdict verdict) => verdict is Verdict.Contradictory ? "the footprint denies it" : "nothing is lost";

    public static string Of(Cell cell) =>
        $"{cell.Address} -> {Line(cell.Tag.IfNone(""))}({string.Join(", ", ModelValue.FieldsOf(cell))})";

    public static string Of(Arr<Binding> store) => store.IsEmpty
        ? "no variables"
        : string.Join(", ", store.AsEnumerable().Select(binding => $"{Line(binding.Variable)} = {ModelValue.Of(binding)}"));

    /// <summary><c>Pred L</c>, <c>Bud of 1</c>, or <c>Invariant by 7, 9</c>.</summary>
    public static string Rule(ProofStep step) => step.Rule + References(step, number => $"{number}");

    /// <summary>The steps beside its premises on which a step rests.</summary>
    public static string References(ProofStep step, Func<int, string> show) =>
        step.Companion.Match(companion => $" of {show(companion)}", "")
        + (step.Invariants.IsEmpty ? "" : $" by {string.Join(", ", step.Invariants.AsEnumerable().Select(show))}");

    public static string Omission(string reason) => $"the proof was checked, but is not shown: {reason}";

    /// <summary>The rule and its premises: <c>Pred L: 2, 5</c>.</summary>
    public static string Justification(ProofStep step) =>
        Rule(step) + (step.Premises.IsEmpty ? "" : $": {string.Join(", ", step.Premises.AsEnumerable())}");

    public static string Counts(Statistics statistics) =>
        $"{Count(statistics.Goals, "goal", "goals")}, {Count(statistics.MemoHits, "memo hit", "memo hits")}, "
        + $"{Count(statistics.CaseSplits, "case split", "case splits")}, proof size {statistics.ProofSize}";

    public static string Phases(QueryResult answer) =>
        $"parsing the file {Time(answer.Job.Source.ParseTime)}, search {Time(answer.SearchTime)}, "
        + $"checking {Time(answer.CheckTime)}";
}
