using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>
/// A pure formula that is offered as the <see cref="Contradiction"/> of a question, with the two queries that make it one. Their proofs
/// read every value as an integer, and so hold whatever sorts the fact suggests.
/// </summary>
internal sealed class FactClaim
{
    private FactClaim(Question question, AbductionQuery query, Arr<SymbolicHeap> fact)
    {
        (Question, Fact) = (question, fact);
        Implied = new(query.Antecedent, Heaps.Star(fact, [SymbolicHeap.Of(new AnyHeap())]));
        Denied = new(Heaps.Star(fact, [query.Footprint]));
    }

    public Question Question { get; }

    public Arr<SymbolicHeap> Fact { get; }

    /// <summary><c>A |- fact &amp; true</c>.</summary>
    public Entailment Implied { get; }

    /// <summary><c>fact &amp; exists w. B</c>, which is to have no model.</summary>
    public Satisfiable Denied { get; }

    /// <summary>The gate for frames has paid for a copy of the footprint beside each disjunct.</summary>
    public static Either<string, FactClaim> Admit(Question question, Arr<SymbolicHeap> fact)
    {
        static bool IsPure(SymbolicHeap heap) =>
            heap.Atoms.IsEmpty && heap.Fresh.IsEmpty && !heap.Constraints.Exists(one => one is Down or Up);
        return question.Query is not AbductionQuery query ? "the query asks for no missing part"
            : !fact.ForAll(IsPure) ? "the fact speaks of the heap"
            : question.Gate(fact).Map(_ => new FactClaim(question, query, fact));
    }
}
