using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>
/// Proves a large goal with integers by one calculation and one run of folds, in about linear time. The general search is
/// left only the lemmas, which are small and mostly alike.
/// </summary>
/// <param name="prove">The general search.</param>
internal sealed class LinearProof(Func<Sequent, Proved?> prove)
{
    /// <summary>A goal with fewer atoms goes to the general search at once.</summary>
    public const int LeastAtoms = 12;

    private const int NearFacts = 24;

    private readonly Dictionary<Sequent, Proved?> lemmas = [];
    private readonly Dictionary<(Symbol, string), ProvedLemma?> joins = [];

    /// <summary>The invariants of the calls are taken only if the goal does not follow without them.</summary>
    public Search<Outcome> Prove(Situation start) =>
        Steps.Normalize(start, situation =>
        {
            var atoms = situation.Left.Atoms;
            var calls = Arrays.Range(0, atoms.Length).Keep(at => situation.Background.Bounds(atoms[at]).Length > 0);
            return Fold(situation)
                .Or(() => calls.Length == 0 ? Fail<Outcome>() : Steps.Assume(situation, Granularity.Convex, calls, Fold));
        });

    private Search<Outcome> Fold(Situation situation) =>
        situation.Facts.IsContradictory ? Return<Outcome>(Unsat.Of(situation.Goal.Sequent, []))
        : Solver.Satisfy(situation.Known, situation.Meter) is not { } sample ? Return<Outcome>(ArithmeticStep.Contradiction(situation))
        : Choose(Arrays.Range(0, situation.Goal.Right.Length)).Bind(source => Fold(situation, source, sample));

    private Search<Outcome> Fold(Situation situation, int source, Valuation sample)
    {
        var (disjunct, trail) = (situation.Goal.Right[source], new UndoTrail());
        var propagator = new ConstraintPropagator(sample, trail, situation.Meter);
        var folder = new LinearFolder(situation, propagator, trail, atom => JoinFor(situation.Background, atom));
        IEnumerable<TermId> Integers(FoldStep foldStep) =>
            foldStep.Result.Args.Where((_, at) => situation.Background.Sorts.IsInteger(foldStep.Result, at));
        if (!folder.Fold(disjunct) || !propagator.Complete(folder.FoldSteps.SelectMany(Integers)))
        {
            return Fail<Outcome>();
        }

        // An existential that nothing mentions may as well be nil.
        var (step, names) = (new ArithmeticStep(situation), new Dictionary<TermId, TermId>());
        TermId Named(TermId term) => folder.Resolve(term) is var image && image.IsBound ? names.GetValueOrDefault(image) : image;
        foreach (var (variable, term) in propagator.Definitions)
        {
            names[variable] = step.Name(term.Map(Named));
        }

        folder.IntegerLiterals.ForEach(literal => step.Relate(literal.Map(Named)));
        var comparisons = folder.FoldSteps.SelectMany(foldStep => foldStep.Body.Comparisons).Concat(disjunct.Comparisons);
        comparisons.ToList().ForEach(comparison => step.Derive(comparison.Map(Named)));
        var moves = new List<Move>();
        foreach (var foldStep in folder.FoldSteps.Where(foldStep => step.IsSound() && (foldStep.Move is not null || foldStep.Body.Size > 0)))
        {
            moves.Add(foldStep.Move switch
            {
                Move.Fold fold => fold with { Whole = fold.Whole.Map(Named), Locals = fold.Locals.Convert(Named) },
                Move.Rewrite join => join with { Instance = join.Instance.Convert(Named) },
                _ => Leftover(situation, step, foldStep.Taken, foldStep.Result.Map(Named)),
            });
            if (moves[^1] is Move.Rewrite rewrite && Lemma(rewrite.Lemma) is null)
            {
                return Fail<Outcome>();
            }
        }

        moves.Reverse();
        var start = new Formula([.. folder.Untaken, .. folder.FoldSteps.SelectMany(foldStep => foldStep.Taken)], []).Bare();
        var matching = CloseByFolding.MatchingOf(disjunct, Named);
        Proved[] used = [.. moves.OfType<Move.Rewrite>().Select(move => Lemma(move.Lemma)).OfType<Proved>()];
        Proved Conclude(Situation ready) => CloseByFolding.Folded(ready.Goal.Sequent, source, matching, new(start, [.. moves]), used);
        return step.IsSound() ? step.Then(ready => Return<Outcome>(Conclude(ready))) : Fail<Outcome>();
    }

    /// <summary>The lemma that some atoms give a call, from what the facts near them say of their variables.</summary>
    private Move.Rewrite Leftover(Situation situation, ArithmeticStep step, Atom[] atoms, Atom result)
    {
        TermId[] instance = [.. atoms.Append(result).SelectMany(atom => atom.Args).Prepend(TermId.Nil).Distinct()];
        TermId Numbered(TermId term) => TermId.Free(Array.IndexOf(instance, term));
        TermId[] integers = [.. situation.Background.Sorts.IntegersIn([], new Formula([.. atoms, result], []))];
        var known = Projection.Shadow(step.Near(integers, NearFacts), term => !integers.Contains(term), situation.Meter);
        var order =
            from a in integers
            from b in integers
            let bound = Comparison.AtMost(Linear.Of(a), Linear.Of(b))
            where a != b && Solver.Entails(known, bound, situation.Meter)
            select bound;
        var apart =
            from a in instance.Except(integers)
            from b in instance.Except(integers)
            where situation.Background.HasDisequalities && a.Code > b.Code && situation.Facts.AreDistinct(a, b)
            select Literal.Distinct(a, b);
        Sequent Statement(Comparison[] assumed) =>
            new(
                new Formula(atoms.Convert(atom => atom.Head), [.. apart], assumed).Map(Numbered),
                [new Formula([result], []).Map(Numbered)]);

        // Many parts share a lemma that assumes only the order of its integers.
        Comparison[] ordered = [.. order];
        var assumed = Lemma(Statement(ordered)) is null ? known : ordered;
        Array.ForEach(assumed, step.Derive);
        return new(Statement(assumed), instance);
    }

    private Proved? Lemma(Sequent statement) =>
        lemmas.TryGetValue(statement, out var known) ? known : lemmas[statement] = prove(statement);

    private ProvedLemma? JoinFor(Background background, Atom atom)
    {
        var isNil = atom.Args.Convert(term => term.IsNil);
        var key = (atom.Symbol, string.Concat(isNil));
        return joins.TryGetValue(key, out var known) ? known
            : joins[key] =
                CompositionLemma.Of(background, atom.Symbol, isNil) is { } statement && Lemma(statement) is { } proof ? new(statement, proof)
            : null;
    }
}
