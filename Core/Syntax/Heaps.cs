using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>Builds formulas from others. A bound variable is renamed wherever it would capture a free one.</summary>
public static class Heaps
{
    /// <summary>The free variables of a disjunction, in the order of their first occurrence.</summary>
    public static Arr<string> FreeVariables(IEnumerable<SymbolicHeap> disjuncts) => new(disjuncts.SelectMany(Free).Distinct());

    /// <summary>The stem, or else the stem with the least number after it, that is not among the names.</summary>
    public static string FreshName(string stem, IEnumerable<string> taken) => FreshName(stem, taken.ToHashSet().Contains);

    /// <summary>The formula with terms for some of its free variables, all at once.</summary>
    public static SymbolicHeap Substitute(this SymbolicHeap heap, IReadOnlyDictionary<string, Term> images)
    {
        var brought = Traversal.Variables(SymbolicHeap.Of(new Call("", images.Values)));
        var apart = Avoiding(heap, [.. images.Keys, .. brought]);
        return Traversal.Replace(apart, name => images.TryGetValue(name, out var image) ? image : (Term?)null);
    }

    /// <summary>The formula and the constraints. A <c>down</c> or an <c>up</c> among them speaks of its whole heap.</summary>
    public static SymbolicHeap And(this SymbolicHeap heap, params IEnumerable<Constraint> constraints)
    {
        var added = new SymbolicHeap([], constraints, []);
        return Joined(Avoiding(heap, [.. Free(added)]), added);
    }

    /// <summary><c>exists variables. heap</c>.</summary>
    public static SymbolicHeap Hiding(this SymbolicHeap heap, params IEnumerable<string> variables)
    {
        string[] hidden = [.. variables.Distinct()];
        var apart = Avoiding(heap, [.. hidden]);
        return new SymbolicHeap([.. hidden, .. apart.Exists], apart.Constraints, apart.Atoms).WithFresh(apart.Fresh);
    }

    /// <summary>
    /// The separating conjunction of two disjunctions. A <c>down</c> or an <c>up</c> goes on speaking of its own operand.
    /// </summary>
    public static Arr<SymbolicHeap> Star(IEnumerable<SymbolicHeap> left, IEnumerable<SymbolicHeap> right) => new(LazyStar(left, right));

    /// <summary>The same, built one disjunct at a time, since there may be exponentially many.</summary>
    internal static IEnumerable<SymbolicHeap> LazyStar(IEnumerable<SymbolicHeap> left, IEnumerable<SymbolicHeap> right)
    {
        static bool HasRoomForDowns(SymbolicHeap heap) => !heap.Atoms.IsEmpty || !heap.Constraints.Exists(one => one is Down);
        SymbolicHeap[] others = [.. right.Where(HasRoomForDowns)];
        return others.Length == 0 ? [] : left.SelectMany(WithMarksOnAtoms).SelectMany(_ => others.SelectMany(WithMarksOnAtoms), Beside);
    }

    internal static IEnumerable<string> Free(SymbolicHeap heap) =>
        HasBinder(heap) ? Traversal.Variables(heap).Except([.. heap.Exists, .. heap.Fresh]) : Traversal.Variables(heap);

    private static bool HasBinder(SymbolicHeap heap) => !heap.Exists.IsEmpty || !heap.Fresh.IsEmpty;

    internal static string FreshName(string stem, Func<string, bool> isTaken) =>
        Enumerable.Range(0, int.MaxValue).Select(number => number == 0 ? stem : $"{stem}{number}").First(name => !isTaken(name));

    private static SymbolicHeap Beside(SymbolicHeap first, SymbolicHeap second)
    {
        var one = HasBinder(first) ? Avoiding(first, [.. Free(second)]) : first;
        return Joined(one, HasBinder(second) ? Avoiding(second, [.. Traversal.Variables(one), .. one.Exists, .. one.Fresh]) : second);
    }

    private static SymbolicHeap Joined(SymbolicHeap one, SymbolicHeap other) =>
        new SymbolicHeap(one.Exists.AddRange(other.Exists), one.Constraints.AddRange(other.Constraints),
            one.Atoms.AddRange(other.Atoms))
            .WithFresh(one.Fresh.AddRange(other.Fresh));

    /// <summary>An equivalent formula that binds none of the names.</summary>
    private static SymbolicHeap Avoiding(SymbolicHeap heap, System.Collections.Generic.HashSet<string> names)
    {
        string[] bound = [.. heap.Exists, .. heap.Fresh];
        if (!names.Overlaps(bound))
        {
            return heap;
        }

        System.Collections.Generic.HashSet<string> taken = [.. names, .. bound, .. Traversal.Variables(heap)];
        var renamed = bound.Distinct().ToDictionary(name => name, name => names.Contains(name)
            ? FreshName(name, other => !taken.Add(other))
            : name);
        var body = Traversal.Replace(heap, name => renamed.TryGetValue(name, out var other) ? Term.Variable(other) : (Term?)null);
        return new SymbolicHeap(heap.Exists.Map(name => renamed[name]), body.Constraints, body.Atoms)
            .WithFresh(heap.Fresh.Map(name => renamed[name]));
    }

    /// <summary>An address is outside a heap if it is outside every atom, and inside if it is inside some atom.</summary>
    private static IEnumerable<SymbolicHeap> WithMarksOnAtoms(SymbolicHeap heap)
    {
        if (!heap.Constraints.Exists(constraint => constraint is Down or Up))
        {
            return [heap];
        }

        var (constraints, atoms) = (heap.Constraints.AsEnumerable(), heap.Atoms.ToArray());
        Term[] ups = [.. constraints.OfType<Up>().Select(up => up.Address)];
        Term[] downs = [.. constraints.OfType<Down>().Select(down => down.Address)];
        Constraint[] others = [.. constraints.Where(constraint => constraint is not (Down or Up))];
        SymbolicHeap Placed(int[] homes)
        {
            var inside = homes.Zip(downs).ToLookup(pair => pair.Item1, pair => pair.Item2);
            var marked = atoms.Select((atom, i) => atom.Marked([.. atom.Inside, .. inside[i]], [.. atom.Outside, .. ups]));
            return new SymbolicHeap(heap.Exists, others, marked).WithFresh(heap.Fresh);
        }

        int[] positions = [.. Enumerable.Range(0, atoms.Length)];
        return Combinations.Of(Array.ConvertAll(downs, _ => positions)).Select(Placed);
    }
}
