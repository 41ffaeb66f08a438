namespace Cslid.Core.Syntax;

/// <summary>Lists and replaces the variables of formulas, with no regard for binders.</summary>
internal static class Traversal
{
    /// <summary>Every occurrence of a variable, in the constraints and then in the atoms.</summary>
    public static List<string> Variables(SymbolicHeap heap)
    {
        var found = new List<string>();
        foreach (var term in Subterms(heap))
        {
            if (term.IsVariable)
            {
                found.Add(term.Name);
            }
        }

        return found;
    }

    /// <summary>Every term in the same order, each followed by those inside it.</summary>
    public static List<Term> Subterms(SymbolicHeap heap)
    {
        var found = new List<Term>();
        foreach (var term in heap.Constraints.AsEnumerable().SelectMany(Terms).Concat(heap.Atoms.AsEnumerable().SelectMany(Terms)))
        {
            Gather(term, found);
        }

        return found;
    }

    /// <summary>The number of its binders, atoms and terms.</summary>
    public static int Size(SymbolicHeap heap) => heap.Exists.Count + heap.Atoms.Count + Subterms(heap).Count;

    /// <summary>The terms that an integer expression computes with.</summary>
    public static Term[] Operands(Term term) =>
        term.AsExpression switch
        {
            IntegerExpression.Sum sum => [.. sum.Summands.AsEnumerable().Select(summand => summand.Term)],
            IntegerExpression.Min(var left, var right) => [left, right],
            IntegerExpression.Max(var left, var right) => [left, right],
            _ => [],
        };

    public static SymbolicHeap Replace(SymbolicHeap heap, Func<string, Term?> image)
    {
        Term Of(Term term) => Replace(term, image);
        var constraints = heap.Constraints.AsEnumerable().Select(constraint => Replace(constraint, Of));
        return new SymbolicHeap(heap.Exists, constraints, heap.Atoms.AsEnumerable().Select(atom => Replace(atom, Of)))
            .WithFresh(heap.Fresh);
    }

    public static Term Replace(Term term, Func<string, Term?> image) =>
        term.AsExpression switch
        {
            IntegerExpression.Sum sum => Term.Sum(
                [.. sum.Summands.AsEnumerable()
                    .Select(summand => Replace(summand.Term, image).Times(summand.Factor)), Term.Number(sum.Constant)]),
            IntegerExpression.Min(var left, var right) => Term.Min(Replace(left, image), Replace(right, image)),
            IntegerExpression.Max(var left, var right) => Term.Max(Replace(left, image), Replace(right, image)),
            _ => term.IsNil ? term : image(term.Name) ?? term,
        };

    private static Constraint Replace(Constraint constraint, Func<Term, Term> of) =>
        constraint switch
        {
            Equal(var left, var right) => new Equal(of(left), of(right)),
            Distinct(var left, var right) => new Distinct(of(left), of(right)),
            Less(var left, var right) => new Less(of(left), of(right)),
            AtMost(var left, var right) => new AtMost(of(left), of(right)),
            Down(var address) => new Down(of(address)),
            _ => new Up(of(((Up)constraint).Address)),
        };

    private static SpatialAtom Replace(SpatialAtom atom, Func<Term, Term> of)
    {
        Call Inner(Call call) => (Call)Replace(call, of);
        var plain = atom switch
        {
            PointsTo cell => new PointsTo(of(cell.Root), cell.Tag, cell.Fields.AsEnumerable().Select(of)),
            Call call => new Call(call.Predicate, call.Arguments.AsEnumerable().Select(of)),
            Wand wand => new Wand(wand.Holes.AsEnumerable().Select(Inner), Inner(wand.Head), wand.MayBeEmpty),
            _ => atom,
        };
        return atom.Inside.IsEmpty && atom.Outside.IsEmpty
            ? plain
            : plain.Marked(atom.Inside.AsEnumerable().Select(of), atom.Outside.AsEnumerable().Select(of));
    }

    public static Term[] Terms(Constraint constraint) =>
        constraint switch
        {
            Equal(var left, var right) => [left, right],
            Distinct(var left, var right) => [left, right],
            Less(var left, var right) => [left, right],
            AtMost(var left, var right) => [left, right],
            Down(var address) => [address],
            _ => [((Up)constraint).Address],
        };

    private static Term[] Terms(SpatialAtom atom)
    {
        Term[] own = atom switch
        {
            PointsTo cell => [cell.Root, .. cell.Fields.ToArray()],
            Call call => call.Arguments.ToArray(),
            Wand wand => [.. wand.Holes.AsEnumerable().Append(wand.Head).SelectMany(Terms)],
            _ => [],
        };
        return atom.Inside.IsEmpty && atom.Outside.IsEmpty ? own : [.. own, .. atom.Inside, .. atom.Outside];
    }

    private static void Gather(Term term, List<Term> found)
    {
        found.Add(term);
        foreach (var operand in Operands(term))
        {
            Gather(operand, found);
        }
    }
}
