using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>
/// Makes a large goal small: each run of segments of one predicate gives way to a single segment. That serves where the succedent
/// speaks of other predicates, or cuts into a segment, so that it does not simply fold along the atoms.
/// </summary>
internal static class SegmentMerging
{
    /// <summary>The tactic, which leaves the small goal.</summary>
    /// <param name="linear">Proves that a run is a segment.</param>
    public static Tactic With(Tactic linear) =>
        new((start, next) => Tactic.Solve(Substitute.Of(start), goal =>
        {
            var runs = Runs(goal);
            return runs.Count > 0 && goal.Left.Atoms.Length - runs.Sum(run => run.Length - 1) < goal.Limits.LargeIntegerGoalAtoms
                ? Merge(goal, [.. runs.Select(run => Statement(goal, run))], linear, next)
                : Fail<Outcome>();
        }));

    /// <summary>
    /// The longest chains from a call to a call of the same predicate that pass no variable of the succedent. They may pass cells
    /// if the predicate counts nothing.
    /// </summary>
    private static List<Atom[]> Runs(Goal goal)
    {
        var (context, atoms) = (goal.Context, goal.Left.Atoms);
        var named = new VariableSet(goal.Sequent, goal.Right.Gather(disjunct => disjunct.Occurrences()));
        var atRoot = Arrays.Range(0, atoms.Length).ToLookup(at => context.Roots.Of(atoms[at]));
        var next = atoms.Convert(atom =>
            context.Exits(atom)
                .Where(exit => !named.Contains(exit))
                .SelectMany(exit => atRoot[exit])
                .Take(2)
                .ToArray() is [var only]
                ? only
                : -1);
        goal.Meter.Scan(16 * atoms.Length);
        var (isMet, followers, runs) = (new bool[atoms.Length], next.ToHashSet(), new List<Atom[]>());
        var counters = new Dictionary<Symbol, (int At, BigInteger Offset)[]?>();
        foreach (var first in Arrays.Range(0, atoms.Length).Keep(at => !followers.Contains(at)))
        {
            for (var at = first; at >= 0 && !isMet[at];)
            {
                var (run, head) = (new List<Atom>(), atoms[at]);
                var counted = !head.IsCall ? null
                    : counters.TryGetValue(head.Symbol, out var known) ? known
                    : counters[head.Symbol] = CompositionLemma.Counters(context, head.Symbol);
                bool GoesOn(Atom atom) => counted is not null && (atom.IsLike(head) || (atom.IsCell && counted.Length == 0));
                do
                {
                    run.Add(atoms[at]);
                    (isMet[at], at) = (true, next[at]);
                }
                while (at >= 0 && !isMet[at] && GoesOn(atoms[at]));
                runs.AddRange(run.FindLastIndex(atom => atom.IsCall) is > 0 and var last ? [[.. run[..(last + 1)]]] : []);
            }
        }

        return runs;
    }

    /// <summary>The segment begins as the first atom does, ends as the last does, and counts what they all count.</summary>
    private static Sequent Statement(Goal goal, Atom[] run)
    {
        var (context, symbol) = (goal.Context, run[0].Symbol);
        var flow = context.Roots.Flow(symbol, symbol);
        var args = Arrays.Range(0, flow.Length).Convert(at => (flow[at] is null ? run[0] : run[^1]).Args[at]);

        // A compound argument is a variable and an equation, in which that variable is the newest.
        var values = goal.Left.Comparisons
            .Where(fact => fact.Sign == Sign.Zero && fact.Linear.Parts[^1].Factor.IsUnit())
            .DistinctBy(fact => fact.Linear.Parts[^1].Term)
            .ToDictionary(fact => fact.Linear.Parts[^1].Term, fact => fact.Linear.SolvedFor(fact.Linear.Parts[^1].Term));
        var sums = new List<Comparison>();
        foreach (var (at, offset) in CompositionLemma.Counters(context, symbol) ?? [])
        {
            var total = Linear.Of(run.Select(atom => (atom.Args[at], BigInteger.One)), offset * (run.Length - 1));
            args[at] = TermId.Existential(sums.Count);
            sums.Add(
                Comparison.Equal(Linear.Of(args[at]), total.Substitute(term => values.GetValueOrDefault(term) ?? Linear.Of(term))));
        }

        var facts = goal.Left.Pure.Keep(literal => literal.IsBinary);
        return new(new(run, facts, goal.Left.Comparisons), [new([new(symbol, args)], [], [.. sums])]);
    }

    /// <summary>The goal without most of the facts on variables that only the runs had.</summary>
    private static Sequent Trimmed(Sequent goal, int mostLoose)
    {
        var kept = new VariableSet(goal, goal.Right.Then([goal.Left.Bare()]).Gather(formula => formula.Occurrences()));
        int Loose(TermId[] terms) => terms.Total(term => term.IsNil || kept.Contains(term) ? 0 : 1);
        var loose = goal.Left.Comparisons.Where(fact => fact.Linear.Terms is { Length: > 1 } terms && Loose(terms) == 1);
        return goal.WithLeft(new(
            goal.Left.Atoms,
            goal.Left.Pure.Keep(literal => Loose([literal.A, literal.B]) == 0),
            [.. goal.Left.Comparisons.Keep(fact => Loose(fact.Linear.Terms) == 0), .. loose.Take(mostLoose)]));
    }

    private static Search<Outcome> Merge(Goal goal, Sequent[] lemmas, Tactic linear, Settler next) =>
        lemmas is not [var lemma, .. var others]
            ? next(goal.Lemma(Trimmed(goal.Sequent, goal.Limits.MostLooseFacts)))
            : Tactic.Solve(Cut.With(goal, lemma, TermId.UpTo(lemma.Highest), NewAtoms.Last), (subgoal, i) => i == 0
                ? linear.Run(subgoal, next)
                : Tactic.Solve(AssumeInvariant.From(subgoal, subgoal.Left.Atoms.Length - 1), merged =>
                    Merge(merged, others, linear, next)));
}
