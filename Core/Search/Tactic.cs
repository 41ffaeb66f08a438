using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid;

/// <summary>Settles a goal, or has no result. A tactic is given one for the goals that it leaves.</summary>
public delegate Search<Outcome> Settler(Goal goal);

/// <summary>
/// A way to search. A tactic takes some steps on a goal and hands the goals that remain to whatever follows it.
/// If those cannot be settled, it backtracks. Whatever a strategy finds is checked before it becomes a verdict.
/// </summary>
public sealed partial class Tactic
{
    private readonly Func<Goal, Settler, Search<Outcome>> run;

    internal Tactic(Func<Goal, Settler, Search<Outcome>> run) => this.run = run;

    /// <summary>Takes no step.</summary>
    public static Tactic Skip { get; } = new((goal, next) => next(goal));

    /// <summary>Gives up.</summary>
    public static Tactic Fail { get; } = new((_, _) => Search.Fail<Outcome>());

    /// <summary>Settles a goal if the typical model of its antecedent is a countermodel. It fails otherwise, and with integers.</summary>
    public static Tactic Refute { get; } =
        new(
            (goal, _) =>
                Search.Require<Outcome>(
                    ModelGuidedRefinement.Sample(goal) is { } sample
                        && SatisfiedDisjunct.Of(goal.Context, goal.Sequent, sample.Memory) is null
                        ? new Refuted(sample.Memory)
                        : null
                )
        );

    /// <summary>The tactic that takes the first result of a search, which hands the goals that it leaves to the settler.</summary>
    public static Tactic Of(Func<Goal, Settler, Search<Outcome>> search) =>
        new((goal, next) => UnlessOverdue(() => search(goal, next).Once()));

    /// <summary>Tries each alternative of the rule in turn.</summary>
    public static Tactic Apply(Rule rule) =>
        new((goal, next) => Search.Choose(rule(goal)).Bind(alternative => Solve(alternative, next)).Once());

    /// <summary>Takes the rule's first alternative for good, or if it has none, runs <paramref name="otherwise"/>.</summary>
    public static Tactic Commit(Rule rule, Tactic otherwise) =>
        new(
            (goal, next) =>
                rule(goal).AsEnumerable().FirstOrDefault() is { } alternative
                    ? Solve(alternative, next)
                    : otherwise.Run(goal, next)
        );

    /// <summary>Runs the tactic that the function picks for the goal. Tactics can recurse through this.</summary>
    public static Tactic Pick(Func<Goal, Tactic> pick) => new((goal, next) => UnlessOverdue(() => pick(goal).Run(goal, next)));

    /// <summary>
    /// Repeats the step until no goal is left. Each goal is normalized first, and is settled without the step if it follows
    /// from an earlier result, or is a bud: it follows from an ancestor, and a cell has been removed since.
    /// </summary>
    public static Tactic Cyclic(Tactic step) => new((goal, _) => Cycles.Start(step, goal));

    /// <summary>Runs the other tactic on each goal that this one leaves.</summary>
    public Tactic Then(Tactic other) => new((goal, next) => Run(goal, subgoal => other.Run(subgoal, next)));

    /// <summary>Runs the other tactic if this one, with whatever follows it, does not settle the goal.</summary>
    public Tactic Or(Tactic other) => new((goal, next) => Run(goal, next).Or(() => other.Run(goal, next)).Once());

    /// <summary>This tactic on one goal, as a search.</summary>
    public Search<Outcome> Run(Goal goal, Settler next) => run(goal, next);

    /// <summary>
    /// The outcome of a goal from those of an alternative's subgoals. One that cannot be settled does not stop the others, which may
    /// refute the goal. With integers it does, since most failures there are wrong guesses and should cost little.
    /// </summary>
    public static Search<Outcome> Solve(Alternative alternative, Settler next) => Solve(alternative, (subgoal, _) => next(subgoal));

    /// <summary>The same for a rule that may not apply, with a settler that is told each subgoal's position.</summary>
    internal static Search<Outcome> Solve(Alternative? alternative, Func<Goal, int, Search<Outcome>> next) =>
        alternative is null ? Search.Fail<Outcome>()
        : alternative.IsIdentity ? next(alternative.Premises[0], 0)
        : Search.State.Bind(state =>
        {
            state.CaseSplits += alternative.CaseSplits;
            return Solve(alternative, next, 0, []);
        });

    /// <summary>The first of the tactics that settles the goal.</summary>
    internal static Tactic FirstOf(params IEnumerable<Tactic> tactics) =>
        new((goal, next) => Search.Choose(tactics).Bind(tactic => tactic.Run(goal, next)).Once());

    /// <summary>The tactic that depends on the goal. Unlike <see cref="Pick"/> it is for no recursion, and so heeds no deadline.</summary>
    internal static Tactic For(Func<Goal, Tactic> choose) => new((goal, next) => choose(goal).Run(goal, next));

    /// <summary>This tactic on the goals that pass a test. It fails on the others.</summary>
    internal Tactic When(Func<Goal, bool> test) => For(goal => test(goal) ? this : Fail);

    private static Search<Outcome> Solve(Alternative alternative, Func<Goal, int, Search<Outcome>> next, int index, Proved[] proofs)
    {
        if (index == alternative.Premises.Length)
        {
            return Search.Require<Outcome>(proofs.Length == index ? alternative.Conclude(proofs) : null);
        }

        var subgoal = alternative.Premises[index];
        return next(subgoal, index).Optional().Bind(outcome => outcome switch
        {
            Proved proved => Solve(alternative, next, index + 1, [.. proofs, proved]),
            Refuted refuted => Search.Require<Outcome>(alternative.Lift(index, refuted.Memory) is { } lifted ? new Refuted(lifted) : null),
            null when !subgoal.HasIntegers => Solve(alternative, next, index + 1, proofs),
            _ => Search.Require(outcome),
        });
    }

    private static Search<Outcome> UnlessOverdue(Func<Search<Outcome>> search) =>
        Search.State.Bind(state => state.IsOverdue() ? Search.Fail<Outcome>() : search());
}
