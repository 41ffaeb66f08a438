using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>A question for the prover. Each list of symbolic heaps is a disjunction, which is false when empty.</summary>
public abstract record Query
{
    private protected Query() { }

    /// <summary>The query in <c>.sl</c> syntax, without its keyword.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary>Does every model of the antecedent satisfy the succedent?</summary>
public sealed record Entailment : Query
{
    /// <summary>An entailment.</summary>
    public Entailment(IEnumerable<SymbolicHeap> antecedent, IEnumerable<SymbolicHeap> succedent) =>
        (Antecedent, Succedent) = (new(antecedent), new(succedent));

    /// <summary>The disjuncts on the left.</summary>
    public Arr<SymbolicHeap> Antecedent { get; }

    /// <summary>The disjuncts on the right.</summary>
    public Arr<SymbolicHeap> Succedent { get; }
}

/// <summary>Does the formula have a model?</summary>
public sealed record Satisfiable : Query
{
    /// <summary>A satisfiability query.</summary>
    public Satisfiable(IEnumerable<SymbolicHeap> formula) => Formula = new(formula);

    /// <summary>The disjuncts.</summary>
    public Arr<SymbolicHeap> Formula { get; }
}

/// <summary>An entailment that may help with a query. The prover proves it before it uses it.</summary>
public sealed record Lemma(string Name, Entailment Statement);
