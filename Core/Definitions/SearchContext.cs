using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions;

/// <summary>A context, with what only the search needs: roots, and the unfolding behind each base pair.</summary>
internal sealed record SearchContext(PairTable Table, Meter Meter, Roots Roots, BasePairDerivation[]?[] Derivations, SearchLimits Limits)
    : Context(Table, Meter)
{
    /// <summary>The sorts and the invariants, if the goals may compare integers.</summary>
    public IntegerAnalysis? Integers { get; init; }

    /// <summary>The invariants of bags, if they are to come with those of integers.</summary>
    public IInvariants? BagInvariants { get; init; }

    /// <summary>
    /// Computes the table. The pairs with cells and few equalities come first, since their models are the typical ones.
    /// </summary>
    public static SearchContext Of(Roots roots, List<Symbol> predicates, Meter meter, SearchLimits limits)
    {
        static (bool, int) Rarity(BasePairDerivation derivation) =>
            (!derivation.Pair.HasCells, derivation.Pair.Literals.Count(literal => literal.IsEqual));
        var derivations = BasePairFixpoint.Complete(roots.Signature, predicates, meter).Convert(row => row?.OrderBy(Rarity).ToArray());
        return new(new(roots.Signature, BasePairDerivation.Pairs(derivations)), meter, roots, derivations, limits);
    }

    /// <summary>The same with one more predicate, for a condition. That changes nothing that is known of the others.</summary>
    public SearchContext With(Circuit condition)
    {
        Meter.Scan(8 * Derivations.Length);
        var signature = new Signature([.. Signature.Predicates, Predicate.Of(condition)]);
        BasePairDerivation[]?[] derivations = [.. Derivations, [new(new(Literals: [], HasCells: false), 0, 0, [])]];
        var table = new PairTable(signature, BasePairDerivation.Pairs(derivations));
        return this with { Table = table, Roots = Roots.With(signature), Derivations = derivations };
    }

    /// <summary>Looks for base pairs that fit a formula on the variables up to <paramref name="highest"/>.</summary>
    public BasePairSat Fit(Formula formula, int highest) =>
        BasePairSat.Of(formula, highest, symbol => Derivations[symbol.Index] ?? [], Limits, Meter);

    public BasePairSat Fit(Sequent goal) => Fit(goal.Left, goal.Highest);

    /// <summary>Whether an atom is a call that its clauses define. Unfolding a condition would only lose it.</summary>
    public bool IsInductive(Atom atom) => atom.IsCall && !Signature.IsCondition(atom);

    public Sort SortOf(Atom atom, int position) => Integers?.Sorts.SortOf(atom, position) ?? Sort.Location;

    /// <summary>The known sorts, and those that a formula shows.</summary>
    public VariableSorts SortsIn(Formula formula, VariableSorts known) => Integers is null ? known : known.With(formula, Integers.Sorts);

    /// <summary>The arguments of one sort, but for nil.</summary>
    public IEnumerable<TermId> Arguments(Atom atom, Sort sort) => atom.Args.Where((term, at) => !term.IsNil && SortOf(atom, at) == sort);

    /// <summary>The locations that an atom leads on to. A pointer back is not among them.</summary>
    public IEnumerable<TermId> Exits(Atom atom) =>
        atom.Args.Where((term, at) =>
            term.IsFree && term != Roots.Of(atom) && SortOf(atom, at) == Sort.Location && Roots.LeadsOn(atom, at));

    /// <summary>The bounds of a call's invariant.</summary>
    public Comparison[] Bounds(Atom atom) => Integers?.Bounds(atom) ?? [];

    /// <summary>See <see cref="IntegerAnalysis.Balance"/>.</summary>
    public List<Comparison> Balance(Atom[] left, Atom[] right, Func<TermId> newVariable) =>
        Integers?.Balance(left, right, newVariable) ?? [];

    /// <summary>The forest of an antecedent, whose trees come in the order in which the disjunct mentions them.</summary>
    public Forest ForestOf(Formula antecedent, Formula? disjunct)
    {
        IEnumerable<TermId> RootFirst(Atom atom) => Roots.Of(atom) is { } root ? atom.Args.Prepend(root) : atom.Args;
        var atoms = antecedent.Atoms.Convert(atom => Roots.WithoutData(atom, Meter));
        return Forest.Of(atoms, Roots.Of, (disjunct?.Atoms ?? []).SelectMany(RootFirst), Meter);
    }

    public ModelChecker Checker(Memory memory) => new(new WandUnfolder(Signature, Roots.Wands, Meter), Roots.Cost, memory.Cells, Meter);
}
