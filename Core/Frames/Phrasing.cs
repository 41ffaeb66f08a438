using Cslid.Core.Definitions;

namespace Cslid.Core.Frames;

/// <summary>Turns the formulas of a <see cref="Framing"/> into public ones.</summary>
internal sealed class Phrasing(Externalizer externalizer, FrameVariables variables, FrameQuery query)
{
    private readonly HashSet<string> witnesses = [.. query.Witnesses];

    // An interned wand may be empty, so one that may not is put back as it was written.
    private readonly Dictionary<string, SpatialAtom> strict = query.Antecedent.Add(query.Footprint).AsEnumerable()
        .SelectMany(heap => heap.Atoms.AsEnumerable())
        .OfType<Wand>()
        .GroupBy(wand => new Wand(wand.Holes, wand.Head, true).Marked(wand.Inside, wand.Outside).ToString())
        .Where(same => same.All(wand => !wand.MayBeEmpty))
        .ToDictionary(same => same.Key, SpatialAtom (same) => same.First());

    /// <summary>The formula with every variable free.</summary>
    public SymbolicHeap Open(Formula formula) => Heap(formula, variables.Terms);

    /// <summary>
    /// The formula with these variables bound, under short names. An integer that an equation defines gives way to its term.
    /// </summary>
    public SymbolicHeap Closed(Formula formula, Func<TermId, bool> isBound)
    {
        var inLiterals = formula.Pure.SelectMany(literal => (TermId[])[literal.A, literal.B]).ToHashSet();
        var (comparisons, defined) = Locals.Solved(formula.Comparisons, term => isBound(term) && !inLiterals.Contains(term));
        var (names, exists) = (variables.Terms, new List<string>());
        var rest = new Formula(formula.Atoms, formula.Pure, comparisons);
        foreach (var local in rest.Occurrences().Concat(defined.Values.SelectMany(value => value.Terms)).Where(isBound)
            .Except(defined.Keys))
        {
            exists.Add(Heaps.FreshName(variables.WrittenName(local).TrimStart('_') is [>= 'A', ..] stem ? stem : "z", Taken(exists)));
            names[local.Code] = exists[^1];
        }

        foreach (var (local, value) in defined)
        {
            names[local.Code] = TermOf(value, names);
        }

        Equal? ValueOfWitness(Comparison comparison) => Locals.Solutions(comparison)
            .Where(found => witnesses.Contains(names[found.Variable.Code].Name))
            .Select(found => new Equal(names[found.Variable.Code], TermOf(found.Value, names)))
            .FirstOrDefault();
        var heap = Heap(new(rest.Atoms, rest.Pure,
            comparisons.Keep(comparison => ValueOfWitness(comparison) is null)), names);
        return new(exists, [.. comparisons.Select(ValueOfWitness).OfType<Equal>(), .. heap.Constraints.AsEnumerable()
            .Select(WitnessFirst)], heap.Atoms);
    }

    private static Term TermOf(Linear value, Term[] names) =>
        value.Parts is [var (only, factor)] && factor.IsOne && value.Constant.IsZero
            ? names[only.Code]
            : Term.Sum([.. value.Parts.OrderBy(part => part.Factor < 0)
                .Select(part => names[part.Term.Code].Times(part.Factor)), Term.Number(value.Constant)]);

    private Func<string, bool> Taken(List<string> bound) => name => bound.Contains(name) || variables.IsTaken(name);

    private Constraint WitnessFirst(Constraint constraint) =>
        constraint is Equal(var left, { IsVariable: true } right) && witnesses.Contains(right.Name)
            ? new Equal(right, left)
            : constraint;

    private SymbolicHeap Heap(Formula formula, Term[] names)
    {
        var heap = externalizer.Entailment(new(formula, []), names).Antecedent[0];
        return strict.Count == 0 ? heap : new(heap.Exists, heap.Constraints,
            heap.Atoms.Map(atom => strict.GetValueOrDefault(atom.ToString(), atom)));
    }
}
