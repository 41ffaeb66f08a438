using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Lemmas;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Strategies.Integers;

/// <summary>A goal with integers, what its antecedent says of them, and where it stands in the search. It is immutable.</summary>
internal sealed record Situation
{
    private Situation(Background background, Goal goal, HashSet<TermId> integers, int firstFresh)
    {
        (Background, Goal, FirstFresh) = (background, goal, Math.Max(firstFresh, goal.Sequent.Highest + 1));
        Integers = background.Sorts.IntegersIn(integers, goal.Left);
        Known = Sorts.Arithmetic(goal.Left, Integers);
    }

    public Background Background { get; }

    public Goal Goal { get; }

    /// <summary>
    /// The free variables that are integers. Along a branch a variable keeps its number, and no number is used again.
    /// </summary>
    public HashSet<TermId> Integers { get; }

    public List<Comparison> Known { get; }

    public int FirstFresh { get; private init; }

    /// <summary>The lemma whose proof this goal belongs to, if any.</summary>
    public LemmaAttempt? Attempt { get; init; }

    /// <summary>What the search may still do on this branch before it gives up.</summary>
    public Fuel Fuel { get; init; }

    public bool IsObserving => Attempt is { Conjecture.Observed: not null };

    public Formula Left => Goal.Left;

    public Facts Facts => Goal.Facts;

    public Meter Meter => Background.Meter;

    /// <summary>The disjuncts without what the attempt has only observed of their integers, which come last.</summary>
    public Formula[] Wanted =>
        Attempt is { Observed: > 0 and var count }
            ? Goal.Right.Convert(disjunct => new Formula(disjunct.Atoms, disjunct.Pure, disjunct.Comparisons[..^count]))
            : Goal.Right;

    public static Situation Of(Background background, Goal goal) =>
        new(
            background,
            goal,
            [.. goal.Right.SelectMany(d => background.Sorts.IntegersIn([], goal.Left, d)).Where(term => term.IsFree)],
            goal.FirstFresh);

    public Situation With(Sequent sequent) => With(Goal.With(sequent));

    public Situation With(Goal goal) => new(Background, goal, Integers, FirstFresh) { Attempt = Attempt, Fuel = Fuel };

    public Situation Beyond(int firstFresh) => this with { FirstFresh = Math.Max(FirstFresh, firstFresh) };

    public bool IsArithmetic(Literal literal) => literal.IsBinary && (Integers.Contains(literal.A) || Integers.Contains(literal.B));

    public bool Entails(Comparison comparison) => Solver.Entails(Known, comparison, Meter);

    public bool Allows(IEnumerable<Comparison> comparisons) => Solver.Satisfy([.. Known, .. comparisons], Meter) is not null;
}

/// <summary>What the search may still do on a branch.</summary>
/// <param name="Unfoldings">How many calls it may unfold by choice.</param>
/// <param name="Inductions">How many times it may divide the goal into lemmas.</param>
/// <param name="Rewrites">How many of the user's lemmas it may apply.</param>
internal readonly record struct Fuel(int Unfoldings, int Inductions, int Rewrites);
