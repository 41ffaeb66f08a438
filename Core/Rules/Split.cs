using Cslid.Core.Common;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>A variant in two parts, for the first side and for the rest, with the bound variables that they share.</summary>
internal sealed record Division(RefinedDisjunct Refined, Formula First, Formula Rest, Link[] Links);

/// <summary>
/// (∗): divides the heap between some atoms of the antecedent and the rest.
/// <code>
///   F₁ ⊢ { Lᵢ | i ∈ I′ }  or  F₂ ⊢ { Rᵢ | i ∉ I′ }    for each I′ ⊆ I
///   ────────────────────────────────────────────
///           F₁ ∗ F₂ ⊢ { Lᵢ ∗ Rᵢ | i ∈ I }
/// </code>
/// This file makes the parts. <see cref="SplitState"/> keeps track of the subsets.
/// </summary>
internal sealed class Split(Goal goal, Side first)
{
    private readonly VariableSet inFirst = VariableSet.Of(goal.Sequent, first.Among(goal.Left.Atoms));
    private readonly VariableSet inRest = VariableSet.Of(goal.Sequent, first.Other.Among(goal.Left.Atoms));

    public Goal Goal => goal;

    /// <summary>The side whose atoms are listed.</summary>
    public Side First => first;

    /// <summary>Where the rules cut unless a strategy knows better: around the first cell, or else the first atom.</summary>
    public static int FirstAtom(Goal goal) => Math.Max(0, Array.FindIndex(goal.Left.Atoms, atom => atom.IsCell));

    public static IEnumerable<Alternative> All(Goal goal)
    {
        if (goal.Left.Atoms.Length < 2)
        {
            return [];
        }

        var split = new Split(goal, Side.Of(FirstAtom(goal)));
        return SplitState.Of(split, split.Divisions()).Alternatives();
    }

    public static TermId[] Shared(Formula first, Formula rest) =>
        !first.HasBound || !rest.HasBound ? [] : first.Occurrences().Keep(BoundIn(rest)).Unique();

    /// <summary>Every division of every disjunct that puts each atom on a side where its root may be.</summary>
    public IEnumerable<Division> Divisions() =>
        from source in Arrays.Range(0, goal.Right.Length)
        let variant = new Refinement(goal, source).Finish()
        from atoms in Assignments(variant.Formula.Atoms.Convert(goal.Context.Roots.Of))
        let downs = variant
            .Formula.Pure.Where(literal => literal.IsDown)
            .Select(literal => (TermId?)literal.A)
            .Distinct()
            .ToArray()
        from homes in Assignments(downs)
        let division = Link(variant, Divide(variant.Formula, atoms, term => homes[Array.IndexOf(downs, term)]))
        where division is not null
        select division;

    /// <summary>The division that the observed model satisfies, when the first side has the given cells.</summary>
    public Division? Along(SatisfiedDisjunct seen, Func<int, bool> isFirstCell)
    {
        var cells = Arrays.Range(0, seen.Memory.Cells.Length);
        var own = Footprint.Of(cells.Keep(cell => isFirstCell(cell)));
        var guided = new ModelGuidedRefinement(goal, seen);
        var (firsts, empty) = Factor.Along(guided, own, Footprint.Of(cells.Keep(cell => !own.Contains(cell))));
        if (empty.Count > 0)
        {
            var roots = first.Among(goal.Left.Atoms).Select(goal.Context.Roots.Of).OfType<TermId>().ToHashSet();
            firsts.AddRange(
                guided
                    .DropEmpty(empty, term => (roots.Contains(term) || inRest.Contains(term)) && !goal.Facts.IsOutside(Side.Whole, term))
                    .Where(kept => guided.Refinement.RootOf(kept) is { } root && roots.Contains(root))
            );
        }

        // Each atom of the first side is claimed once, in case the disjunct has it twice.
        var unclaimed = new AtomMultimap<bool>();
        firsts.ForEach(atom => unclaimed.Put(atom, true));
        var isFirst = guided.Refinement.Atoms.ToArray().Convert(atom => unclaimed.Take(atom, _ => true) ?? false);
        (Formula, Formula) Parts(Formula formula) =>
            Divide(formula, isFirst, term => guided.PositionOf(term) is { } at && own.Contains(at));
        if (guided.Refinement.Current is { HasBound: true } current)
        {
            Amalg.Along(goal, guided, first, own, Parts(current), () => Parts(guided.Refinement.Current));
        }

        var variant = guided.Refinement.Finish();
        return Link(variant, Parts(variant.Formula));
    }

    /// <summary>The test for the bound variables of a formula.</summary>
    private static Func<TermId, bool> BoundIn(Formula formula)
    {
        var occurs = new bool[(2 * formula.BoundCount) + 1];
        foreach (var term in formula.Occurrences())
        {
            occurs[Math.Max(0, -term.Code)] = true;
        }

        return term => term.IsBound && occurs.HasIndex(-term.Code) && occurs[-term.Code];
    }

    /// <summary>Each way to send the terms to the first side or not, but for those whose side is known.</summary>
    private IEnumerable<bool[]> Assignments(TermId?[] terms) =>
        terms.Aggregate(
            (IEnumerable<bool[]>)
                [
                    [],
                ],
            (all, term) =>
                all.SelectMany(
                    _ =>
                        term is { } known && goal.Facts.IsInside(first, known) ? [true]
                        : term is { } other && goal.Facts.IsInside(first.Other, other) ? [false]
                        : (bool[])[true, false],
                    (earlier, side) =>
                    {
                        goal.Context.Meter.Tick();
                        return (bool[])[.. earlier, side];
                    }
                )
        );

    /// <summary>
    /// A ↑ and a <c>true</c> go to both parts, and an = or ≠ to the side of its bound variables or of the atoms that have its terms.
    /// So does a comparison.
    /// </summary>
    private (Formula First, Formula Other) Divide(Formula formula, bool[] isFirst, Func<TermId, bool> isDownInFirst)
    {
        var (positions, ups) = (Arrays.Range(0, isFirst.Length), formula.Pure.Keep(literal => literal.IsUp));
        Formula Part(bool side) =>
            new(
                positions.Keep(i => formula.Atoms[i].IsTrue || isFirst[i] == side).Convert(i => formula.Atoms[i]),
                formula.Pure.Keep(literal => literal.IsDown && isDownInFirst(literal.A) == side).Then(ups));
        var (one, other) = (Part(true), Part(false));
        var binary = formula.Pure.Keep(literal => literal.IsBinary && (literal.HasBound || !goal.Facts.Entails(literal)));
        if (binary.Length + formula.Comparisons.Length == 0)
        {
            return (one, other);
        }

        var (isInOne, isInOther) = (BoundIn(one), BoundIn(other));
        bool? Private(TermId term) => isInOne(term) != isInOther(term) ? isInOne(term) : null;
        bool? Home(TermId term) => term.IsBound && formula.Has(Literal.Down(term)) ? isDownInFirst(term) : null;
        static bool IsIn(VariableSet terms, Literal literal) => terms.Contains(literal.A) && terms.Contains(literal.B);
        bool GoesFirst(Literal literal) =>
            literal.HasBound
                ? Private(literal.A) ?? Private(literal.B) ?? Home(literal.B) ?? Home(literal.A) ?? false
                : IsIn(inFirst, literal) || !IsIn(inRest, literal);
        bool IsOnFirst(Comparison comparison) =>
            comparison.Linear.Terms.All(term => term.IsBound ? isInOne(term) : inFirst.Contains(term));
        return (
            one.And(binary.Keep(GoesFirst)).And(formula.Comparisons.Keep(IsOnFirst)),
            other.And(binary.Keep(literal => !GoesFirst(literal))).And(formula.Comparisons.Keep(comparison => !IsOnFirst(comparison))));
    }

    /// <summary>
    /// Makes each shared existential a fresh variable in the part that does not allocate it, if (∃Amalg2) allows that.
    /// </summary>
    private Division? Link(RefinedDisjunct variant, (Formula First, Formula Other) parts)
    {
        var (one, other) = parts;
        var (shared, beyond) = (Shared(one, other), variant.Formula.BoundCount);
        TermId In(Formula part, TermId term) =>
            term.IsExistential && shared.Has(term) && !part.Has(Literal.Down(term))
                ? TermId.Fresh(beyond + term.BoundIndex)
                : term;
        Formula Own(Formula part) => shared.Length == 0 ? part : part.Map(term => In(part, term));
        var (ownFirst, ownRest) = (Own(one).Canonical(out var numberInFirst), Own(other).Canonical(out var numberInRest));
        var links = shared.Convert(term => new Link(numberInFirst(In(one, term)), numberInRest(In(other, term))));
        var isUnplaced = shared.Any(term =>
            term.IsExistential && (goal.HasIntegers || !variant.Formula.Has(Literal.Down(term)))
        );
        return !isUnplaced && StarRules.CanAmalgamate(goal.Facts, first, ownFirst, ownRest, links)
            ? new(variant, ownFirst, ownRest, links)
            : null;
    }
}
