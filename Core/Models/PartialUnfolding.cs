using System.Numerics;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Models;

/// <summary>
/// An antecedent that is being unfolded, on free variables: those of the query, its size, and then the existentials of each
/// clause. It keeps the locations consistent, and only collects the arithmetic.
/// </summary>
internal sealed class PartialUnfolding
{
    private readonly LocationUnionFind locations = new();
    private readonly List<bool> isInteger = [false];
    private readonly List<Node> unfolded = [];
    private readonly List<Comparison> assumed = [];
    private readonly Meter meter;

    public PartialUnfolding(SizedDefinitions book, Meter meter)
    {
        this.meter = meter;
        TermId[] variables =
            [.. TermId.Range(1, book.Problem.Highest).Convert(variable => Add(book.Sorts.IsIntegerVariable(variable))), Add(true)];
        Root = new(default, variables);
    }

    /// <summary>Its recipe is to be the antecedent.</summary>
    public Node Root { get; }

    public TermId Size => Root.Args[^1];

    /// <summary>The number of variables, with nil.</summary>
    public int Count => isInteger.Count;

    public Mark Now => new(Count, locations.Changes, unfolded.Count, assumed.Count);

    public bool IsInteger(TermId variable) => isInteger[variable.Code];

    public TermId NewInteger() => Add(true);

    public void Undo(Mark mark)
    {
        locations.Undo(mark.Variables, mark.Changes);
        isInteger.RemoveRange(mark.Variables, Count - mark.Variables);
        unfolded.RemoveRange(mark.Unfolded, unfolded.Count - mark.Unfolded);
        assumed.RemoveRange(mark.Assumed, assumed.Count - mark.Assumed);
    }

    /// <summary>After false, the caller must undo.</summary>
    public bool Unfold(Node node, SizedClause sized)
    {
        meter.Tick();
        (node.Sized, node.FirstLocal, node.Arithmetic) = (sized, Count, null);
        foreach (var sort in sized.IsInteger)
        {
            Add(sort);
        }

        foreach (var (relation, a, b) in sized.Literals)
        {
            if (!locations.Assume(new(relation, node.VariableOf(a), node.VariableOf(b))))
            {
                return false;
            }
        }

        foreach (var cell in sized.Cells)
        {
            if (!locations.Assume(Literal.Down(node.VariableOf(cell.Args[0]))))
            {
                return false;
            }
        }

        node.Children = sized.Calls.Convert(call => new Node(call.Symbol, call.Args.Convert(node.VariableOf)));
        unfolded.Add(node);
        return true;
    }

    /// <summary>On locations, the comparison is = or ≠ between two terms. After false, the caller must undo.</summary>
    public bool Assume(Comparison comparison)
    {
        if (comparison.Linear.Terms is [var first, .. var rest] && !IsInteger(first))
        {
            var relation = comparison.Sign == Sign.Zero ? Relation.Equal : Relation.Distinct;
            return locations.Assume(new(relation, first, rest.FirstOrDefault()));
        }

        assumed.Add(comparison);
        return !comparison.IsFalse;
    }

    /// <summary>What the clauses and the assumptions say of the integers, but for the sizes.</summary>
    public List<Comparison> Arithmetic()
    {
        var facts = new List<Comparison>(assumed);
        foreach (var node in unfolded)
        {
            meter.Scan(8);
            facts.AddRange(node.Arithmetic ??= node.Sized?.Arithmetic.Convert(fact => fact.Map(node.VariableOf)) ?? []);
        }

        return facts;
    }

    /// <summary>
    /// The model of a draft with no call left. Locations are distinct unless they must be equal, and cells come first.
    /// </summary>
    /// <returns>With it, the variable of each value of its store and then of its cells.</returns>
    public (IntegerMemory Memory, Unrolling Unrolling, List<TermId> Variables) Realize(Func<TermId, BigInteger> integer)
    {
        var (numbers, last) = (new int?[Count], 0);
        numbers[locations.Leader(TermId.Nil)] = 0;
        BigInteger ValueOf(TermId variable) =>
            IsInteger(variable) ? integer(variable) : numbers[locations.Leader(variable)] ??= ++last;

        var order = Preorder();
        var placed = order.SelectMany(visit => visit.Sized.Cells,
            (visit, cell) => (cell.Symbol, Args: cell.Args.Convert(visit.Node.VariableOf))).ToArray();
        Array.ForEach(placed, cell => ValueOf(cell.Args[0]));
        List<TermId> variables = [TermId.Nil, .. Root.Args[..^1]];
        var memory = new IntegerMemory([.. variables.Select(ValueOf)],
            placed.Convert(cell => new IntegerCell(cell.Symbol, cell.Args.Convert(ValueOf))));
        Array.ForEach(placed, cell => variables.AddRange(cell.Args));

        var steps = new Unrolling.Step[order.Count - 1];
        for (var i = 0; i < steps.Length; i++)
        {
            var (node, sized) = order[i + 1];
            steps[i] = new(sized.Index, sized.Written == 0 ? [] : new BigInteger[sized.Written]);
            for (var local = 0; local < sized.Written; local++)
            {
                steps[i].Locals[local] = ValueOf(TermId.Free(node.FirstLocal + local));
            }
        }

        return (memory, new(steps), variables);
    }

    private List<(Node Node, SizedClause Sized)> Preorder()
    {
        var (order, pending) = (new List<(Node, SizedClause)>(unfolded.Count), new Stack<Node>([Root]));
        while (pending.TryPop(out var node))
        {
            meter.Tick();
            order.Add((node, node.Sized ?? throw new InvalidOperationException("A call is not unfolded.")));
            for (var i = node.Children.Length - 1; i >= 0; i--)
            {
                pending.Push(node.Children[i]);
            }
        }

        return order;
    }

    private TermId Add(bool sort)
    {
        locations.Add();
        isInteger.Add(sort);
        return TermId.Free(Count - 1);
    }

    internal readonly record struct Mark(int Variables, int Changes, int Unfolded, int Assumed);

    /// <summary>A call, and how it was last unfolded.</summary>
    internal sealed class Node(Symbol symbol, TermId[] args)
    {
        public Symbol Symbol => symbol;

        /// <summary>The last is the size.</summary>
        public TermId[] Args => args;

        public Atom Call => new(symbol, args);

        public SizedClause? Sized { get; set; }

        public int FirstLocal { get; set; }

        public Node[] Children { get; set; } = [];

        /// <summary>The recipe's own, once it is asked for.</summary>
        public Comparison[]? Arithmetic { get; set; }

        /// <summary>The variable for a term of the recipe.</summary>
        public TermId VariableOf(TermId term) =>
            term.IsFree ? args[term.Code - 1] : term.IsNil ? term : TermId.Free(FirstLocal + term.BoundIndex);
    }
}
