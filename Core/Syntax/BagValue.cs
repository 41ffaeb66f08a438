using System.Numerics;
using LanguageExt;

namespace Cslid;

/// <summary>The value of a bag in a <see cref="Model"/>.</summary>
public sealed record BagValue
{
    /// <summary>A bag of integers, or of locations, where 0 is nil.</summary>
    public BagValue(IEnumerable<BigInteger> members, bool hasIntegers) => (Members, HasIntegers) = (new(members.Order()), hasIntegers);

    /// <summary>The members in increasing order, with their repeats.</summary>
    public Arr<BigInteger> Members { get; }

    /// <summary>Whether the members are integers. Otherwise they are locations.</summary>
    public bool HasIntegers { get; }

    /// <summary>Whether the two have the same members.</summary>
    public bool Equals(BagValue? other) =>
        other is not null && HasIntegers == other.HasIntegers && Members.AsEnumerable().SequenceEqual(other.Members.AsEnumerable());

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(HasIntegers, Members.Count);
}
