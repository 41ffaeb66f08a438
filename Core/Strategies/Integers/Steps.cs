using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Settles a situation, or has no result.</summary>
internal delegate Search<Outcome> Continuation(Situation situation);

/// <summary>
/// The rules on the antecedent, each followed by a search on its premises. The first premise that is not proved ends the
/// step, since most failures are wrong guesses and should cost little.
/// </summary>
internal static class Steps
{
    /// <summary>The premises in the given order of trying, and then the step.</summary>
    public static Search<Outcome> All(Situation situation, Inference inference, Func<Search<Outcome>>[] premises, int[]? order = null)
    {
        order ??= Arrays.Range(0, premises.Length);
        Search<Outcome> From(Proved[] found)
        {
            if (found.Length < premises.Length)
            {
                return premises[order[found.Length]]()
                    .Once()
                    .Bind(outcome => outcome is Proved proved ? From([.. found, proved]) : Return(outcome));
            }

            Proved[] proofs = [.. order.Zip(found).OrderBy(pair => pair.Item1).Select(pair => pair.Item2)];
            return Return<Outcome>(Proved.By(situation.Goal.Sequent, proofs.Gather(proof => proof.Used), inference, proofs));
        }

        return From([]);
    }

    /// <summary>(Case L). The case in which the comparison fails goes first: it is the one that nobody has a plan for.</summary>
    public static Search<Outcome> Case(Situation situation, Comparison comparison, Continuation holds, Continuation fails) =>
        Case(situation, new Inference.Compare(comparison), IntegerRules.Compare(situation.Goal.Sequent, comparison), holds, fails);

    public static Search<Outcome> Case(Situation situation, Literal literal, Continuation next)
    {
        var split = new Inference.Case(null, literal);
        return Case(situation, split, LeftRules.Case(situation.Goal.Sequent, split), next, next);
    }

    /// <summary>(Pred L), with the invariants of the new calls. Clauses with fewer calls go first.</summary>
    public static Search<Outcome> Unfold(Situation situation, int atom, Continuation next)
    {
        var unfold = new Inference.Unfold(atom, situation.FirstFresh);
        var premises =
            LeftRules.Unfold(situation.Goal.Context, situation.Goal.Sequent, unfold).Obligations.Convert(premise => premise.Goal);
        return All(
            situation,
            unfold,
            premises.Convert<Sequent, Func<Search<Outcome>>>(
                premise => () => Assume(situation.With(premise), situation.Left.Atoms.Length - 1, next)),
            [.. Arrays.Range(0, premises.Length).OrderBy(i => premises[i].Left.Atoms.Count(other => other.IsCall))]
        );
    }

    /// <summary>
    /// (Lemma L), with the invariants of the new calls. The antecedent must have the lemma's comparisons as they are.
    /// </summary>
    public static Search<Outcome> Cut(Situation situation, ProvedLemma lemma, TermId[] instance, Continuation next) =>
        BareCut(situation, lemma, instance, after =>
            Assume(after, situation.Left.Atoms.Length - lemma.Statement.Left.Atoms.Length, next));

    /// <summary>The same without the invariants of the new calls.</summary>
    public static Search<Outcome> BareCut(Situation situation, ProvedLemma lemma, TermId[] instance, Continuation next)
    {
        var cut = new Inference.Cut(lemma.Statement, instance, Math.Max(situation.FirstFresh, instance.Max().Code + 1));
        return LeftRules.Cut(situation.Facts, situation.Goal.Sequent, cut) is { Violation: null, Obligations: [_, .. var premises] }
            ? All(
                situation,
                cut,
                [
                    () => Return<Outcome>(lemma.Proof with { Used = [] }),
                    .. premises.Convert<Obligation, Func<Search<Outcome>>>(premise => () => next(situation.With(premise.Goal))),
                ]
            )
            : Fail<Outcome>();
    }

    /// <summary>Adds the invariants that tell something new, of the calls from a position on.</summary>
    public static Search<Outcome> Assume(Situation situation, int first, Continuation next)
    {
        var (background, atoms) = (situation.Background, situation.Left.Atoms);
        bool IsNews(Atom call) =>
            call.IsCall
            && (background.Measures(Granularity.Convex)[call.Symbol][0].Congruences.Length > 0
                || !background.Bounds(call).All(situation.Entails));
        var calls = Arrays.Range(first, atoms.Length - first).Keep(at => IsNews(atoms[at]));
        return calls.Length == 0 ? next(situation) : Assume(situation, Granularity.Convex, calls, next);
    }

    /// <summary>The step names its invariant by the granularity, until the proof is assembled.</summary>
    public static Search<Outcome> Assume(Situation situation, Granularity granularity, int[] calls, Continuation next)
    {
        var assume = new Inference.Assume((int)granularity, calls, situation.FirstFresh);
        var invariant = Invariants.Of(situation.Background, granularity, calls.Select(at => situation.Left.Atoms[at].Symbol));
        return Each(situation, assume, IntegerRules.Assume(situation.Goal.Sequent, invariant, assume, situation.Meter), next);
    }

    public static Search<Outcome> Each(Situation situation, Inference inference, Demand demand, Continuation next) =>
        All(situation, inference, demand.Obligations.Convert<Obligation, Func<Search<Outcome>>>(
            premise => () => next(situation.With(premise.Goal))));

    /// <summary>(=L) on locations. Integers keep their names, by which an attempt knows them.</summary>
    public static Search<Outcome> Normalize(Situation situation, Continuation next)
    {
        var (facts, goal) = (situation.Facts, situation.Goal.Sequent);
        bool IsSpent(Literal literal) => literal.IsEqual && !situation.IsArithmetic(literal);
        if (!goal.Left.Pure.Any(IsSpent))
        {
            return next(situation);
        }

        TermId Leader(TermId term) => situation.Integers.Contains(term) ? term : facts.Leader(term);
        var left = goal.Left.WithPure(goal.Left.Pure.Keep(literal => !IsSpent(literal))).Map(Leader);
        return next(situation.With(
            new Sequent(left.WithPure(Literal.Sorted(left.Pure)), goal.Right.Convert(disjunct => disjunct.Map(Leader)))));
    }

    private static Search<Outcome> Case(
        Situation situation, Inference inference, Demand demand, Continuation holds, Continuation fails) =>
        State.Bind(state =>
        {
            state.CaseSplits++;
            var cases = demand.Obligations.Convert(premise => premise.Goal);
            return All(situation, inference, [() => holds(situation.With(cases[0])), () => fails(situation.With(cases[1]))], [1, 0]);
        });
}
