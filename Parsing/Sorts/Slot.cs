namespace Cslid.Parsing;

/// <summary>
/// A term of a constraint or an atom. The terms of an atom are counted as written, and then come the addresses inside it
/// and those outside it.
/// </summary>
/// <param name="Conjunct">The constraint or the atom.</param>
/// <param name="Index">Which of its terms.</param>
/// <param name="Term">That term, or the part of it that is meant.</param>
internal sealed record Use(object Conjunct, int Index, Term Term);

/// <summary>A use that joins something that is used as an integer with something that is used as an address.</summary>
internal sealed record Clash(Use At, Use AsInteger, Use AsAddress);

/// <summary>A variable, a parameter or a field, in a union-find structure of those that have the same sort.</summary>
internal sealed class Slot
{
    private Slot? parent;
    private int size = 1;
    private Use? asInteger;
    private Use? asAddress;

    public bool IsInteger => Root.asInteger is not null;

    public bool IsAddress => Root.asAddress is not null;

    // Joining by size keeps the paths short, so reading changes nothing and any thread may do it.
    private Slot Root => parent?.Root ?? this;

    public static Slot Integer(Use use) => new() { asInteger = use };

    public static Slot Address(Use use) => new() { asAddress = use };

    /// <summary>A slot that knows what this one does, and can be joined without changing it. Slots of one sort share a copy.</summary>
    public Slot CopyIn(Dictionary<Slot, Slot> copies) => copies.TryGetValue(Root, out var copy)
        ? copy
        : copies[Root] = new() { asInteger = Root.asInteger, asAddress = Root.asAddress };

    /// <summary>Gives the two the same sort, unless they clash. The reasons of this one are kept before the other's.</summary>
    public Clash? Join(Slot other, Use at)
    {
        var (first, second) = (Root, other.Root);
        var (integer, address) = (first.asInteger ?? second.asInteger, first.asAddress ?? second.asAddress);
        if (integer is not null && address is not null)
        {
            return new(at, integer, address);
        }

        if (first != second)
        {
            var (large, small) = first.size >= second.size ? (first, second) : (second, first);
            (small.parent, large.size, large.asInteger, large.asAddress) = (large, large.size + small.size, integer, address);
        }

        return null;
    }
}
