using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Theories.Bags;
using Cslid.Core.Theories.Conditions;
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
    /// <summary>Settles a case of the goal, from the start.</summary>
    public Settler? Again { get; init; }

    private bool IsObserving => attempt is { Conjecture.Observed: not null };

    public Search<Outcome> Follow(Goal goal, Decomposition decomposition)
    {
        var (fold, parts) = WithoutRepeats(decomposition.Fold, decomposition.Parts);
        if (parts.Length == 0)
        {
            return Fail<Outcome>();
        }

        // A disequality may follow only from atoms that a lemma is about to replace, so it is written down first.
        Literal[] implied = [.. fold.ShapeLiterals.Where(one => one is { IsDistinct: true, HasBound: false } && !goal.Left.Has(one))];
        goal = implied.Length > 0 ? goal.WithLeft(goal.Left.And(implied.Keep(goal.Facts.Entails))) : goal;

        // Several parts whose outputs depend on each other cannot each be told what to give.
        var open = parts.Count(part => !LemmaPostcondition.Of(fold, part.Right).IsDetermined);
        bool[] modes = open switch { 0 => [false], 1 when !IsObserving => [false, true], _ => [true, false] };
        return Choose(modes).Bind(observes => Rewrite(goal, fold, parts, observes));
    }

    /// <summary>One lemma for all that is left, with a disjunct for each fold.</summary>
    public Search<Outcome> FollowAny(Goal goal, Decomposition[] decompositions)
    {
        static Atom[] Atoms(Decomposition decomposition, Func<SubEntailment, Atom[]> side) => decomposition.Parts.Gather(side);
        var postconditions =
            decompositions.Convert(one => LemmaPostcondition.Of(one.Fold, Atoms(one, part => part.Right), withGuards: true));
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

    private static bool IsOpen(CircuitCall fact, Goal goal)
    {
        bool IsKnown(CircuitCall one) =>
            new Consequences([one]).Follow(goal.Context.Signature.PurePart(goal.Left), Linear.Of, goal.Meter);
        return !IsKnown(fact) && !IsKnown(BagTemplates.Negation(fact));
    }

    private static PartialFold Matched(PartialFold fold, Atom[] atoms, Atom[] own) =>
        atoms.Zip(own).Aggregate(fold, (done, pair) => done.Match(pair.Item1, pair.Item2));

    private Search<Outcome> Apply(LemmaQuery query, Settler then) =>
        synthesis.Serve(query, attempt).Once().Bind(proved =>
        {
            var (step, conjecture) = (new ArithmeticStep(query.Goal), proved.Conjecture);
            TermId[] names = [TermId.Nil, .. query.Values.Skip(1).Select(value => step.Name(value))];
            var quotients =
                conjecture.Assumed.Congruences.Convert(congruence => step.Name(query.Here(congruence.Linear), congruence.Modulus));
            TermId[] Instance(TermId[] forBags) => [.. names, .. forBags, .. quotients];
            Search<Outcome> Cut(Goal ready, TermId[] forBags) =>
                IntegerSteps.Cut(ready, new(conjecture.Statement, proved.Proof), Instance(forBags), then);

            var integers = Instance(new TermId[conjecture.Bags?.Interface.Count ?? 0]);
            Array.ForEach(conjecture.Bounds, assumed => step.Derive(assumed.Map(term => integers[term.Code])));
            return Tactic.Solve(step.ToAlternative(), named =>
                conjecture.Bags?.Preparing(query, named, names) is var (prepare, terms)
                    ? Tactic.Solve(prepare, ready => Cut(ready, terms))
                    : Cut(named, []));
        });

    /// <summary>
    /// A lemma about a member holds only of the part that has it, and widening would drop just that fact. So which part has it is a
    /// case.
    /// </summary>
    private Search<Outcome> ApplyWithBags(LemmaQuery plain, PartialFold fold, Atom[] wanted, Settler then) =>
        State.Bind(state =>
        {
            var library = ConditionLibrary.Of(state, plain.Goal);
            var enclosing = attempt?.Conjecture.Bags?.Interface;
            var request = new BagRequest(fold, wanted, plain.Pattern.Right[0].Atoms, library) { Enclosing = enclosing };
            var query = plain with { Bags = request };
            var memberships = synthesis.OpenFor(query, attempt)?.Conjecture.Bags?.Memberships(query) ?? request.Memberships(query);
            if (Again is null || memberships.FirstOrDefault(fact => IsOpen(fact, query.Goal)) is not { } member)
            {
                return Apply(query, then);
            }

            Formula[] cases = [new([library.AtomOf(BagTemplates.Negation(member))], []), new([library.AtomOf(member)], [])];
            return Tactic.Solve(BagStep.Adding(library.Admitting(query.Goal), [], cases), Again).Or(() => Apply(query, then));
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

        Search<Outcome> Continue(Goal rewritten) =>
            !rewritten.Antecedent.Allows([])
                ? IntegerSteps.Closed(Unsat.ByArithmetic(rewritten))
                : Rewrite(rewritten, Matched(fold, part.Right, rewritten.Antecedent.Spatial[^part.Right.Length..]), later, observes);
        return goal.HasBags ? ApplyWithBags(query, fold, part.Right, Continue) : Apply(query, Continue);
    }
}
