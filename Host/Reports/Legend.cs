namespace Cslid.Host;

/// <summary>Explains the notation of a proof that is no part of a usual query.</summary>
internal static class Legend
{
    private static readonly (LegendEntry Entry, Func<ProofStep, bool> IsUsed)[] All =
    [
        (new("up(x)", "the heap has no cell at x"), step => Has<Up>(step) || Has(step, atom => !atom.Outside.IsEmpty)),
        (new("down(x)", "the heap has a cell at x"), step => Has<Down>(step) || Has(step, atom => !atom.Inside.IsEmpty)),
        (
            new("(P & up(x))", "the same, of the part of the heap that P describes"),
            step => Has(step, atom => !atom.Inside.IsEmpty || !atom.Outside.IsEmpty)
        ),
        (
            new("Q -*? P", "a P from which one Q is missing; the Q may be all of it"),
            step => Has(step, atom => atom is Wand)
        ),
        (
            new("Q -*? R -*? P", "a P from which a Q and an R are missing"),
            step => Has(step, atom => atom is Wand { Holes.Count: > 1 })
        ),
        (new("fresh w.", "for a value w that occurs nowhere else"), step => Heaps(step).Any(heap => !heap.Fresh.IsEmpty)),
        (new("true", "any heap"), step => Has(step, atom => atom is AnyHeap)),
        (new("false", "holds of no heap, so the goal says that its left side is impossible"), step => step.Goal.Succedent.IsEmpty),
        (
            new("Bud of N", "the induction hypothesis: step N again, on a smaller heap", IsFormula: false),
            step => step.Rule == "Bud"
        ),
        (new("Subst of N", "an instance of step N, which is proved above", IsFormula: false), step => step.Rule == "Subst"),
        (
            new("Cond", "the conditions leave only the cases in the premises, and with no premise none", IsFormula: false),
            step => step.Rule == "Cond"
        ),
        (new("Def", "new variables name the values of terms with cases", IsFormula: false), step => step.Rule == "Def"),
        (
            new("Lemma L", "the first premise rewrites part of the left side", IsFormula: false),
            step => step.Rule == "Lemma L"
        ),
        (
            new("Lemma R", "the premises after the first rewrite parts of the right side", IsFormula: false),
            step => step.Rule.Contains("Lemma R", StringComparison.Ordinal)
        ),
        (
            new("Induction", "an invariant: it holds of each clause, if it holds of the calls in that clause", IsFormula: false),
            step => step.Rule == "Induction"
        ),
        (
            new($"{Remark.UsedWith} x := y", "the goal is more general than the instance that is needed", IsFormula: false),
            step => step.Companion.IsNone && !step.Substitution.IsEmpty
        ),
        (
            new($"{Remark.Using} x = y", "this case has that equality, and the goal is rewritten by it", IsFormula: false),
            step => !step.Equalities.IsEmpty
        ),
    ];

    public static LegendEntry[] Of(Proof proof) => [.. All.Where(row => proof.Steps.Exists(row.IsUsed)).Select(row => row.Entry)];

    private static IEnumerable<SymbolicHeap> Heaps(ProofStep step) =>
        step.Goal.Antecedent.AsEnumerable().Concat(step.Goal.Succedent.AsEnumerable());

    private static bool Has(ProofStep step, Func<SpatialAtom, bool> test) => Heaps(step).Any(heap => heap.Atoms.Exists(test));

    private static bool Has<T>(ProofStep step)
        where T : Constraint => Heaps(step).Any(heap => heap.Constraints.Exists(constraint => constraint is T));
}

/// <summary>A piece of notation, which is in <c>.sl</c> syntax or else plain words, and what it means.</summary>
internal sealed record LegendEntry(string Notation, string Meaning, bool IsFormula = true);
