using Cslid.Core.Rules;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>A guess at a lemma: a pattern, with what is assumed of its variables and what is observed of its outputs.</summary>
/// <param name="Pattern">The pattern of some requests.</param>
/// <param name="Assumed">It holds the integers of every request that the lemma serves.</param>
/// <param name="ShapeLiterals">The facts on locations that all those requests have.</param>
/// <param name="Observed">It holds the outputs of every branch of the proof, if the requests ask for that.</param>
internal sealed record Conjecture(Sequent Pattern, Region Assumed, Literal[] ShapeLiterals, Region? Observed)
{
    /// <summary>How often <see cref="Assumed"/> has grown.</summary>
    public int Widenings { get; init; }

    /// <summary>How often <see cref="Observed"/> has grown.</summary>
    public int Observations { get; init; }

    /// <summary>The comparisons that the first disjunct ends with.</summary>
    public Comparison[] Promise =>
        Observed is null ? [] : Spelt(Observed, index => TermId.Existential(Pattern.Right[0].BoundCount + index));

    /// <summary>The quotient of each congruence is one more variable on the left, and one more existential on the right.</summary>
    public Sequent Statement =>
        new(
            new(Pattern.Left.Atoms, ShapeLiterals, Spelt(Assumed, index => TermId.Free(Pattern.Highest + 1 + index))),
            [Pattern.Right[0].And(Promise), .. Pattern.Right[1..]]
        );

    public bool Serves(Situation situation, LemmaQuery query) =>
        ShapeLiterals.All(query.ShapeLiterals.Contains) && query.IsWithin(situation, Assumed);

    /// <summary>Whether this claims all that the other does, so that it fails if the other has failed.</summary>
    public bool Covers(Conjecture other, Meter meter) =>
        ShapeLiterals.All(other.ShapeLiterals.Contains) && Assumed.Contains(other.Assumed, meter);

    private static Comparison[] Spelt(Region region, Func<int, TermId> quotient) =>
        [.. region.Constraints, .. region.Congruences.Select((congruence, index) => congruence.With(quotient(index)))];
}

/// <summary>A conjecture whose proof is under way, so that the goals of that proof may use it on smaller heaps.</summary>
/// <param name="Conjecture">The conjecture.</param>
/// <param name="Query">The request that it began with.</param>
/// <param name="Companion">What those uses point to.</param>
/// <param name="Outer">The attempt that made the request.</param>
internal sealed record LemmaAttempt(Conjecture Conjecture, LemmaQuery Query, Companion Companion, LemmaAttempt? Outer)
{
    public int Observed { get; } = Conjecture.Promise.Length;

    public int Depth { get; } = (Outer?.Depth ?? 0) + 1;
}

/// <summary>The proof of an attempt needs another conjecture. Everything in between gives way to this outcome.</summary>
internal sealed record Restart(LemmaAttempt Attempt, Conjecture Conjecture) : Outcome;

/// <summary>A conjecture with its proof, or with the attempt at one.</summary>
internal sealed record Theorem(Conjecture Conjecture, Proved Proof) : Outcome;
