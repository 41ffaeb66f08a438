using System.Numerics;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

// There is no operator +. A string converts to a term, so one would change what `term + "text"` means.

/// <summary>A variable, nil, or an integer expression. The default value is nil.</summary>
public readonly record struct Term
{
    // Nothing for nil, the name of a variable, or an IntegerExpression.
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

    /// <summary>The parts of a term that is neither a variable nor nil.</summary>
    public Option<IntegerExpression> Expression =>
        content is IntegerExpression found ? Option<IntegerExpression>.Some(found) : default;

    internal IntegerExpression? AsExpression => content as IntegerExpression;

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

    /// <summary>One of two integers or of two locations: the first where the test holds. The test has no <c>down</c> or <c>up</c>.</summary>
    public static Term IfThenElse(Constraint test, Term yes, Term no) => new(new IntegerExpression.IfThenElse(test, yes, no));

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
