using System.Numerics;

namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// A sum of integer multiples of variables, and a constant. Two are equal exactly if they are the same function.
/// </summary>
internal sealed class Linear : IEquatable<Linear>
{
    private Linear((TermId, BigInteger)[] parts, BigInteger constant) => (Parts, Constant) = (parts, constant);

    /// <summary>
    /// In strictly ascending order of terms, with no nil and no zero factor. The array is shared: never write to it.
    /// </summary>
    public (TermId Term, BigInteger Factor)[] Parts { get; }

    public BigInteger Constant { get; }

    public bool IsConstant => Parts.Length == 0;

    public TermId[] Terms => Parts.Convert(part => part.Term);

    /// <summary>The greatest code among its terms and nil.</summary>
    public int Highest => IsConstant ? 0 : Math.Max(0, Parts[^1].Term.Code);

    /// <summary>The least code among its terms and nil.</summary>
    public int Lowest => IsConstant ? 0 : Math.Min(0, Parts[0].Term.Code);

    /// <summary>A variable, or 0 for nil.</summary>
    public static Linear Of(TermId term) => new(term.IsNil ? [] : [(term, BigInteger.One)], BigInteger.Zero);

    public static Linear Of(BigInteger constant) => new([], constant);

    /// <summary>The parts may come in any order, and may repeat a term.</summary>
    public static Linear Of(IEnumerable<(TermId Term, BigInteger Factor)> parts, BigInteger constant)
    {
        var sorted = parts.ToArray();
        Array.Sort(sorted, static (left, right) => left.Term.CompareTo(right.Term));
        var count = 0;
        foreach (var (term, factor) in sorted)
        {
            var total = count > 0 && sorted[count - 1].Term == term ? sorted[--count].Factor + factor : factor;
            if (!term.IsNil && !total.IsZero)
            {
                sorted[count++] = (term, total);
            }
        }

        Array.Resize(ref sorted, count);
        return new(sorted, constant);
    }

    public static Linear operator +(Linear left, Linear right) => Merge(left, right, subtract: false);

    public static Linear operator -(Linear left, Linear right) => Merge(left, right, subtract: true);

    public static Linear operator -(Linear linear) => BigInteger.MinusOne * linear;

    public static Linear operator +(Linear linear, BigInteger constant) => new(linear.Parts, linear.Constant + constant);

    public static Linear operator -(Linear linear, BigInteger constant) => new(linear.Parts, linear.Constant - constant);

    public static Linear operator *(BigInteger factor, Linear linear)
    {
        if (factor.IsOne)
        {
            return linear;
        }

        var parts = new (TermId, BigInteger)[factor.IsZero ? 0 : linear.Parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = (linear.Parts[i].Term, factor * linear.Parts[i].Factor);
        }

        return new(parts, factor * linear.Constant);
    }

    public static bool operator ==(Linear? left, Linear? right) => Equals(left, right);

    public static bool operator !=(Linear? left, Linear? right) => !Equals(left, right);

    public Linear Map(Func<TermId, TermId> rename) => Of(Parts.Select(part => (rename(part.Term), part.Factor)), Constant);

    /// <summary>Replaces all variables at once.</summary>
    public Linear Substitute(Func<TermId, Linear> replace)
    {
        var products = Parts.Convert(part => part.Factor * replace(part.Term));
        return Of(products.SelectMany(product => product.Parts), products.Aggregate(Constant, (sum, next) => sum + next.Constant));
    }

    public BigInteger Evaluate(Func<TermId, BigInteger> valueOf)
    {
        var sum = Constant;
        foreach (var (term, factor) in Parts)
        {
            sum += factor * valueOf(term);
        }

        return sum;
    }

    public bool Equals(Linear? other) =>
        other is not null && Constant == other.Constant && Parts.AsSpan().SequenceEqual(other.Parts);

    public override bool Equals(object? obj) => Equals(obj as Linear);

    /// <summary>The same in every process, which the hash of a <see cref="BigInteger"/> is not.</summary>
    public override int GetHashCode()
    {
        var hash = int.CreateTruncating(Constant);
        foreach (var (term, factor) in Parts)
        {
            hash = unchecked((((hash * 1_000_003) + term.Code) * 8191) + int.CreateTruncating(factor));
        }

        return hash;
    }

    public override string ToString() => string.Concat(Parts.Select(part => $"{part.Factor}*{part.Term} + ")) + $"{Constant}";

    private static Linear Merge(Linear left, Linear right, bool subtract)
    {
        var (ours, theirs) = (left.Parts, right.Parts);
        var parts = new (TermId, BigInteger)[ours.Length + theirs.Length];
        var (i, j, count) = (0, 0, 0);
        while (i < ours.Length || j < theirs.Length)
        {
            var order = i == ours.Length ? 1 : j == theirs.Length ? -1 : ours[i].Term.CompareTo(theirs[j].Term);
            var (term, factor) = order <= 0 ? ours[i++] : (theirs[j].Term, BigInteger.Zero);
            if (order >= 0)
            {
                factor = subtract ? factor - theirs[j++].Factor : factor + theirs[j++].Factor;
            }

            if (!factor.IsZero)
            {
                parts[count++] = (term, factor);
            }
        }

        Array.Resize(ref parts, count);
        return new(parts, subtract ? left.Constant - right.Constant : left.Constant + right.Constant);
    }
}
