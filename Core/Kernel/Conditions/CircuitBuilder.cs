using System.Runtime.CompilerServices;
using Cslid.Core.Kernel.Bags;

namespace Cslid.Core.Kernel.Conditions;

/// <summary>Makes the <see cref="Circuit"/> of a constraint, in one pass.</summary>
internal sealed class CircuitBuilder
{
    private readonly OrderedDictionary<string, TermId> parameters = [];
    private readonly List<Circuit.Node> nodes = [];
    private readonly List<Wire> definitions = [];
    private readonly List<Wire> bounds = [];
    private bool isWellFormed = true;

    /// <summary>
    /// Nothing, if the constraint has a ↓ or a ↑, or if one of its terms is a bag where none can be, or the reverse.
    /// </summary>
    public static Circuit? Of(Constraint constraint)
    {
        var builder = new CircuitBuilder();
        var output = builder.WireOf(constraint);
        return builder.isWellFormed
            ? new(constraint, [.. builder.parameters.Keys], [.. builder.nodes], output, [.. builder.definitions], [.. builder.bounds])
            : null;
    }

    private Wire Add(Circuit.Node node)
    {
        nodes.Add(node);
        return new(nodes.Count - 1);
    }

    private Wire Test(Comparison comparison) => Add(new Circuit.Test(comparison));

    private Wire All(params Wire[] inputs) => Add(new Circuit.All(inputs));

    private Wire Any(params Wire[] inputs) => !All(inputs.Convert(input => !input));

    private Wire IfThenElse(Wire test, Wire yes, Wire no) => Any(All(test, yes), All(!test, no));

    private Wire AreEqual(Operand left, Operand right) =>
        Add(new Circuit.Test(
            Comparison.Equal(left.Value, right.Value), (left.Plain, right.Plain) is ({ } a, { } b) ? Literal.Equal(a, b) : null));

    private Wire WireOf(Constraint constraint)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        isWellFormed &= constraint is not (Down or Up);
        return constraint switch
        {
            Equal(var left, var right) => AreEqual(OperandOf(left), OperandOf(right)),
            Distinct(var left, var right) => !AreEqual(OperandOf(left), OperandOf(right)),
            Less(var left, var right) => Test(Comparison.Less(ValueOf(left), ValueOf(right))),
            AtMost(var left, var right) => Test(Comparison.AtMost(ValueOf(left), ValueOf(right))),
            BagConstraint fact => fact.IsNegated ? !BagTest(fact) : BagTest(fact),
            Condition condition => Joined(condition.Connective, condition.Parts.Convert(WireOf)),
            _ => All(),
        };
    }

    private Wire Joined(Connective connective, Wire[] parts) =>
        connective switch
        {
            Connective.And => All(parts),
            Connective.Or => Any(parts),
            Connective.Not => !parts[0],
            Connective.Implies => Any(!parts[0], parts[1]),
            Connective.Iff => IfThenElse(parts[0], parts[1], !parts[1]),
            Connective.Xor => IfThenElse(parts[0], !parts[1], parts[1]),
            _ => IfThenElse(parts[0], parts[1], parts[2]),
        };

    private Wire BagTest(BagConstraint written)
    {
        var (bags, keys) = (new List<TermId>(), new List<Operand>());
        var left = written.Relation == BagRelation.Member ? Term.Bag(written.Parts[0]) : written.Parts[0];
        var first = BagOf(left, bags, keys);
        var fact =
            new BagAtom(written.Relation, first, written.Relation == BagRelation.IsSet ? first : BagOf(written.Parts[1], bags, keys));
        TermId[] variables = [.. keys.SelectMany(key => key.Plain is { } plain ? [plain] : key.Value.Terms)];
        return Add(new Circuit.BagTest(fact, [.. bags], variables, fact.IsOrder || keys.Exists(key => key.Plain is null)));
    }

    /// <summary>The bag of a term. The variables that are bags in it, and its keys, are added to the lists.</summary>
    private BagTerm BagOf(Term term, List<TermId> bags, List<Operand> keys)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        BagTerm Of(Term part) => BagOf(part, bags, keys);
        if (term.AsExpression is IntegerExpression.IfThenElse(var test, var yes, var no))
        {
            return new BagTerm.Chosen(Choice(WireOf(test), new(Linear.Of(1)), new(Linear.Of(0))).Value, Of(yes), Of(no));
        }

        switch (term.AsBag)
        {
            case { Operator: BagOperator.Members, Parts: var members }:
                var operands = members.Convert(OperandOf);
                keys.AddRange(operands);
                return BagTerm.Sum(operands.Convert<Operand, BagTerm>(key => new BagTerm.Singleton(key.Value)));
            case { Operator: BagOperator.Sum, Parts: var parts }:
                return BagTerm.Sum(parts.Convert(Of));
            case { } bag:
                return new BagTerm.Joined(bag.Operator, Of(bag.Parts[0]), Of(bag.Parts[1]));
            default:
                isWellFormed &= term.IsVariable;
                bags.Add(Parameter(term.Name));
                return BagTerm.Of(bags[^1]);
        }
    }

    private Linear ValueOf(Term term) => OperandOf(term).Value;

    private Operand OperandOf(Term term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        isWellFormed &= term.AsBag is null;
        return term.AsExpression switch
        {
            // No summand is a sum, so none has a constant.
            IntegerExpression.Sum sum => new(
                Linear.Of(sum.Summands.AsEnumerable().SelectMany(part => (part.Factor * ValueOf(part.Term)).Parts), sum.Constant)),
            IntegerExpression.Min(var left, var right) => Extreme(ValueOf(left), ValueOf(right), isMax: false),
            IntegerExpression.Max(var left, var right) => Extreme(ValueOf(left), ValueOf(right), isMax: true),
            IntegerExpression.Abs(var operand) when ValueOf(operand) is var value => Extreme(value, -value, isMax: true),
            IntegerExpression.IfThenElse(var test, var yes, var no) => Choice(WireOf(test), OperandOf(yes), OperandOf(no)),
            _ => Operand.Of(term.IsNil ? TermId.Nil : Parameter(term.Name)),
        };
    }

    private TermId Parameter(string name) =>
        parameters.TryGetValue(name, out var known) ? known : parameters[name] = TermId.Free(parameters.Count + 1);

    private Operand Extreme(Linear left, Linear right, bool isMax) =>
        Choice(Test(isMax ? Comparison.AtMost(right, left) : Comparison.AtMost(left, right)), new(left), new(right));

    private Operand Choice(Wire selector, Operand yes, Operand no)
    {
        var local = TermId.Existential(definitions.Count);
        var result = Operand.Of(local);
        Add(new Circuit.Choice(local, selector, yes.Value, no.Value));
        definitions.Add(IfThenElse(selector, AreEqual(result, yes), AreEqual(result, no)));
        if (Chooses(selector, no.Value, yes.Value))
        {
            bounds.AddRange(Test(Comparison.AtMost(yes.Value, result.Value)), Test(Comparison.AtMost(no.Value, result.Value)));
        }
        else if (Chooses(selector, yes.Value, no.Value))
        {
            bounds.AddRange(Test(Comparison.AtMost(result.Value, yes.Value)), Test(Comparison.AtMost(result.Value, no.Value)));
        }

        return result;
    }

    /// <summary>
    /// Whether the wire says low ≤ high or low &lt; high, so that a choice between the two is their maximum or minimum.
    /// </summary>
    private bool Chooses(Wire selector, Linear low, Linear high) =>
        nodes[selector.Node] is Circuit.Test { Comparison: { Sign: Sign.NonNegative, Linear.IsConstant: false } test }
        && (selector.IsNegated ? test.Negation : test) is var said
        && (said == Comparison.AtMost(low, high) || said == Comparison.Less(low, high));

    /// <summary>The value of a term, and the term itself if nothing in it computes, so that it may be a location.</summary>
    private readonly record struct Operand(Linear Value, TermId? Plain = null)
    {
        public static Operand Of(TermId term) => new(Linear.Of(term), term);
    }
}
