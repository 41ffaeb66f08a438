using LanguageExt;

namespace Cslid;

/// <summary>How much the prover promises for a predicate, from most to least.</summary>
public enum PredicateClass
{
    /// <summary>The paper's class: strongly connected and decisive.</summary>
    Cone,

    /// <summary>Progressing, connected and established. Only time limits the answer.</summary>
    Decidable,

    /// <summary>Outside the decidable class. Answers are sound, and may be unknown.</summary>
    Outside,
}

/// <summary>The class of a predicate together with everything that it calls.</summary>
/// <param name="Name">The predicate.</param>
/// <param name="Root">The parameter that it allocates whenever it is not empty, and from which its cells are reached.</param>
/// <param name="Class">The narrowest class that holds it.</param>
/// <param name="Reason">The predicate, clause and condition that keep it out of the next narrower class.</param>
public sealed record PredicateReport(string Name, Option<string> Root, PredicateClass Class, Option<string> Reason)
{
    /// <summary>What holds of its integer parameters on every heap that it describes, as constraints beside <c>true</c>.</summary>
    public Option<SymbolicHeap> Invariant { get; init; }
}
