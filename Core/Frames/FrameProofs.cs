using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Frames;

/// <summary>
/// Proves the two entailments of a frame by the steps that found it, with no search. Read forwards they show that it follows, and read
/// backwards that it is exact. Both rest on the order of the atoms: the footprint's come first, and then those of the left remainder.
/// </summary>
/// <param name="Asked">The query that the steps were taken on.</param>
/// <param name="Sketches">The steps for each of its goals.</param>
/// <param name="Cases">Their leaves, of which none is guessed.</param>
/// <param name="State">The state of that search, which has the definitions that its lemmas added.</param>
internal sealed record FrameProofs(PreparedQuery Asked, Proved[] Sketches, FoldedCase[] Cases, SearchState State)
{
    /// <summary>The evidence for <c>A |- exists w. B * F</c>, if that has the very goals on the left that the steps began with.</summary>
    public Finding? Follows(PreparedQuery claim, int witnesses)
    {
        var (own, asked) = (claim.Problem, Asked.Problem);
        if (!IsPlain(own) || !own.Names.SequenceEqual(asked.Names) || own.Goals.Length == 0)
        {
            return null;
        }

        // The two entailments number the conditions of the antecedent alike, and only the claim has those of the frame.
        var (succedent, context) = (own.Goals[0].Right, own.Signature == asked.Signature ? null : claim.Context(State.Meter));
        Proved? Close(FoldedCase folded)
        {
            Atom[] atoms = [.. folded.Footprint, .. folded.Fold.LeftRemainder.Where(atom => !atom.IsTrue)];
            var goal = folded.Goal.With(folded.Goal.Sequent.WithRight(succedent)).In(context ?? folded.Goal.Context);
            var hasTrue = folded.Fold.LeftRemainder.Exists(atom => atom.IsTrue);
            var folds =
                from source in Arrays.Range(0, succedent.Length)
                where AreAlike(Spatial(own.Signature, succedent[source].WithoutTrue()), atoms) && (succedent[source].HasTrue || !hasTrue)
                select TermId.Existentials(0, witnesses).Aggregate(
                    folded.Fold.Under(goal.Antecedent).Toward(succedent[source], source, atoms),
                    (fold, witness) => fold.And(Literal.Equal(witness, witness.Shifted(fold.Offset))));
            return Fold.Closing(goal, folds)?.Conclude([]);
        }

        return Evidence(claim, Sketches.Convert(sketch => ProofSketch.Conclude(sketch, succedent, Close)), State);
    }

    /// <summary>The evidence for <c>B * F |- A</c>, if the steps to each case are reversible.</summary>
    public Finding? Converse(PreparedQuery claim)
    {
        Proved? Close(Goal goal)
        {
            var folds =
                from folded in Cases
                from source in Arrays.Range(0, goal.Right.Length)
                select Refolded(goal, source, folded);
            return Fold.Closing(goal, folds.OfType<PartialFold>())?.Conclude([]);
        }

        return IsPlain(claim.Problem) ? Evidence(claim, Goal.Of(claim, State.Meter).Convert(Close), new(State.Meter)) : null;
    }

    private static Finding? Evidence(PreparedQuery claim, Proved?[] proofs, SearchState state) =>
        proofs.Any(proof => proof is null) ? null : QuerySearch.Proof(claim, [.. proofs.OfType<Proved>()], state);

    private static Atom[] Spatial(Signature signature, Formula formula) => formula.Atoms.Keep(atom => !signature.IsCondition(atom));

    private static bool AreAlike(Atom[] these, Atom[] those) =>
        these.Length == those.Length && these.Zip(those).All(pair => pair.Item1.IsLike(pair.Item2));

    /// <summary>Each unfolding on the way to a case becomes a fold of the antecedent, which is now on the right.</summary>
    private PartialFold? Refolded(Goal goal, int source, FoldedCase folded)
    {
        var matched = folded.Fold.Matches.GroupBy(match => folded.Fold.Resolve(match.Wanted), match => match.Own)
            .ToDictionary(same => same.Key, same => new Queue<Atom>(same));
        Atom[] exposed = [.. folded.Footprint.Select(atom => matched[atom].Dequeue()), .. folded.Fold.LeftRemainder];
        var (before, antecedent) = (Spatial(Asked.Problem.Signature, Asked.Problem.Goals[folded.Source].Left), goal.Right[source]);
        if (!AreAlike(goal.Antecedent.Spatial, exposed) || !AreAlike(before, Spatial(goal.Context.Signature, antecedent)))
        {
            return null;
        }

        // For each atom of the case's goal as it was at some step, the position of the fold's own.
        var (positions, wanted) = (new AtomMultimap<int>(), new List<Atom>());
        Atom Key(Atom atom) => atom.Map(folded.Goal.Facts.Leader);
        void Pair(Atom[] then, Atom[] now)
        {
            Array.ForEach(Arrays.Range(0, then.Length), at => positions.Put(Key(then[at]), wanted.Count + at));
            wanted.AddRange(now);
        }

        Atom Take(Atom atom) =>
            wanted[positions.Take(Key(atom), _ => true) ?? throw new InvalidOperationException("An atom has no origin.")];
        Pair(before, Spatial(goal.Context.Signature, antecedent));
        var fold = PartialFold.Of(goal.Antecedent, antecedent, source) with { Pending = [] };
        foreach (var (step, premise) in folded.Path)
        {
            if (step.Inference is Inference.Unfold(var at, var firstFresh))
            {
                var (call, own) = (step.Goal.Left.Atoms[at], Take(step.Goal.Left.Atoms[at]));
                var clause = goal.Context.Signature[call.Symbol].Clauses[premise];
                fold = fold.Unfold(own, premise) with { Pending = [] };
                Pair(clause.Instance(call.Args, TermId.Range(firstFresh, clause.Locals)).Atoms,
                    clause.Instance(own.Args, fold.Moves[^1].Locals).Atoms);
            }
        }

        return exposed.Zip(goal.Antecedent.Spatial).Aggregate(fold, (done, pair) => done.Unify(Take(pair.Item1), pair.Item2));
    }

    /// <summary>Wands and marks derive predicates, whose numbers differ from one entailment to the next.</summary>
    private bool IsPlain(Problem problem) =>
        (problem.Signature == Asked.Problem.Signature
            || (State.Extension is null && AddsOnlyConditions(problem) && AddsOnlyConditions(Asked.Problem)))
        && Sequent.FormulasOf(problem.Written).All(Clause.IsPlain);

    private bool AddsOnlyConditions(Problem problem) =>
        problem.Vocabulary == Asked.Problem.Vocabulary
        && problem.Signature.Predicates[problem.Vocabulary.Written.Predicates.Length..].All(derived => derived.Condition is not null);
}
