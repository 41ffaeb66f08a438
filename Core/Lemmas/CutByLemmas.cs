using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>A plan that leaves atoms to lemmas, and what it needs that the antecedent does not settle.</summary>
internal sealed record Decomposition(PartialFold Fold, SubEntailment[] Parts, Literal[] OpenLiterals, Comparison[] OpenGuards)
{
    public bool IsReady => OpenLiterals.Length + OpenGuards.Length == 0;

    /// <summary>Nothing, if the invariants or the numbers of cells rule the plan out.</summary>
    public static Decomposition? Of(Situation situation, PartialFold fold)
    {
        var (parts, unused) = (Partition.Of(situation.Background, fold), fold.BoundCount);
        List<Comparison> needs =
        [
            .. fold.Arithmetic(situation),
            .. parts.SelectMany(
                part => situation.Background.Balance(part.Left, part.Right, () => TermId.Existential(unused++))),
        ];
        return situation.Allows(needs)
            ? new(
                fold,
                parts,
                [.. fold.OpenLiterals(situation)],
                Projection.Shadow(needs, term => term.IsBound, situation.Meter).Keep(guard => !situation.Entails(guard))
            )
            : null;
    }
}

/// <summary>
/// Carries out a prospect. Each portion of the antecedent that is not already what the plan wants is rewritten by a lemma,
/// and what the lemma gives is known to the portions after it.
/// </summary>
/// <param name="synthesis">Finds the lemmas.</param>
/// <param name="observes">Whether to take the outputs as they come, instead of asking for bounds on them.</param>
/// <param name="next">Settles the rewritten goal.</param>
internal sealed class CutByLemmas(LemmaSynthesis synthesis, bool observes, Continuation next)
{
    public static Search<Outcome> Follow(LemmaSynthesis synthesis, Situation situation, Decomposition decomposition, Continuation next)
    {
        var (fold, parts) = WithoutRepeats(situation, decomposition.Fold, decomposition.Parts);
        if (parts.Length == 0)
        {
            return Fail<Outcome>();
        }

        // Several portions whose outputs depend on each other cannot each be told what to give.
        var open = parts.Count(part => !LemmaPostcondition.Of(situation, fold, part.Right).IsDetermined);
        bool[] modes = open switch { 0 => [false], 1 when !situation.IsObserving => [false, true], _ => [true, false] };
        return Choose(modes).Bind(observes => new CutByLemmas(synthesis, observes, next).Rewrite(situation, fold, parts));
    }

    /// <summary>One lemma for all that is left, with a disjunct for each plan.</summary>
    public static Search<Outcome> FollowAny(LemmaSynthesis synthesis, Situation situation, Decomposition[] decompositions, Continuation next)
    {
        Atom[] Atoms(Decomposition decomposition, Func<SubEntailment, Atom[]> side) => [.. decomposition.Parts.SelectMany(side)];
        var postconditions = decompositions.Convert(
            decomposition => LemmaPostcondition.Of(situation, decomposition.Fold, Atoms(decomposition, part => part.Right), withGuards: true));
        var left = Atoms(decompositions[0], part => part.Left);
        return Apply(synthesis, situation, LemmaQuery.Of(situation, left, postconditions), next);
    }

    private static Search<Outcome> Apply(LemmaSynthesis synthesis, Situation situation, LemmaQuery query, Continuation next)
    {
        return synthesis.Serve(situation, query).Once().Bind(outcome =>
        {
            if (outcome is not Theorem(var conjecture, var proof))
            {
                return Return(outcome);
            }

            var (step, statement) = (new ArithmeticStep(situation), conjecture.Statement);
            TermId[] instance =
            [
                TermId.Nil,
                .. query.Values.Skip(1).Select(value => step.Name(value)),
                .. conjecture.Assumed.Congruences.Select(
                    congruence => step.Name(query.Here(congruence.Linear), congruence.Modulus)),
            ];
            Array.ForEach(statement.Left.Comparisons, assumed => step.Derive(assumed.Map(term => instance[term.Code])));
            return step.Then(ready => Steps.Cut(ready, new(statement, proof), instance, next));
        });
    }

    /// <summary>Matches each portion whose atoms are already the wanted ones, which may fix integers of the others.</summary>
    private static (PartialFold Fold, SubEntailment[] Others) WithoutRepeats(Situation situation, PartialFold fold, SubEntailment[] parts)
    {
        var others = new List<SubEntailment>();
        foreach (var part in parts.Where(part => part.Left.Length > 0))
        {
            var wanted = part.Right.Keep(atom => !atom.IsTrue);
            var isAlike = (part.Left.Length == wanted.Length || (fold.IsOpen && part.Left.Length > wanted.Length))
                && part.Left.Zip(wanted, (own, atom) => own.IsLike(atom)).All(like => like);
            var matched = isAlike ? Matched(fold, wanted, part.Left) : null;
            if (matched is not null
                && matched.OpenLiterals(situation).Count() == fold.OpenLiterals(situation).Count()
                && Holds(situation, matched))
            {
                fold = matched;
            }
            else
            {
                others.Add(part);
            }
        }

        return (fold, [.. others]);
    }

    private static bool Holds(Situation situation, PartialFold fold) =>
        Projection.Shadow(fold.Arithmetic(situation), term => term.IsBound, situation.Meter).All(situation.Entails);

    private static PartialFold Matched(PartialFold fold, Atom[] atoms, Atom[] own) =>
        atoms.Zip(own).Aggregate(fold, (done, pair) => done.Match(pair.Item1, pair.Item2));

    private Search<Outcome> Rewrite(Situation situation, PartialFold fold, SubEntailment[] parts)
    {
        if (parts is not [var part, .. var later])
        {
            return next(situation);
        }

        var postcondition = LemmaPostcondition.Of(situation, fold, part.Right);
        if (!observes && postcondition.Tie is { } tie)
        {
            return Steps.Case(situation, tie, holds => Rewrite(holds, fold, parts), fails => Rewrite(fails, fold, parts));
        }

        var query = LemmaQuery.Of(situation, part.Left, [postcondition]);
        if (!postcondition.IsDetermined)
        {
            synthesis.NotePostcondition(situation, query);
            query = observes ? LemmaQuery.Of(situation, part.Left, [postcondition.WithEquationsOnly()]) : query;
            query = query with { Observes = observes || later.Length > 0 || situation.IsObserving };
        }

        return Apply(synthesis, situation, query, rewritten =>
            !rewritten.Allows([])
                ? Return<Outcome>(ArithmeticStep.Contradiction(rewritten))
                : Rewrite(rewritten, Matched(fold, part.Right, rewritten.Left.Atoms[^part.Right.Length..]), later));
    }
}
