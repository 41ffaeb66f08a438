using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>
/// A query on the user's definitions, as the caller gave it. Checked evidence says which problem it is about, and anyone can wrap it
/// in a <see cref="Verdict"/>. So a verdict leaves the core only through <see cref="Confirm"/>, which ties it to the question.
/// </summary>
internal sealed class Question
{
    /// <param name="definitions">All of the user's definitions.</param>
    /// <param name="query">What is asked.</param>
    /// <param name="meter">The budget.</param>
    public Question(Vocabulary definitions, Query query, Meter meter)
    {
        (Definitions, Query, Meter) = (definitions, query, meter);
        AsFrame = query is AbductionQuery abduction ? new(abduction.Antecedent, abduction.Footprint) : query as FrameQuery;
        Modelled = AsFrame?.Following([SymbolicHeap.Of(new AnyHeap())], Charge) ?? query;
    }

    public Vocabulary Definitions { get; }

    public Query Query { get; }

    public Meter Meter { get; }

    /// <summary>The antecedent and the footprint of a query that has them.</summary>
    public FrameQuery? AsFrame { get; }

    /// <summary>
    /// The query that a model must be about. With a footprint it is <c>A |- exists w. B * true</c>, and otherwise the query itself.
    /// </summary>
    public Query Modelled { get; }

    /// <summary>The same verdict if its evidence answers this very question, or else the reason why not.</summary>
    public Either<string, Verdict> Confirm(Verdict verdict)
    {
        var answers = (verdict, Query) switch
        {
            (Verdict.Unknown, _) => true,
            (Verdict.Valid { Missing.Case: MissingPart missing } valid, _) => missing.Answers(this, valid),
            (Verdict.Contradictory(var contradiction), _) => contradiction.Answers(this),
            (Verdict.Valid(var proof) { Frame.IsNone: true }, Entailment) => Poses(proof.Problem, Query),
            (Verdict.Valid(var proof) { Frame.Case: Frame frame }, FrameQuery) => frame.Answers(this, proof),
            (Verdict.Unsat(var proof), Satisfiable) => Poses(proof.Problem, Query),
            (Verdict.Invalid(var model), Entailment or FrameQuery) => Poses(model.Problem, Modelled),
            (Verdict.Sat(var model), Satisfiable) => Poses(model.Problem, Modelled),
            _ => false,
        };
        return answers ? verdict : $"the evidence for {verdict} is about another query, or other definitions";
    }

    /// <summary>Whether the problem is that very query, on some of these definitions.</summary>
    public bool Poses(Problem problem, Query query) => ReferenceEquals(problem.Query, query) && problem.Vocabulary.IsPartOf(Definitions);

    /// <summary>Puts another formula that evidence offers through the gate for frames, which bounds its size and knows its sorts.</summary>
    public Either<string, FrameClaim> Gate(IEnumerable<SymbolicHeap> disjuncts) =>
        FrameClaim.Admit(new(Definitions, AsFrame ?? Query, Meter), new(disjuncts));

    /// <summary>Pays for a disjunct that was built for this question. A ↓ under a star has a case for each atom.</summary>
    public void Charge(SymbolicHeap disjunct) => Meter.Tick(1 + (Traversal.Size(disjunct) / 8));
}
