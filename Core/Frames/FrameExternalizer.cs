using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>
/// Writes the disjuncts of a frame as a person would: in the query's names, with few existentials and short names for them.
/// </summary>
/// <param name="prepared">The query, with the footprint beside <c>true</c>.</param>
/// <param name="witnesses">The names of the footprint's first existentials, which are free in the frame.</param>
/// <param name="meter">The budget.</param>
internal sealed class FrameExternalizer(PreparedQuery prepared, string[] witnesses, Meter meter)
{
    private readonly HashSet<TermId> free = [.. prepared.Problem.Free];

    /// <summary>More names that no local may have.</summary>
    public string[] Reserved { get; init; } = [];

    /// <summary>
    /// The atoms of each disjunct stay in their order. Cases are merged before their locals go, while a <c>max</c> still has its name, and
    /// again afterwards, when cases that came by different steps have become alike.
    /// </summary>
    public IEnumerable<SymbolicHeap> Heaps(IEnumerable<Formula> disjuncts, Signature signature)
    {
        var merged = CaseMerging.Merge(disjuncts, meter).ToLookup(one => one.Extrema.Length > 0, one =>
        {
            var named = one.Extrema.Gather(extremum => extremum.Sides).Gather(side => side.Terms);
            return one with { Formula = ExistentialElimination.Of(one.Formula, term => IsLocal(term) && !named.Has(term), meter) };
        });
        return merged[true].Concat(CaseMerging.Merge(merged[false].Select(one => one.Formula), meter))
            .Select(one => Heap(one.Formula, one.Extrema, signature));
    }

    /// <summary>A local integer that an equation defines gives way to its term.</summary>
    private SymbolicHeap Heap(Formula whole, Extremum[] extrema, Signature signature)
    {
        var solved = new UnitEquations();
        var formula =
            new Formula(whole.Atoms, whole.Pure, ExistentialElimination.WithoutRepeats(solved.SolveAll(whole.Comparisons, IsLocal)));
        var sides = extrema.Gather(extremum => extremum.Sides);
        var terms = formula.Occurrences().Select(Linear.Of).Concat(sides).SelectMany(linear => solved.Resolve(linear).Terms);
        List<TermId> locals = [.. terms.Where(IsLocal).Distinct()];
        var names = NamesOf(locals, prepared.Problem.HasIntegers
            ? VariableSorts.AllLocations.With(whole, prepared.Sorts)
            : VariableSorts.AllLocations);
        Term TermOf(TermId term) =>
            term.IsNil ? Term.Nil
            : solved.Solutions.TryGetValue(term, out var value) ? Externalizer.Sum(value, TermOf)
            : IsLocal(term) ? names[term]
            : term.IsBound ? witnesses[term.BoundIndex]
            : prepared.Problem.Names[term.Code];

        // The value of a witness is written as its definition.
        Equal? Definition(Comparison equation) =>
            equation.Linear.Parts.Where(part => equation.Sign == Sign.Zero && IsWitness(part.Term) && part.Factor.IsUnit())
                .Select(part => new Equal(TermOf(part.Term), Externalizer.Sum(equation.Linear.SolvedFor(part.Term), TermOf)))
                .FirstOrDefault();
        var values = formula.Pure.Keep(literal => literal.IsEqual && IsWitness(literal.B));
        var others = new Formula(
            formula.Atoms.Convert(atom => AsWand(signature, atom)), [.. formula.Pure.Except(values)],
                formula.Comparisons.Keep(one => Definition(one) is null));
        var heap = prepared.Externalizer(signature).Heap(others, TermOf, []);
        Constraint[] constraints =
        [
            .. values.Select(value => new Equal(TermOf(value.B), TermOf(value.A))),
            .. formula.Comparisons.Select(Definition).OfType<Equal>(),
            .. extrema.Select(extremum => Written(extremum with { Value = solved.Resolve(extremum.Value) }, TermOf)),
            .. heap.Constraints,
        ];
        var spatial = formula.Atoms.Keep(atom => !signature.IsCondition(atom));
        var atoms = heap.Atoms.AsEnumerable().Zip(spatial, (atom, own) => AsWritten(signature, atom, own));
        return new(locals.Select(local => names[local]), constraints, atoms);
    }

    private static Atom AsWand(Signature signature, Atom atom) =>
        atom.IsCall && signature[atom.Symbol].Wand is var (wand, _) ? wand.Map(Clause.Binding(atom.Args, [])).WithMarks(atom.Marks) : atom;

    /// <summary>An interned wand may be empty, so one that may not is put right.</summary>
    private static SpatialAtom AsWritten(Signature signature, SpatialAtom atom, Atom own) =>
        atom is Wand wand && signature[own.Symbol].Wand is (_, false)
            ? new Wand(wand.Holes, wand.Head, false).Marked(wand.Inside, wand.Outside)
            : atom;

    /// <summary>As in <c>h = max(a, b) + 1</c>.</summary>
    private static Equal Written(Extremum extremum, Func<TermId, Term> termOf)
    {
        var (left, right) = (Externalizer.Sum(extremum.Left, termOf), Externalizer.Sum(extremum.Right, termOf));
        var (chosen, shift) =
            (extremum.IsMax ? Term.Max(left, right) : Term.Min(left, right), extremum.Value.IsConstant ? 0 : extremum.Value.Constant);
        return new(Externalizer.Sum(extremum.Value - shift, termOf), shift.IsZero ? chosen : Term.Sum([chosen, Term.Number(-shift)]));
    }

    private bool IsWitness(TermId term) => term.IsBound && term.BoundIndex < witnesses.Length;

    private bool IsLocal(TermId term) => !term.IsNil && !free.Contains(term) && !IsWitness(term);

    /// <summary>A name that has been numbered once keeps only its first letter, so names do not grow from frame to frame.</summary>
    private Dictionary<TermId, string> NamesOf(List<TermId> locals, VariableSorts sorts)
    {
        HashSet<string> taken = locals.Count == 0
            ? []
            : [.. witnesses, .. Reserved, .. free.Select(term => prepared.Problem.Names[term.Code])];
        var counts = new Dictionary<string, int>();
        string Name(TermId local)
        {
            var written = local.IsFree && local.Code <= prepared.Problem.Highest ? prepared.Problem.Names[local.Code] : "";
            var stem = written is not [var first, ..] || !char.IsLetter(first) ? sorts[local].Stem()
                : written.All(char.IsLetter) ? written : written[..1];
            var name = stem;
            while (!taken.Add(name))
            {
                name = $"{stem}{counts[stem] = counts.GetValueOrDefault(stem) + 1}";
            }

            return name;
        }

        return locals.ToDictionary(local => local, Name);
    }
}
