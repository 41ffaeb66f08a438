using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>
/// Proves a large goal with integers by one calculation and one run of folds, in about linear time. The general search is
/// left only the lemmas, which are small and mostly alike.
/// </summary>
/// <param name="prove">Proves a lemma by the general search.</param>
internal sealed class LinearProof(Func<Sequent, ProvedLemma?> prove)
{
    // Conjecturing such a lemma costs more than looking it up, and each segment asks for one.
    private readonly Dictionary<(Symbol, string), ProvedLemma?> compositions = [];

    /// <summary>The invariants of the calls are taken only if the goal does not follow without them.</summary>
    /// <param name="small">The general search.</param>
    public static Tactic With(Tactic small) =>
        new((start, _) => State.Bind(state => Tactic.Solve(Substitute.Of(start), goal =>
        {
            var proof = new LinearProof(lemma => LemmaStore.Of(state).Prove(goal, lemma, small, goal.Limits.FirstInductionSteps));
            var calls = Arrays.Range(0, goal.Left.Atoms.Length).Keep(at => goal.Context.Bounds(goal.Left.Atoms[at]).Length > 0);
            return proof.Close(goal)
                .Or(() =>
                    calls.Length == 0 ? Fail<Outcome>() : Tactic.Solve(AssumeInvariant.Of(goal, Granularity.Convex, calls), proof.Close));
        })));

    private Search<Outcome> Close(Goal goal) =>
        goal.Facts.IsContradictory ? Return<Outcome>(Unsat.Of(goal.Sequent, []))
        : goal.Antecedent.Sample() is not { } sample ? IntegerSteps.Closed(Unsat.ByArithmetic(goal))
        : Choose(Arrays.Range(0, goal.Right.Length)).Bind(source => Close(goal, source, sample));

    private Search<Outcome> Close(Goal goal, int source, Valuation sample)
    {
        var (disjunct, trail) = (goal.Right[source], new UndoTrail());
        var propagator = new ConstraintPropagator(sample, trail, goal.Meter);
        var folder = new LinearFolder(goal, propagator, trail, atom => Composition(goal.Context, atom));
        IEnumerable<TermId> Integers(FoldStep made) => goal.Context.Arguments(made.Result, Sort.Integer);
        if (!folder.Fold(disjunct) || !propagator.Complete(folder.Steps.SelectMany(Integers)))
        {
            return Fail<Outcome>();
        }

        // An existential that nothing mentions may as well be nil.
        var (step, names) = (new ArithmeticStep(goal), new Dictionary<TermId, TermId>());
        TermId Named(TermId term) => folder.Resolve(term) is var image && image.IsBound ? names.GetValueOrDefault(image) : image;
        foreach (var (variable, term) in propagator.Definitions)
        {
            names[variable] = step.Name(term.Map(Named));
        }

        folder.IntegerLiterals.ForEach(literal => step.Relate(literal.Map(Named)));
        var comparisons = folder.Steps.SelectMany(made => made.Body.Comparisons).Concat(disjunct.Comparisons);
        comparisons.ToList().ForEach(comparison => step.Derive(comparison.Map(Named)));
        var moves = new List<Move>();
        foreach (var made in folder.Steps.Where(made => step.IsSound() && (made.Move is not null || made.Body.Size > 0)))
        {
            moves.Add(made.Move switch
            {
                Move.Fold fold => fold with { Whole = fold.Whole.Map(Named), Locals = fold.Locals.Convert(Named) },
                Move.Rewrite join => join with { Instance = join.Instance.Convert(Named) },
                _ => Leftover(goal, step, made.Taken, made.Result.Map(Named)),
            });
            if (moves[^1] is Move.Rewrite rewrite && prove(rewrite.Lemma) is null)
            {
                return Fail<Outcome>();
            }
        }

        moves.Reverse();
        var start = new Formula([.. folder.Untaken, .. folder.Steps.SelectMany(made => made.Taken)], []).Bare();
        var matching = Fold.MatchingOf(disjunct, Named);
        Proved[] used = [.. moves.OfType<Move.Rewrite>().Select(move => prove(move.Lemma)?.Proof).OfType<Proved>()];
        Search<Outcome> Conclude(Goal ready) => Return<Outcome>(Fold.Folded(ready.Sequent, source, matching, new(start, [.. moves]), used));
        return step.IsSound() ? Tactic.Solve(step.ToAlternative(), Conclude) : Fail<Outcome>();
    }

    /// <summary>The lemma that some atoms give a call, from what the facts near them say of their variables.</summary>
    private Move.Rewrite Leftover(Goal goal, ArithmeticStep step, Atom[] atoms, Atom result)
    {
        TermId[] instance = [.. atoms.Append(result).SelectMany(atom => atom.Args).Prepend(TermId.Nil).Distinct()];
        TermId Numbered(TermId term) => TermId.Free(Array.IndexOf(instance, term));
        TermId[] integers = [.. goal.Context.SortsIn(new([.. atoms, result], []), VariableSorts.AllLocations).Integers];
        var known = Projection.Shadow(step.Near(integers, goal.Limits.NearFacts), term => !integers.Contains(term), goal.Meter);
        var order =
            from a in integers
            from b in integers
            let bound = Comparison.AtMost(Linear.Of(a), Linear.Of(b))
            where a != b && Solver.Entails(known, bound, goal.Meter)
            select bound;
        var apart =
            from a in instance.Except(integers)
            from b in instance.Except(integers)
            where goal.Prepared.HasDisequalities && a.Code > b.Code && goal.Facts.AreDistinct(a, b)
            select Literal.Distinct(a, b);
        Sequent Statement(Comparison[] assumed) =>
            new(
                new Formula(atoms.Convert(atom => atom.Head), [.. apart], assumed).Map(Numbered),
                [new Formula([result], []).Map(Numbered)]);

        // Many parts share a lemma that assumes only the order of its integers.
        Comparison[] ordered = [.. order];
        var assumed = prove(Statement(ordered)) is null ? known : ordered;
        Array.ForEach(assumed, step.Derive);
        return new(Statement(assumed), instance);
    }

    private ProvedLemma? Composition(SearchContext context, Atom atom)
    {
        var isNil = atom.Args.Convert(term => term.IsNil);
        var key = (atom.Symbol, string.Concat(isNil));
        return compositions.TryGetValue(key, out var known) ? known
            : compositions[key] = CompositionLemma.Of(context, atom.Symbol, isNil) is { } statement ? prove(statement) : null;
    }
}
