using Cslid.Core.Rules;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>A guess at a lemma: a pattern, with what is assumed of its variables and what is observed of its outputs.</summary>
/// <param name="Pattern">The pattern of some queries.</param>
/// <param name="Assumed">It holds the integers of every query that the lemma serves.</param>
/// <param name="ShapeLiterals">The facts on locations that all those queries have.</param>
/// <param name="Observed">It holds the outputs of every branch of the proof, if the queries ask for that.</param>
internal sealed record Conjecture(Sequent Pattern, Region Assumed, Literal[] ShapeLiterals, Region? Observed)
{
    /// <summary>How often <see cref="Assumed"/> has grown.</summary>
    public int Widenings { get; init; }

    /// <summary>How often <see cref="Observed"/> has grown.</summary>
    public int Observations { get; init; }

    /// <summary>What it assumes and promises of bags, where there are any.</summary>
    public BagContract? Bags { get; init; }

    /// <summary>What is observed, as the comparisons that the first disjunct ends with.</summary>
    public Comparison[] Promise =>
        Observed is null ? [] : AsComparisons(Observed, index => TermId.Existential(Pattern.Right[0].BoundCount + index));

    /// <summary>The region as comparisons. The quotient of each congruence is one more variable, after those for bags.</summary>
    public Comparison[] Bounds =>
        AsComparisons(Assumed, index => TermId.Free(Pattern.Highest + 1 + (Bags?.Interface.Count ?? 0) + index));

    public Sequent Statement
    {
        get
        {
            var plain =
                new Sequent(new(Pattern.Left.Atoms, ShapeLiterals, Bounds), [Pattern.Right[0].And(Promise), .. Pattern.Right[1..]]);
            return Bags?.Into(plain) ?? plain;
        }
    }

    public bool Serves(LemmaQuery query) =>
        ShapeLiterals.All(query.ShapeLiterals.Contains) && query.IsWithin(Assumed) && Bags?.Serves(query) != false;

    /// <summary>Whether this claims all that the other does, so that it fails if the other has failed.</summary>
    public bool Covers(Conjecture other, Meter meter) =>
        ShapeLiterals.All(other.ShapeLiterals.Contains) && Assumed.Contains(other.Assumed, meter)
        && (Bags is null || (other.Bags is not null && Bags.Covers(other.Bags)));

    private static Comparison[] AsComparisons(Region region, Func<int, TermId> quotient) =>
        [.. region.Constraints, .. region.Congruences.Select((congruence, index) => congruence.With(quotient(index)))];
}

/// <summary>A conjecture whose proof is under way, so that the goals of that proof may use it on smaller heaps.</summary>
/// <param name="Conjecture">The conjecture.</param>
/// <param name="Query">The query that it began with.</param>
/// <param name="Companion">What those uses point to.</param>
/// <param name="Outer">The attempt that made the query.</param>
internal sealed record LemmaAttempt(Conjecture Conjecture, LemmaQuery Query, Companion Companion, LemmaAttempt? Outer)
{
    private readonly int promised = Conjecture.Promise.Length;

    public int Depth { get; } = (Outer?.Depth ?? 0) + 1;

    /// <summary>The disjuncts of a goal, without what the attempt that it belongs to has only observed.</summary>
    public static Formula[] Wanted(Goal goal, LemmaAttempt? attempt) =>
        attempt is { promised: > 0 and var count }
            ? goal.Right.Convert(disjunct => new Formula(disjunct.Atoms, disjunct.Pure, disjunct.Comparisons[..^count]))
            : goal.Right;
}

/// <summary>Thrown in the search monad when the proof of an attempt needs a wider conjecture.</summary>
internal sealed record Restart(LemmaAttempt Attempt, Conjecture Conjecture);

/// <summary>A conjecture with its proof, or with the attempt at one.</summary>
internal sealed record ProvedConjecture(Conjecture Conjecture, Proved Proof);
