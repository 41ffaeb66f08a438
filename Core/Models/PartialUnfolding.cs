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
    private readonly List<CallNode> unfolded = [];
    private readonly List<Comparison> assumed = [];
    private readonly Meter meter;

    public PartialUnfolding(SizedDefinitions definitions, Meter meter)
    {
        this.meter = meter;
        var written = TermId.Range(1, definitions.Problem.Highest);
        Root = new(default, [.. written.Convert(variable => Add(definitions.Sorts.IsIntegerVariable(variable))), Add(true)]);
    }

    /// <summary>Stands for the antecedent, which is unfolded like a clause.</summary>
    public CallNode Root { get; }

    public TermId Size => Root.Args[^1];

    /// <summary>The number of variables, with nil.</summary>
    public int Count => isInteger.Count;

    public Checkpoint Now => new(Count, locations.Changes, unfolded.Count, assumed.Count);

    public bool IsInteger(TermId variable) => isInteger[variable.Code];

    public TermId NewInteger() => Add(true);

    public void Undo(Checkpoint mark)
    {
        locations.Undo(mark.Variables, mark.Changes);
        isInteger.RemoveRange(mark.Variables, Count - mark.Variables);
        unfolded.RemoveRange(mark.Unfolded, unfolded.Count - mark.Unfolded);
        assumed.RemoveRange(mark.Assumed, assumed.Count - mark.Assumed);
    }

    /// <summary>After false, the caller must undo.</summary>
    public bool Unfold(CallNode node, SizedClause clause)
    {
        meter.Tick();
        (node.Clause, node.FirstLocal, node.Arithmetic) = (clause, Count, null);
        foreach (var sort in clause.IsInteger)
        {
            Add(sort);
        }

        foreach (var (relation, a, b) in clause.Literals)
        {
            if (!locations.Assume(new(relation, node.VariableOf(a), node.VariableOf(b))))
            {
                return false;
            }
        }

        foreach (var cell in clause.Cells)
        {
            if (!locations.Assume(Literal.Down(node.VariableOf(cell.Args[0]))))
            {
                return false;
            }
        }

        node.Children = clause.Calls.Convert(call => new CallNode(call.Symbol, call.Args.Convert(node.VariableOf)));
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

    /// <summary>The calls of conditions in the clauses so far. No other member reads them.</summary>
    public Atom[] Conditions() => [.. unfolded.SelectMany(node => Atom.Map(node.Clause?.Conditions ?? [], node.VariableOf))];

    /// <summary>The cells, in the order of a model, and the conditions and the literals on locations of all the clauses.</summary>
    public Formula AsFormula() =>
        Formula.Star([.. Preorder().Select(visit =>
            new Formula(visit.Clause.Cells.Then(visit.Clause.Conditions), visit.Clause.Literals).Map(visit.Node.VariableOf))]);

    /// <summary>The same variable for all the locations that must be equal, which is nil for nil. An integer stands for itself.</summary>
    public TermId Representative(TermId variable) =>
        locations.Find(variable) == locations.Find(TermId.Nil) ? TermId.Nil : TermId.Free(locations.Find(variable));

    /// <summary>What the clauses and the assumptions say of the integers, but for the sizes.</summary>
    public List<Comparison> Arithmetic()
    {
        var facts = new List<Comparison>(assumed);
        foreach (var node in unfolded)
        {
            meter.Scan(8);
            facts.AddRange(node.Arithmetic ??= node.Clause?.Arithmetic.Convert(fact => fact.Map(node.VariableOf)) ?? []);
        }

        return facts;
    }

    /// <summary>
    /// The model of an unfolding with no call left. Locations are distinct unless they must be equal, and cells come first.
    /// </summary>
    /// <returns>With it, the variable of each value of its store and then of its cells.</returns>
    public (IntegerMemory Memory, Unrolling Unrolling, List<TermId> Variables) Realize(Func<TermId, BigInteger> integer)
    {
        var (numbers, last) = (new int?[Count], 0);
        numbers[locations.Find(TermId.Nil)] = 0;
        BigInteger ValueOf(TermId variable) =>
            IsInteger(variable) ? integer(variable) : numbers[locations.Find(variable)] ??= ++last;

        return RealizeExactly(ValueOf);
    }

    /// <summary>The same with a value for every variable. Those of the addresses are asked for first, and must increase.</summary>
    public (IntegerMemory Memory, Unrolling Unrolling, List<TermId> Variables) RealizeExactly(Func<TermId, BigInteger> valueOf)
    {
        var order = Preorder();
        var placed = order.SelectMany(visit => visit.Clause.Cells,
            (visit, cell) => (cell.Symbol, Args: cell.Args.Convert(visit.Node.VariableOf))).ToArray();
        Array.ForEach(placed, cell => valueOf(cell.Args[0]));
        List<TermId> variables = [TermId.Nil, .. Root.Args[..^1]];
        var memory = new IntegerMemory([.. variables.Select(valueOf)],
            placed.Convert(cell => new IntegerCell(cell.Symbol, cell.Args.Convert(valueOf))));
        Array.ForEach(placed, cell => variables.AddRange(cell.Args));

        var steps = new Unrolling.Step[order.Count - 1];
        for (var i = 0; i < steps.Length; i++)
        {
            var (node, clause) = order[i + 1];
            steps[i] = new(clause.Index, clause.Written == 0 ? [] : new BigInteger[clause.Written]);
            for (var local = 0; local < clause.Written; local++)
            {
                steps[i].Locals[local] = valueOf(TermId.Free(node.FirstLocal + local));
            }
        }

        return (memory, new(steps), variables);
    }

    private List<(CallNode Node, SizedClause Clause)> Preorder()
    {
        var (order, pending) = (new List<(CallNode, SizedClause)>(unfolded.Count), new Stack<CallNode>([Root]));
        while (pending.TryPop(out var node))
        {
            meter.Tick();
            order.Add((node, node.Clause ?? throw new InvalidOperationException("A call is not unfolded.")));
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

    internal readonly record struct Checkpoint(int Variables, int Changes, int Unfolded, int Assumed);
}

/// <summary>A call in a <see cref="PartialUnfolding"/>, and how it was last unfolded.</summary>
internal sealed class CallNode(Symbol symbol, TermId[] args)
{
    public Symbol Symbol => symbol;

    /// <summary>The last is the size.</summary>
    public TermId[] Args => args;

    public Atom Call => new(symbol, args);

    public SizedClause? Clause { get; set; }

    public int FirstLocal { get; set; }

    public CallNode[] Children { get; set; } = [];

    /// <summary>The clause's comparisons on these variables, once they are asked for.</summary>
    public Comparison[]? Arithmetic { get; set; }

    /// <summary>The variable for a term of the clause.</summary>
    public TermId VariableOf(TermId term) =>
        term.IsFree ? args[term.Code - 1] : term.IsNil ? term : TermId.Free(FirstLocal + term.BoundIndex);
}
