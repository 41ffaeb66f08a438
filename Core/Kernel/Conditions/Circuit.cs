using System.Numerics;
using Cslid.Core.Kernel.Bags;

namespace Cslid.Core.Kernel.Conditions;

/// <summary>A node of a <see cref="Circuit"/>, or its negation.</summary>
internal readonly record struct Wire(int Node, bool IsNegated = false)
{
    public static Wire operator !(Wire wire) => wire with { IsNegated = !wire.IsNegated };
}

/// <summary>
/// An interned condition, as a graph whose nodes refer only to earlier ones. Its parameters are the free variables from 1. Each
/// <c>ite</c>, <c>min</c>, <c>max</c> and <c>abs</c> is an existential whose value is a function of the parameters. So the condition is
/// true or false of any arguments, and may be negated like a comparison.
/// </summary>
/// <param name="Written">The constraint that it was made from.</param>
/// <param name="Parameters">The name that each parameter has there.</param>
/// <param name="Nodes">The graph.</param>
/// <param name="Output">What it says.</param>
/// <param name="Definitions">For each existential in turn, what says that it has its value.</param>
/// <param name="Bounds">Consequences of those, which hold in both of their cases.</param>
internal sealed record Circuit(
    Constraint Written, string[] Parameters, Circuit.Node[] Nodes, Wire Output, Wire[] Definitions, Wire[] Bounds)
{
    public bool HasBags { get; } = Nodes.Any(node => node is BagTest);

    /// <summary>Its comparisons and literals in one formula, which says nothing but has its sorts.</summary>
    public Formula Usage
    {
        get
        {
            Test[] tests = [.. Nodes.OfType<Test>()];
            return new(
                [],
                [.. tests.Select(test => test.Literal).OfType<Literal>()],
                [.. tests.Where(test => test.Literal is null).Select(test => test.Comparison)]);
        }
    }

    /// <summary>The truth of each node, where the parameters have these values.</summary>
    public Func<Wire, bool> Evaluate(BigInteger[] arguments, Meter meter)
    {
        var (truths, locals) = (new bool[Nodes.Length], new BigInteger[Definitions.Length]);
        var binding = (TermId term) => term.IsFree ? arguments[term.Code - 1] : locals[term.BoundIndex];
        bool Holds(Wire wire) => truths[wire.Node] != wire.IsNegated;
        BigInteger ValueOf(TermId term)
        {
            meter.Scan(4 + (int)(binding(term).GetBitLength() / 64));
            return binding(term);
        }

        foreach (var (at, node) in Nodes.Index())
        {
            meter.Scan(4);
            truths[at] = node switch
            {
                Test test => test.Comparison.Holds(ValueOf),
                BagTest test => test.Fact.Violations(new(ValueOf, meter)).Length == 0,
                _ => node is All all && all.Inputs.All(Holds),
            };
            if (node is Choice choice)
            {
                locals[choice.Local.BoundIndex] = (Holds(choice.Selector) ? choice.Yes : choice.No).Evaluate(ValueOf);
            }
        }

        return Holds;
    }

    public bool Holds(BigInteger[] arguments, Meter meter) => Evaluate(arguments, meter)(Output);

    /// <summary>Whether it only equates a parameter with a term on the others, so that some value of that parameter satisfies it.</summary>
    public bool Defines(TermId parameter)
    {
        bool Mentions(Node node) => node switch
        {
            Test test => test.Comparison.Linear.Terms.Contains(parameter),
            BagTest test => test.Bags.Contains(parameter) || test.Keys.Contains(parameter),
            Choice choice => choice.Yes.Terms.Contains(parameter) || choice.No.Terms.Contains(parameter),
            _ => false,
        };
        return !Output.IsNegated
            && Nodes[Output.Node] is Test { Comparison: { Sign: Sign.Zero } equation }
            && equation.Linear.Parts.Any(part => part.Term == parameter && BigInteger.Abs(part.Factor).IsOne)
            && Nodes.Count(Mentions) == 1;
    }

    internal abstract record Node;

    /// <summary>A comparison. It has a literal too if it is an = or a ≠ on terms of any sort.</summary>
    internal sealed record Test(Comparison Comparison, Literal? Literal = null) : Node;

    /// <summary>A fact about bags. The other members only tell its sorts.</summary>
    /// <param name="Fact">The fact.</param>
    /// <param name="Bags">The variables that are bags in it.</param>
    /// <param name="Keys">The variables in its keys, and nil if that is one.</param>
    /// <param name="IsOnIntegers">Whether it orders its keys or computes one.</param>
    internal sealed record BagTest(BagAtom Fact, TermId[] Bags, TermId[] Keys, bool IsOnIntegers) : Node;

    /// <summary>A conjunction.</summary>
    internal sealed record All(Wire[] Inputs) : Node;

    /// <summary>Gives an existential one of two values. No wire reads it.</summary>
    internal sealed record Choice(TermId Local, Wire Selector, Linear Yes, Linear No) : Node;
}

/// <summary>A condition, with a term for each of its parameters.</summary>
internal sealed record CircuitCall(Circuit Circuit, Linear[] Arguments)
{
    public bool Holds(Func<TermId, BigInteger> valueOf, Meter meter) =>
        Circuit.Holds(Arguments.Convert(argument => argument.Evaluate(valueOf)), meter);
}
