using System.Numerics;

namespace Cslid.Core.Kernel.Bags;

/// <summary>An interned term that computes a bag from integers. Two that are equal as records are the same bag.</summary>
internal abstract record BagTerm
{
    private BagTerm() { }

    public static BagTerm Empty { get; } = Of(TermId.Nil);

    /// <summary>The linear terms at its leaves.</summary>
    public Linear[] Operands =>
        this switch
        {
            Coded(var code) => [code],
            Singleton(var key) => [key],
            Joined(_, var left, var right) => left.Operands.Then(right.Operands),
            Chosen(var selector, var yes, var no) => [selector, .. yes.Operands, .. no.Operands],
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    public static BagTerm Of(TermId variable) => new Coded(Linear.Of(variable));

    /// <summary>The sum of any number of bags, as a balanced tree.</summary>
    public static BagTerm Sum(ReadOnlySpan<BagTerm> parts) =>
        parts.Length < 2
            ? (parts.IsEmpty ? Empty : parts[0])
            : new Joined(BagOperator.Sum, Sum(parts[..(parts.Length / 2)]), Sum(parts[(parts.Length / 2)..]));

    /// <summary>
    /// The members of the result of an operator, from those of its operands. All three lists are in increasing order.
    /// </summary>
    public static BigInteger[] Join(BagOperator @operator, BigInteger[] left, BigInteger[] right)
    {
        var members = new List<BigInteger>();
        for (var (i, j) = (0, 0); i < left.Length || j < right.Length;)
        {
            // A member of both is taken from both at once.
            var order = i == left.Length ? 1 : j == right.Length ? -1 : left[i].CompareTo(right[j]);
            var copies = @operator switch
            {
                BagOperator.Sum => order == 0 ? 2 : 1,
                BagOperator.Difference => order < 0 ? 1 : 0,
                BagOperator.Union => 1,
                _ => order == 0 ? 1 : 0,
            };
            for (; copies > 0; copies--)
            {
                members.Add(order <= 0 ? left[i] : right[j]);
            }

            (i, j) = (order <= 0 ? i + 1 : i, order >= 0 ? j + 1 : j);
        }

        return [.. members];
    }

    public BagTerm Substitute(Func<TermId, Linear> termOf) =>
        this switch
        {
            Coded(var code) => new Coded(code.Substitute(termOf)),
            Singleton(var key) => new Singleton(key.Substitute(termOf)),
            Joined(var @operator, var left, var right) => new Joined(@operator, left.Substitute(termOf), right.Substitute(termOf)),
            Chosen(var selector, var yes, var no) =>
                new Chosen(selector.Substitute(termOf), yes.Substitute(termOf), no.Substitute(termOf)),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    /// <summary>Its members in increasing order, with their repeats.</summary>
    public BigInteger[] Evaluate(BagValuation values)
    {
        values.Meter.Descend();
        var members = this switch
        {
            Coded(var code) => values.BagOf(code),
            Singleton(var key) => [key.Evaluate(values.ValueOf)],
            Joined(var @operator, var left, var right) => Join(@operator, left.Evaluate(values), right.Evaluate(values)),
            Chosen(var selector, var yes, var no) => (selector.Evaluate(values.ValueOf).Sign > 0 ? yes : no).Evaluate(values),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
        values.Meter.Scan(members.Length);
        return members;
    }

    /// <summary>The bag that has this <see cref="BagCode"/>.</summary>
    internal sealed record Coded(Linear Code) : BagTerm;

    internal sealed record Singleton(Linear Key) : BagTerm;

    /// <summary>A sum, a difference or a union. With any other operator it is an intersection.</summary>
    internal sealed record Joined(BagOperator Operator, BagTerm Left, BagTerm Right) : BagTerm;

    /// <summary>The first bag where the selector is positive, and otherwise the second.</summary>
    internal sealed record Chosen(Linear Selector, BagTerm Yes, BagTerm No) : BagTerm;
}

/// <summary>The value of each variable, and the sorted members of the bag that a term codes.</summary>
internal sealed record BagValuation(Func<TermId, BigInteger> ValueOf, Func<Linear, BigInteger[]> BagOf, Meter Meter)
{
    public BagValuation(Func<TermId, BigInteger> valueOf, Meter meter)
        : this(valueOf, code => BagCode.Members(code.Evaluate(valueOf), meter), meter) { }
}
