using Names = System.Collections.Generic.HashSet<string>;

namespace Cslid.Parsing;

/// <summary>Garbage is a cell whose address is the value of no free variable and of no field.</summary>
internal static class Garbage
{
    /// <summary>
    /// Whether it is plain that no cell or call of these formulas describes garbage. A variable is loose if it may be the address
    /// of garbage. The loose parameters of the predicates are found as a least fixed point.
    /// </summary>
    public static bool IsBeyond(IEnumerable<SymbolicHeap> heaps, IReadOnlyDictionary<string, Definition> definitions)
    {
        var looseParameters = new Dictionary<string, Names>();
        var pending = new Stack<(SymbolicHeap Heap, Names Outer)>(heaps.Select(heap => (heap, new Names())));
        while (pending.TryPop(out var next))
        {
            var loose = LooseIn(next.Heap, next.Outer);
            bool IsLoose(Term term) => term.IsVariable && loose.Contains(term.Name);
            if (next.Heap.Atoms.Exists(atom => atom is Wand || (atom is PointsTo cell && IsLoose(cell.Root))))
            {
                return false;
            }

            foreach (var call in next.Heap.Atoms.AsEnumerable().OfType<Call>())
            {
                var (callee, known) = (definitions[call.Predicate], looseParameters.GetValueOrDefault(call.Predicate));
                var passed = callee.Parameters.AsEnumerable().Where((_, i) => IsLoose(call.Arguments[i])).ToHashSet();
                if (known is null || !passed.IsSubsetOf(known))
                {
                    passed.UnionWith(known ?? []);
                    looseParameters[callee.Name] = passed;
                    callee.Clauses.Iter(clause => pending.Push((clause, passed)));
                }
            }
        }

        return true;
    }

    private static Names LooseIn(SymbolicHeap heap, Names outer)
    {
        Names loose = [.. outer, .. heap.Exists, .. heap.Fresh];
        var fields = heap.Atoms.AsEnumerable().OfType<PointsTo>().SelectMany(cell => cell.Fields.AsEnumerable());
        loose.ExceptWith(VariablesOf(fields));
        foreach (var (left, right) in heap.Constraints.AsEnumerable().OfType<Equal>())
        {
            string[] sides = [.. VariablesOf([left, right])];
            if (sides.Count(loose.Contains) == 1)
            {
                loose.ExceptWith(sides);
            }
        }

        return loose;
    }

    private static IEnumerable<string> VariablesOf(IEnumerable<Term> terms) =>
        terms.Where(term => term.IsVariable).Select(term => term.Name);
}
