namespace Cslid;

/// <summary>A question for the prover. Each list of symbolic heaps is a disjunction, which is false when empty.</summary>
public abstract record Query
{
    private protected Query()
    {
    }

    /// <summary>The query in <c>.sl</c> syntax, without its keyword.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary>Does every model of the antecedent satisfy the succedent?</summary>
public sealed record Entailment(Arr<SymbolicHeap> Antecedent, Arr<SymbolicHeap> Succedent) : Query;

/// <summary>Does the formula have a model?</summary>
public sealed record Satisfiable(Arr<SymbolicHeap> Formula) : Query;

/// <summary>An entailment that may help with a query. The prover proves it before it uses it.</summary>
public sealed record Lemma(string Name, Entailment Statement);
