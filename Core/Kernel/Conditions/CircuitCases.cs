using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Conditions;

/// <summary>The disjunctive normal form of a <see cref="Circuit"/>, for those that have few cases.</summary>
internal static class CircuitCases
{
    /// <summary>How many cases <see cref="Of(Circuit)"/> gives, counted without making them. A part with none counts as one.</summary>
    public static double Count(Circuit circuit)
    {
        var counts = new (double IfTrue, double IfFalse)[circuit.Nodes.Length];
        double CountOf(Wire wire) => wire.IsNegated ? counts[wire.Node].IfFalse : counts[wire.Node].IfTrue;
        double Product(Wire[] wires) => wires.Aggregate(1.0, (product, wire) => product * CountOf(wire));
        foreach (var (at, node) in circuit.Nodes.Index())
        {
            counts[at] = node is Circuit.All(var inputs) ? (Product(inputs), Math.Max(1, inputs.Sum(input => CountOf(!input)))) : (1, 1);
        }

        return Product([.. circuit.Definitions, circuit.Output]);
    }

    /// <summary>Pure formulas on the circuit's parameters and existentials. It holds exactly if one of them does.</summary>
    public static Formula[] Of(Circuit circuit) => Product(circuit, [.. circuit.Definitions, circuit.Output]);

    /// <summary>
    /// Whether a pure formula has a fact and its negation, or one that is false of the constants which its equations give.
    /// </summary>
    public static bool IsContradictory(Formula pure)
    {
        HashSet<Comparison> facts = [.. pure.Comparisons, .. pure.Pure.Select(Comparison.From)];
        var constants = new Dictionary<TermId, Linear>();
        foreach (var equation in facts.Where(fact => fact is { Sign: Sign.Zero, Linear.Parts.Length: 1 }))
        {
            constants[equation.Linear.Parts[0].Term] = Linear.Of(-equation.Linear.Constant);
        }

        return facts.Any(
            fact => facts.Contains(fact.Negation) || fact.Substitute(term => constants.GetValueOrDefault(term) ?? Linear.Of(term)).IsFalse);
    }

    private static Formula[] Product(Circuit circuit, Wire[] wires) =>
        [.. Combinations.Of(wires.Convert(wire => Of(circuit, wire))).Select(Formula.Star)];

    private static Formula[] Of(Circuit circuit, Wire wire)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        return circuit.Nodes[wire.Node] switch
        {
            Circuit.All(var inputs) => wire.IsNegated ? inputs.Gather(input => Of(circuit, !input)) : Product(circuit, inputs),
            Circuit.Test(_, { } literal) => [new([], [wire.IsNegated ? literal.Negation : literal])],
            Circuit.Test(var comparison, _) => [new([], [], [wire.IsNegated ? comparison.Negation : comparison])],
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }
}
