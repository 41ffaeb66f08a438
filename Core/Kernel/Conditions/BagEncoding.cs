using Cslid.Core.Kernel.Bags;

namespace Cslid.Core.Kernel.Conditions;

/// <summary>
/// A truth about bags that a <see cref="BagEncoding"/> turns into clauses. A fact is given by its propositional variable.
/// </summary>
internal abstract record BagInstance
{
    /// <summary>A fact that holds does so at these keys. Only an order reads the second.</summary>
    internal sealed record At(int Fact, Linear First, Linear Second) : BagInstance;

    /// <summary>A fact that fails does so at some keys, which get new variables.</summary>
    internal sealed record Witness(int Fact) : BagInstance;

    /// <summary>Equal keys have equal counts in the bag with this code.</summary>
    internal sealed record Congruence(Linear Code, Linear First, Linear Second) : BagInstance;

    /// <summary>Two codes are equal exactly if their bags are.</summary>
    internal sealed record Extensionality(Linear First, Linear Second) : BagInstance;
}

/// <summary>
/// Reduces the facts about bags of a <see cref="ClausalForm"/> to arithmetic. The count of a key in a bag is a linear term. A fact
/// about all keys is a propositional variable of which the form knows nothing, until a <see cref="BagInstance"/> ties it to some
/// counts.
/// </summary>
/// <remarks>
/// Soundness. Each new variable has a value that the earlier ones determine: a count is the count in the bag of that
/// <see cref="BagCode"/>, a witness is a key at which its fact fails if there is one, and the variable of a fact is its truth. Every
/// clause here is then true.
/// </remarks>
internal sealed class BagEncoding(ClausalForm form, Meter meter)
{
    private static readonly Linear Zero = Linear.Of(0), One = Linear.Of(1);

    private readonly Dictionary<BagAtom, int> variables = [];
    private readonly OrderedDictionary<int, BagAtom> facts = [];
    private readonly OrderedDictionary<(Linear Code, Linear Key), Linear> counts = [];
    private readonly Dictionary<(int Selector, Linear Yes, Linear No), Linear> choices = [];

    /// <summary>The facts about all keys, by their variables.</summary>
    public IReadOnlyDictionary<int, BagAtom> Facts => facts;

    /// <summary>The variable for each count in a bag whose code is not a constant.</summary>
    public IReadOnlyDictionary<(Linear Code, Linear Key), Linear> Counts => counts;

    /// <summary>An order is taken apart as far as the members of its sides are those of their parts.</summary>
    public int LiteralOf(BagAtom fact)
    {
        meter.Descend();
        switch (fact)
        {
            case { Relation: BagRelation.Member, Left: BagTerm.Singleton(var key) }:
                return Has(fact.Right, key);
            case { IsOrder: true, Left: BagTerm.Joined(BagOperator.Sum or BagOperator.Union, var one, var other) }:
                return form.All([LiteralOf(fact with { Left = one }), LiteralOf(fact with { Left = other })]);
            case { IsOrder: true, Right: BagTerm.Joined(BagOperator.Sum or BagOperator.Union, var one, var other) }:
                return form.All([LiteralOf(fact with { Right = one }), LiteralOf(fact with { Right = other })]);
            case { IsOrder: true, Left: BagTerm.Singleton(var low), Right: BagTerm.Singleton(var high) }:
                return form.LiteralOf(fact.Between(low, high));
        }

        meter.Scan(fact.Left.Operands.Length + fact.Right.Operands.Length);
        if (!variables.TryGetValue(fact, out var variable))
        {
            facts[variables[fact] = variable = form.NewProposition()] = fact;
        }

        return variable;
    }

    /// <summary>
    /// Adds the clauses of an instance, which may have any numbers. False means that it names what the form does not have yet.
    /// </summary>
    public bool Add(BagInstance instance)
    {
        meter.Tick();
        switch (instance)
        {
            case BagInstance.At(var variable, var first, var second)
                when facts.TryGetValue(variable, out var fact) && form.Has(first, second):
                form.Imply(variable, HoldsAt(fact, first, second));
                return true;
            case BagInstance.Witness(var variable) when facts.TryGetValue(variable, out var fact):
                var key = fact.IsOrder ? MemberOf(fact.Left) : form.NewInteger();
                form.Imply(-variable, -HoldsAt(fact, key, fact.IsOrder ? MemberOf(fact.Right) : key));
                return true;
            case BagInstance.Congruence(var code, var first, var second) when form.Has(code, first, second):
                var bag = new BagTerm.Coded(code);
                form.Require([.. new[] { -AreEqual(first, second), AreEqual(Count(bag, first), Count(bag, second)) }.Distinct()]);
                return true;
            case BagInstance.Extensionality(var first, var second) when form.Has(first, second):
                var (codes, bags) =
                    (AreEqual(first, second), LiteralOf(new(BagRelation.Equal, new BagTerm.Coded(first), new BagTerm.Coded(second))));
                form.Require([-codes, bags]);
                form.Require([codes, -bags]);
                return true;
            default:
                return false;
        }
    }

    /// <summary>A term for a member of a bag. A singleton has only one.</summary>
    private Linear MemberOf(BagTerm bag) => bag is BagTerm.Singleton(var key) ? key : form.NewInteger();

    private int HoldsAt(BagAtom fact, Linear key, Linear second) =>
        fact.Relation switch
        {
            BagRelation.Less or BagRelation.AtMost =>
                -form.All([Has(fact.Left, key), Has(fact.Right, second), -form.LiteralOf(fact.Between(key, second))]),
            BagRelation.Equal => AreEqual(Count(fact.Left, key), Count(fact.Right, key)),
            BagRelation.IsSet => AtMost(Count(fact.Left, key), One),
            _ => AtMost(Count(fact.Left, key), Count(fact.Right, key)),
        };

    private int Has(BagTerm bag, Linear key) => AtMost(One, Count(bag, key));

    private int AtMost(Linear low, Linear high) => form.LiteralOf(Comparison.AtMost(low, high));

    private int AreEqual(Linear one, Linear other) => form.LiteralOf(Comparison.Equal(one, other));

    private Linear Count(BagTerm bag, Linear key)
    {
        meter.Descend();
        return bag switch
        {
            BagTerm.Coded({ IsConstant: true } code) =>
                BagCode.Members(code.Constant, meter).Aggregate(Zero, (sum, member) => sum + Indicator(key, Linear.Of(member))),
            BagTerm.Coded(var code) =>
                counts.GetValueOrDefault((code, key)) ?? (counts[(code, key)] = Between(form.NewInteger(), [Zero], [])),
            BagTerm.Singleton(var member) => Indicator(key, member),
            BagTerm.Joined(BagOperator.Sum, var left, var right) => Count(left, key) + Count(right, key),
            BagTerm.Joined(BagOperator.Difference, var left, var right) => Greater(Count(left, key) - Count(right, key), Zero),
            BagTerm.Joined(BagOperator.Union, var left, var right) => Greater(Count(left, key), Count(right, key)),
            BagTerm.Joined(_, var left, var right) => -Greater(-Count(left, key), -Count(right, key)),
            BagTerm.Chosen(var selector, var yes, var no) => Choice(AtMost(One, selector), Count(yes, key), Count(no, key), [], []),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }

    private Linear Indicator(Linear key, Linear member) => Choice(AreEqual(key, member), One, Zero, [Zero], [One]);

    private Linear Greater(Linear one, Linear other) => Choice(AtMost(other, one), one, other, [one, other], []);

    /// <summary>One of two values, with bounds that hold in both cases.</summary>
    private Linear Choice(int selector, Linear yes, Linear no, Linear[] lower, Linear[] upper)
    {
        if (Math.Abs(selector) == ClausalForm.True)
        {
            return selector > 0 ? yes : no;
        }

        if (!choices.TryGetValue((selector, yes, no), out var value))
        {
            choices[(selector, yes, no)] = value = Between(form.NewInteger(), lower, upper);
            form.Require([-selector, AreEqual(value, yes)]);
            form.Require([selector, AreEqual(value, no)]);
        }

        return value;
    }

    private Linear Between(Linear value, Linear[] lower, Linear[] upper)
    {
        Array.ForEach(lower, bound => form.Require([AtMost(bound, value)]));
        Array.ForEach(upper, bound => form.Require([AtMost(value, bound)]));
        return value;
    }
}
