using Cslid.Core.Analysis;
using Cslid.Core.Arithmetic;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>A variant in two parts, for the first side and for the rest, with the bound variables that they share.</summary>
internal sealed record Division(Variant Variant, Formula First, Formula Rest, Link[] Links);

/// <summary>
/// (∗): divides the heap between some atoms of the antecedent and the rest.
/// <code>
///   F₁ ⊢ { Lᵢ | i ∈ I′ }  or  F₂ ⊢ { Rᵢ | i ∉ I′ }    for each I′ ⊆ I
///   ────────────────────────────────────────────
///           F₁ ∗ F₂ ⊢ { Lᵢ ∗ Rᵢ | i ∈ I }
/// </code>
/// This file makes the parts. <see cref="Covering"/> keeps track of the subsets.
/// </summary>
internal sealed class Split(Goal goal, Side first)
{
    private readonly HashSet<TermId> inFirst = ArgumentsOf(first.Among(goal.Left.Atoms));
    private readonly HashSet<TermId> inRest = ArgumentsOf(first.Other.Among(goal.Left.Atoms));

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
        return Covering.Of(split, split.Divisions()).Alternatives();
    }

    public static IEnumerable<TermId> Shared(Formula first, Formula rest) =>
        !first.HasBound || !rest.HasBound ? [] : first.Occurrences().Where(term => term.IsBound).Intersect(rest.Occurrences());

    /// <summary>Every division of every disjunct that puts each atom on a side where its root may be.</summary>
    public IEnumerable<Division> Divisions() =>
        from source in Arrays.Range(0, goal.Right.Length)
        let variant = new Refinement(goal, source).Finish()
        from atoms in Assignments(variant.Formula.Atoms.Convert(goal.Setting.Roots.Of))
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
    public Division? Along(Observation seen, Func<int, bool> isFirstCell)
    {
        var cells = Arrays.Range(0, seen.Memory.Cells.Length);
        var own = Footprint.Of(cells.Keep(cell => isFirstCell(cell)));
        var guide = new Guide(goal, seen);
        var (firsts, empty) = Factor.Along(guide, own, Footprint.Of(cells.Keep(cell => !own.Contains(cell))));
        if (empty.Count > 0)
        {
            var roots = first.Among(goal.Left.Atoms).Select(goal.Setting.Roots.Of).OfType<TermId>().ToHashSet();
            firsts.AddRange(
                guide
                    .Thin(empty, term => (roots.Contains(term) || inRest.Contains(term)) && !goal.Facts.IsOutside(Side.Whole, term))
                    .Where(kept => guide.Refinement.RootOf(kept) is { } root && roots.Contains(root))
            );
        }

        // Each atom of the first side is claimed once, in case the disjunct has it twice.
        var unclaimed = new Shelves<bool>();
        firsts.ForEach(atom => unclaimed.Put(atom, true));
        bool[] isFirst = [.. guide.Refinement.Atoms.Select(atom => unclaimed.Take(atom, _ => true) ?? false)];
        (Formula, Formula) Parts() =>
            Divide(guide.Refinement.Current, isFirst, term => guide.PositionOf(term) is { } at && own.Contains(at));
        Amalg.Along(goal, guide, first, own, Parts);
        return Link(guide.Refinement.Finish(), Parts());
    }

    private static HashSet<TermId> ArgumentsOf(Atom[] atoms)
    {
        var terms = new HashSet<TermId>();
        foreach (var atom in atoms)
        {
            foreach (var term in atom.Args)
            {
                terms.Add(term);
            }
        }

        return terms;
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
                        goal.Setting.Meter.Tick();
                        return (bool[])[.. earlier, side];
                    }
                )
        );

    /// <summary>
    /// A ↑ and a <c>true</c> go to both parts, and an = or ≠ to the side of its bound variables or of the atoms that have its terms.
    /// </summary>
    private (Formula First, Formula Other) Divide(Formula formula, bool[] isFirst, Func<TermId, bool> isDownInFirst)
    {
        var downs = formula
            .Pure.Where(literal => literal.IsDown)
            .ToLookup(literal => isDownInFirst(literal.A));
        var ups = formula.Pure.Where(literal => literal.IsUp);
        Formula Part(bool side) =>
            new([.. formula.Atoms.Where((part, i) => part.IsTrue || isFirst[i] == side)], [.. downs[side], .. ups]);
        var (one, other) = (Part(true), Part(false));
        var (boundInOne, boundInOther) =
            !formula.HasBound ? ([], []) : (one.Occurrences().ToHashSet(), other.Occurrences().ToHashSet());
        bool? Private(TermId term) =>
            term.IsBound && boundInOne.Contains(term) != boundInOther.Contains(term) ? boundInOne.Contains(term) : null;
        bool? Home(TermId term) => term.IsBound && formula.Has(Literal.Down(term)) ? isDownInFirst(term) : null;
        bool IsIn(Func<TermId, bool> has, Literal literal) =>
            (literal.A.IsNil || has(literal.A)) && (literal.B.IsNil || has(literal.B));
        var binary = formula
            .Pure.Where(literal => literal.IsBinary)
            .ToLookup(literal =>
                literal.HasBound
                    ? Private(literal.A) ?? Private(literal.B) ?? Home(literal.B) ?? Home(literal.A) ?? false
                    : IsIn(inFirst.Contains, literal) || !IsIn(inRest.Contains, literal)
            );
        IEnumerable<Literal> Open(bool side) => binary[side].Where(literal => literal.HasBound || !goal.Facts.Entails(literal));
        return (one.And([.. Open(true)]), other.And([.. Open(false)]));
    }

    /// <summary>
    /// Makes each shared existential a fresh variable in the part that does not allocate it, if (∃Amalg2) allows that.
    /// </summary>
    private Division? Link(Variant variant, (Formula First, Formula Other) parts)
    {
        var (one, other) = parts;
        var (shared, beyond) = (Shared(one, other).ToArray(), variant.Formula.BoundCount);
        TermId In(Formula part, TermId term) =>
            term.IsExistential && shared.Contains(term) && !part.Has(Literal.Down(term))
                ? TermId.Fresh(beyond + term.BoundIndex)
                : term;
        Formula Own(Formula part) => shared.Length == 0 ? part : part.Map(term => In(part, term));
        var (ownFirst, ownRest) = (Own(one).Canonical(out var numberInFirst), Own(other).Canonical(out var numberInRest));
        var links = shared.Convert(term => new Link(numberInFirst(In(one, term)), numberInRest(In(other, term))));
        var isUnplaced = shared.Any(term =>
            term.IsExistential && !variant.Formula.Has(Literal.Down(term))
        );
        return !isUnplaced && StarRules.CanAmalgamate(goal.Facts, first, ownFirst, ownRest, links)
            ? new(variant, ownFirst, ownRest, links)
            : null;
    }
}
