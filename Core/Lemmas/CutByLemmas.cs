using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Carries out a decomposition. Each part of the antecedent that is not already what the fold wants is rewritten by a lemma,
/// and what the lemma gives is known to the parts after it.
/// </summary>
/// <param name="synthesis">Finds the lemmas.</param>
/// <param name="attempt">The attempt that the goal belongs to.</param>
/// <param name="next">Settles the rewritten goal.</param>
internal sealed class CutByLemmas(LemmaSynthesis synthesis, LemmaAttempt? attempt, Settler next)
{
    private bool IsObserving => attempt is { Conjecture.Observed: not null };

    public Search<Outcome> Follow(Goal goal, Decomposition decomposition)
    {
        var (fold, parts) = WithoutRepeats(decomposition.Fold, decomposition.Parts);
        if (parts.Length == 0)
        {
            return Fail<Outcome>();
        }

        // Several parts whose outputs depend on each other cannot each be told what to give.
        var open = parts.Count(part => !LemmaPostcondition.Of(fold, part.Right).IsDetermined);
        bool[] modes = open switch { 0 => [false], 1 when !IsObserving => [false, true], _ => [true, false] };
        return Choose(modes).Bind(observes => Rewrite(goal, fold, parts, observes));
    }

    /// <summary>One lemma for all that is left, with a disjunct for each fold.</summary>
    public Search<Outcome> FollowAny(Goal goal, Decomposition[] decompositions)
    {
        static Atom[] Atoms(Decomposition decomposition, Func<SubEntailment, Atom[]> side) => decomposition.Parts.Gather(side);
        var postconditions = decompositions.Convert(one => LemmaPostcondition.Of(one.Fold, Atoms(one, part => part.Right), withGuards: true));
        return Apply(LemmaQuery.Of(goal, Atoms(decompositions[0], part => part.Left), postconditions), next);
    }

    /// <summary>Matches each part whose atoms are already the wanted ones, which may fix integers of the others.</summary>
    private static (PartialFold Fold, SubEntailment[] Others) WithoutRepeats(PartialFold fold, SubEntailment[] parts)
    {
        var others = new List<SubEntailment>();
        foreach (var part in parts.Where(part => part.Left.Length > 0))
        {
            var wanted = part.Right.Keep(atom => !atom.IsTrue);
            var isAlike = (part.Left.Length == wanted.Length || (fold.IsOpen && part.Left.Length > wanted.Length))
                && part.Left.Zip(wanted, (own, atom) => own.IsLike(atom)).All(like => like);
            var matched = isAlike ? Matched(fold, wanted, part.Left) : null;
            if (matched is not null && matched.OpenLiterals.Count() == fold.OpenLiterals.Count() && Holds(matched))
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

    private static bool Holds(PartialFold fold) =>
        Projection.Shadow(fold.Arithmetic(), term => term.IsBound, fold.Antecedent.Context.Meter).All(fold.Antecedent.Entails);

    private static PartialFold Matched(PartialFold fold, Atom[] atoms, Atom[] own) =>
        atoms.Zip(own).Aggregate(fold, (done, pair) => done.Match(pair.Item1, pair.Item2));

    private Search<Outcome> Apply(LemmaQuery query, Settler then) =>
        synthesis.Serve(query, attempt).Once().Bind(proved =>
        {
            var (step, statement) = (new ArithmeticStep(query.Goal), proved.Conjecture.Statement);
            TermId[] instance =
            [
                TermId.Nil,
                .. query.Values.Skip(1).Select(value => step.Name(value)),
                .. proved.Conjecture.Assumed.Congruences.Select(congruence => step.Name(query.Here(congruence.Linear), congruence.Modulus)),
            ];
            Array.ForEach(statement.Left.Comparisons, assumed => step.Derive(assumed.Map(term => instance[term.Code])));
            return Tactic.Solve(step.ToAlternative(), ready => IntegerSteps.Cut(ready, new(statement, proved.Proof), instance, then));
        });

    /// <summary>When it observes, a lemma gives the outputs as they come, and is asked for no bounds on them.</summary>
    private Search<Outcome> Rewrite(Goal goal, PartialFold fold, SubEntailment[] parts, bool observes)
    {
        if (parts is not [var part, .. var later])
        {
            return next(goal);
        }

        var postcondition = LemmaPostcondition.Of(fold.Under(goal.Antecedent), part.Right);
        if (!observes && postcondition.Tie is { } tie)
        {
            return Tactic.Solve(Cases.On(goal, tie.Negation), @case => Rewrite(@case, fold, parts, observes));
        }

        var query = LemmaQuery.Of(goal, part.Left, [postcondition]);
        if (!postcondition.IsDetermined)
        {
            synthesis.NotePostcondition(query);
            query = observes ? LemmaQuery.Of(goal, part.Left, [postcondition.WithEquationsOnly()]) : query;
            query = query with { Observes = observes || later.Length > 0 || IsObserving };
        }

        return Apply(query, rewritten =>
            !rewritten.Antecedent.Allows([])
                ? IntegerSteps.Closed(Unsat.ByArithmetic(rewritten))
                : Rewrite(rewritten, Matched(fold, part.Right, rewritten.Left.Atoms[^part.Right.Length..]), later, observes));
    }
}
