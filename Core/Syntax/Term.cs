using System.Numerics;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

// There is no operator +. A string converts to a term, so one would change what `term + "text"` means.

/// <summary>A variable, nil, or an expression that computes an integer or a bag. The default value is nil.</summary>
public readonly record struct Term
{
    // Nothing for nil, the name of a variable, an IntegerExpression or a BagExpression.
    private readonly object? content;

    private Term(object content) => this.content = content;

    /// <summary>The value that is never allocated.</summary>
    public static Term Nil => default;

    /// <summary>Whether this is nil.</summary>
    public bool IsNil => content is null;

    /// <summary>Whether this is a variable.</summary>
    public bool IsVariable => content is string;

    /// <summary>The variable's name, <c>nil</c>, or the text of an expression.</summary>
    public string Name => content as string ?? ToString();

    /// <summary>The parts of a term that is no variable, nil or <see cref="BagExpression"/>.</summary>
    public Option<IntegerExpression> Expression =>
        content is IntegerExpression found ? Option<IntegerExpression>.Some(found) : default;

    /// <summary>The parts of a term that computes a bag.</summary>
    public Option<BagExpression> BagExpression => content is BagExpression found ? Option<BagExpression>.Some(found) : default;

    internal IntegerExpression? AsExpression => content as IntegerExpression;

    internal BagExpression? AsBag => content as BagExpression;

    /// <summary>The variable of that name. A variable may be called <c>nil</c> without being nil.</summary>
    public static Term Variable(string name) => new(name);

    /// <summary>The variable of that name.</summary>
    public static implicit operator Term(string name) => new(name);

    /// <summary>An integer constant.</summary>
    public static Term Number(BigInteger value) => new(new IntegerExpression.Sum(value, []));

    /// <summary>The sum of any number of integers.</summary>
    public static Term Sum(IEnumerable<Term> terms)
    {
        var sums = terms.Select(term => term.AsSum).ToList();
        return new(new IntegerExpression.Sum(
            sums.Aggregate(BigInteger.Zero, (total, sum) => total + sum.Constant),
            sums.SelectMany(sum => sum.Summands.AsEnumerable())));
    }

    /// <summary>The lesser of two integers.</summary>
    public static Term Min(Term left, Term right) => new(new IntegerExpression.Min(left, right));

    /// <summary>The greater of two integers.</summary>
    public static Term Max(Term left, Term right) => new(new IntegerExpression.Max(left, right));

    /// <summary>The absolute value of an integer.</summary>
    public static Term Abs(Term operand) => new(new IntegerExpression.Abs(operand));

    /// <summary>One of two terms of one sort: the first where the test holds. The test has no <c>down</c> or <c>up</c>.</summary>
    public static Term IfThenElse(Constraint test, Term yes, Term no) => new(new IntegerExpression.IfThenElse(test, yes, no));

    /// <summary><c>{a, b, …}</c>: the bag of these integers or of these locations, with their repeats.</summary>
    public static Term Bag(params IEnumerable<Term> members) => Of(BagOperator.Members, [.. members]);

    /// <summary>The bag whose counts are those of the bags, added.</summary>
    public static Term BagSum(params IEnumerable<Term> bags) => Of(BagOperator.Sum, [.. bags]);

    /// <summary>The bag whose counts are those of the first less those of the second, down to 0.</summary>
    public static Term BagDifference(Term left, Term right) => Of(BagOperator.Difference, [left, right]);

    /// <summary>The bag with the greater count of each key.</summary>
    public static Term Union(Term left, Term right) => Of(BagOperator.Union, [left, right]);

    /// <summary>The bag with the lesser count of each key.</summary>
    public static Term Intersection(Term left, Term right) => Of(BagOperator.Intersection, [left, right]);

    internal static Term Of(BagOperator @operator, Term[] operands) => new(new BagExpression(@operator, operands));

    private IntegerExpression.Sum AsSum => content as IntegerExpression.Sum ?? new(0, [new(1, this)]);

    /// <summary><c>this + other</c>.</summary>
    public Term Plus(Term other) => Sum([this, other]);

    /// <summary><c>this - other</c>.</summary>
    public Term Minus(Term other) => Plus(other.Times(-1));

    /// <summary>This integer, multiplied by a constant.</summary>
    public Term Times(BigInteger factor) => new(new IntegerExpression.Sum(
        factor * AsSum.Constant,
        AsSum.Summands.AsEnumerable().Select(summand => summand with { Factor = factor * summand.Factor })));

    /// <summary>The term in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
