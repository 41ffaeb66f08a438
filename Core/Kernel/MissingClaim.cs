using Cslid.Core.Kernel.Definitions;
using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>
/// A formula M that is offered as the missing part of a question and has passed the gate for frames, with the two queries that make it
/// one. <see cref="MissingPart"/> takes their verdicts.
/// </summary>
internal sealed class MissingClaim
{
    private readonly FrameClaim gate;

    private MissingClaim(Question question, FrameClaim gate, FrameQuery completed)
    {
        (Question, this.gate, Formula) = (question, gate, gate.Disjuncts[0]);
        (Completed, Consistent) = (new(question.Definitions, completed, question.Meter), new(completed.Antecedent));
    }

    public Question Question { get; }

    public SymbolicHeap Formula { get; }

    /// <summary>The frame query <c>A * M |- exists w. B</c>. No frame answers it if M names a <c>w</c>.</summary>
    public Question Completed { get; }

    /// <summary>Whether <c>A * M</c> has a model.</summary>
    public Satisfiable Consistent { get; }

    public static Either<string, MissingClaim> Admit(Question question, SymbolicHeap missing)
    {
        SymbolicHeap Charged(SymbolicHeap disjunct)
        {
            question.Charge(disjunct);
            return disjunct;
        }

        return question.Query is not AbductionQuery query
            ? "the query asks for no missing part"
            : from gate in question.Gate([missing])
              let whole = missing is { Atoms.IsEmpty: true, Constraints.IsEmpty: true }
                  ? query.Antecedent
                  : Heaps.LazyStar(query.Antecedent, [missing]).Select(Charged)
              select new MissingClaim(question, gate, new(whole, query.Footprint));
    }

    /// <summary>See <see cref="FrameClaim.KeepsSorts(Problem)"/>.</summary>
    public bool KeepsSorts(Problem proved) => gate.KeepsSorts(proved);
}
