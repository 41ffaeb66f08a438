using System.Runtime.CompilerServices;

namespace Cslid.Core.Syntax;

/// <summary>Lists and replaces the variables of formulas, with no regard for binders.</summary>
internal static class Traversal
{
    /// <summary>The disjuncts of both sides, as written.</summary>
    public static SymbolicHeap[] Heaps(Query query) =>
        query.AsWritten switch
        {
            Entailment entailment => [.. entailment.Antecedent, .. entailment.Succedent],
            FrameQuery frame => [.. frame.Antecedent, frame.Footprint],
            AbductionQuery abduction => [.. abduction.Antecedent, abduction.Footprint],
            var other => [.. ((Satisfiable)other).Formula],
        };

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

    /// <summary>The terms that an expression is made of, with those of its test.</summary>
    public static Term[] Operands(Term term) =>
        term.AsExpression switch
        {
            IntegerExpression.Sum sum => [.. sum.Summands.AsEnumerable().Select(summand => summand.Term)],
            IntegerExpression.Min(var left, var right) => [left, right],
            IntegerExpression.Max(var left, var right) => [left, right],
            IntegerExpression.Abs(var operand) => [operand],
            IntegerExpression.IfThenElse(var test, var yes, var no) => [.. Terms(test), yes, no],
            _ => term.AsBag?.Parts ?? [],
        };

    /// <summary>Whether it has a fact about bags, or a term that computes one. A variable does not show that it is a bag.</summary>
    public static bool HasBags(SymbolicHeap heap) => heap.Constraints.Exists(HasBags) || heap.Atoms.Exists(HasBags);

    public static bool HasBags(SpatialAtom atom) => Array.Exists(Terms(atom), HasBags);

    public static bool HasBags(Constraint constraint)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return constraint is Condition condition
            ? Array.Exists(condition.Parts, HasBags)
            : constraint is BagConstraint || Array.Exists(Terms(constraint), HasBags);
    }

    public static bool HasBags(Term term)
    {
        if (term.AsExpression is null)
        {
            return term.AsBag is not null;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        return term.AsExpression is IntegerExpression.IfThenElse(var test, var yes, var no)
            ? HasBags(test) || HasBags(yes) || HasBags(no)
            : Array.Exists(Operands(term), HasBags);
    }

    /// <summary>Whether it has a connective, or a term with cases.</summary>
    public static bool HasCases(Constraint constraint) => constraint is Condition || Array.Exists(Terms(constraint), HasCases);

    /// <summary>Whether it has a <c>min</c>, a <c>max</c>, an <c>abs</c> or an <c>ite</c>.</summary>
    public static bool HasCases(Term term) =>
        term.AsExpression is IntegerExpression.Sum sum
            ? sum.Summands.Exists(summand => summand.Term.AsExpression is not null)
            : term.AsExpression is not null || (term.AsBag is { } bag && Array.Exists(bag.Parts, HasCases));

    public static SymbolicHeap Replace(SymbolicHeap heap, Func<string, Term?> image) => Rewrite(heap, OfVariables(image));

    public static Constraint Replace(Constraint constraint, Func<string, Term?> image) => Rewrite(constraint, OfVariables(image));

    public static Term Replace(Term term, Func<string, Term?> image) => Rewrite(term, OfVariables(image));

    /// <summary>Replaces each outermost term that has an image.</summary>
    public static SymbolicHeap Rewrite(SymbolicHeap heap, Func<Term, Term?> image)
    {
        var constraints = heap.Constraints.AsEnumerable().Select(constraint => Rewrite(constraint, image));
        var atoms = heap.Atoms.AsEnumerable().Select(atom => Replace(atom, term => Rewrite(term, image)));
        return new SymbolicHeap(heap.Exists, constraints, atoms).WithFresh(heap.Fresh);
    }

    private static Func<Term, Term?> OfVariables(Func<string, Term?> image) => term => term.IsVariable ? image(term.Name) : null;

    private static Term Rewrite(Term term, Func<Term, Term?> image)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Term Of(Term operand) => Rewrite(operand, image);
        return image(term) ?? term.AsExpression switch
        {
            IntegerExpression.Sum sum => Term.Sum(
                [.. sum.Summands.AsEnumerable().Select(summand => Of(summand.Term).Times(summand.Factor)), Term.Number(sum.Constant)]),
            IntegerExpression.Min(var left, var right) => Term.Min(Of(left), Of(right)),
            IntegerExpression.Max(var left, var right) => Term.Max(Of(left), Of(right)),
            IntegerExpression.Abs(var operand) => Term.Abs(Of(operand)),
            IntegerExpression.IfThenElse(var test, var yes, var no) => Term.IfThenElse(Rewrite(test, image), Of(yes), Of(no)),
            _ => term.AsBag is { } bag ? Term.Of(bag.Operator, Array.ConvertAll(bag.Parts, Of)) : term,
        };
    }

    private static Constraint Rewrite(Constraint constraint, Func<Term, Term?> image)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Term Of(Term term) => Rewrite(term, image);
        return constraint switch
        {
            Equal(var left, var right) => new Equal(Of(left), Of(right)),
            Distinct(var left, var right) => new Distinct(Of(left), Of(right)),
            Less(var left, var right) => new Less(Of(left), Of(right)),
            AtMost(var left, var right) => new AtMost(Of(left), Of(right)),
            Condition condition => new Condition(condition.Connective, Array.ConvertAll(condition.Parts, part => Rewrite(part, image))),
            BagConstraint fact => new BagConstraint(fact.Relation, Array.ConvertAll(fact.Parts, Of), fact.IsNegated),
            Down(var address) => new Down(Of(address)),
            _ => new Up(Of(((Up)constraint).Address)),
        };
    }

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
            Condition => [.. Comparisons(constraint).SelectMany(Terms)],
            BagConstraint fact => fact.Parts,
            Down(var address) => [address],
            _ => [((Up)constraint).Address],
        };

    /// <summary>What the connectives of a constraint join, in the written order.</summary>
    public static IEnumerable<Constraint> Comparisons(Constraint constraint)
    {
        for (var pending = new Stack<Constraint>([constraint]); pending.TryPop(out var next);)
        {
            if (next is Condition condition)
            {
                Array.ForEach([.. Enumerable.Reverse(condition.Parts)], pending.Push);
            }
            else
            {
                yield return next;
            }
        }
    }

    public static Term[] Terms(SpatialAtom atom)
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
            RuntimeHelpers.EnsureSufficientExecutionStack();
            Gather(operand, found);
        }
    }
}
