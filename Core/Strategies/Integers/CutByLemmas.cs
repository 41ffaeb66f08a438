using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>A plan that leaves atoms to lemmas, and what it needs that the antecedent does not settle.</summary>
internal sealed record Decomposition(PartialFold Plan, SubEntailment[] Portions, Literal[] OpenPlacements, Comparison[] OpenGuards)
{
    public bool IsReady => OpenPlacements.Length + OpenGuards.Length == 0;

    /// <summary>Nothing, if the invariants or the numbers of cells rule the plan out.</summary>
    public static Decomposition? Of(Situation situation, PartialFold plan)
    {
        var (portions, unused) = (Partition.Of(situation.Background, plan), plan.BoundCount);
        List<Comparison> needs =
        [
            .. plan.Arithmetic(situation),
            .. portions.SelectMany(
                portion => situation.Background.Balance(portion.Left, portion.Right, () => TermId.Existential(unused++))),
        ];
        return situation.Allows(needs)
            ? new(
                plan,
                portions,
                [.. plan.OpenPlacements(situation)],
                Projection.Shadow(needs, term => term.IsBound, situation.Meter).Keep(guard => !situation.Entails(guard))
            )
            : null;
    }
}

/// <summary>
/// Carries out a prospect. Each portion of the antecedent that is not already what the plan wants is rewritten by a lemma,
/// and what the lemma gives is known to the portions after it.
/// </summary>
/// <param name="induction">Finds the lemmas.</param>
/// <param name="observes">Whether to take the outputs as they come, instead of asking for bounds on them.</param>
/// <param name="next">Settles the rewritten goal.</param>
internal sealed class CutByLemmas(LemmaSynthesis induction, bool observes, Continuation next)
{
    public static Search<Outcome> Follow(LemmaSynthesis induction, Situation situation, Decomposition prospect, Continuation next)
    {
        var (plan, portions) = WithoutRepeats(situation, prospect.Plan, prospect.Portions);
        if (portions.Length == 0)
        {
            return Fail<Outcome>();
        }

        // Several portions whose outputs depend on each other cannot each be told what to give.
        var open = portions.Count(portion => !LemmaPostcondition.Of(situation, plan, portion.Right).IsDetermined);
        bool[] modes = open switch { 0 => [false], 1 when !situation.IsObserving => [false, true], _ => [true, false] };
        return Choose(modes).Bind(observes => new CutByLemmas(induction, observes, next).Rewrite(situation, plan, portions));
    }

    /// <summary>One lemma for all that is left, with a disjunct for each plan.</summary>
    public static Search<Outcome> FollowAny(LemmaSynthesis induction, Situation situation, Decomposition[] prospects, Continuation next)
    {
        Atom[] Atoms(Decomposition prospect, Func<SubEntailment, Atom[]> side) => [.. prospect.Portions.SelectMany(side)];
        var wishes = prospects.Convert(
            prospect => LemmaPostcondition.Of(situation, prospect.Plan, Atoms(prospect, portion => portion.Right), withGuards: true));
        var left = Atoms(prospects[0], portion => portion.Left);
        return Apply(induction, situation, LemmaQuery.Of(situation, left, wishes), next);
    }

    private static Search<Outcome> Apply(LemmaSynthesis induction, Situation situation, LemmaQuery request, Continuation next)
    {
        return induction.Serve(situation, request).Once().Bind(outcome =>
        {
            if (outcome is not Theorem(var conjecture, var proof))
            {
                return Return(outcome);
            }

            var (calculator, statement) = (new ArithmeticStep(situation), conjecture.Statement);
            TermId[] instance =
            [
                TermId.Nil,
                .. request.Values.Skip(1).Select(value => calculator.Name(value)),
                .. conjecture.Assumed.Congruences.Select(
                    congruence => calculator.Name(request.Here(congruence.Linear), congruence.Modulus)),
            ];
            Array.ForEach(statement.Left.Comparisons, assumed => calculator.Derive(assumed.Map(term => instance[term.Code])));
            return calculator.Then(ready => Steps.Cut(ready, new(statement, proof), instance, next));
        });
    }

    /// <summary>Matches each portion whose atoms are already the wanted ones, which may fix integers of the others.</summary>
    private static (PartialFold Plan, SubEntailment[] Others) WithoutRepeats(Situation situation, PartialFold plan, SubEntailment[] portions)
    {
        var others = new List<SubEntailment>();
        foreach (var portion in portions.Where(portion => portion.Left.Length > 0))
        {
            var wanted = portion.Right.Keep(atom => !atom.IsTrue);
            var isAlike = (portion.Left.Length == wanted.Length || (plan.IsOpen && portion.Left.Length > wanted.Length))
                && portion.Left.Zip(wanted, (own, atom) => own.IsLike(atom)).All(like => like);
            var matched = isAlike ? Matched(plan, wanted, portion.Left) : null;
            if (matched is not null
                && matched.OpenPlacements(situation).Count() == plan.OpenPlacements(situation).Count()
                && Holds(situation, matched))
            {
                plan = matched;
            }
            else
            {
                others.Add(portion);
            }
        }

        return (plan, [.. others]);
    }

    private static bool Holds(Situation situation, PartialFold plan) =>
        Projection.Shadow(plan.Arithmetic(situation), term => term.IsBound, situation.Meter).All(situation.Entails);

    private static PartialFold Matched(PartialFold plan, Atom[] atoms, Atom[] own) =>
        atoms.Zip(own).Aggregate(plan, (done, pair) => done.Match(pair.Item1, pair.Item2));

    private Search<Outcome> Rewrite(Situation situation, PartialFold plan, SubEntailment[] portions)
    {
        if (portions is not [var portion, .. var later])
        {
            return next(situation);
        }

        var wish = LemmaPostcondition.Of(situation, plan, portion.Right);
        if (!observes && wish.Tie is { } tie)
        {
            return Steps.Case(situation, tie, holds => Rewrite(holds, plan, portions), fails => Rewrite(fails, plan, portions));
        }

        var request = LemmaQuery.Of(situation, portion.Left, [wish]);
        if (!wish.IsDetermined)
        {
            induction.NoteWishes(situation, request);
            request = observes ? LemmaQuery.Of(situation, portion.Left, [wish.WithEquationsOnly()]) : request;
            request = request with { Observes = observes || later.Length > 0 || situation.IsObserving };
        }

        return Apply(induction, situation, request, rewritten =>
            !rewritten.Allows([])
                ? Return<Outcome>(ArithmeticStep.Contradiction(rewritten))
                : Rewrite(rewritten, Matched(plan, portion.Right, rewritten.Left.Atoms[^portion.Right.Length..]), later));
    }
}
