namespace Cslid;

/// <summary>How to decide a query.</summary>
public sealed record ProverOptions
{
    /// <summary>The default strategy, with no limit.</summary>
    public static ProverOptions Default { get; } = new();

    /// <summary>The limit on search and checking together.</summary>
    public Budget Budget { get; init; } = Budget.Unlimited;

    /// <summary>How to search on an entailment without integers.</summary>
    public Tactic Strategy { get; init; } = Strategies.Default;

    /// <summary>How to search on a query with integers.</summary>
    public Tactic IntegerStrategy { get; init; } = Strategies.Default;

    /// <summary>
    /// Entailments to try outside the decidable class. One is ignored if it has several antecedents, a wand, ↓, ↑ or ⇑.
    /// </summary>
    public IReadOnlyList<Lemma> Lemmas { get; init; } = [];

    /// <summary>Told when each phase begins, so that the caller can time them. Phases may alternate.</summary>
    public Action<Phase> OnPhase { get; init; } = _ => { };
}

/// <summary>A part of the prover's work.</summary>
public enum Phase
{
    /// <summary>Looking for evidence.</summary>
    Search,

    /// <summary>Checking it, in the kernel or the model checker.</summary>
    Check,
}
