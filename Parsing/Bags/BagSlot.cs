namespace Cslid.Parsing;

/// <summary>A term as it is used.</summary>
/// <param name="At">Where it is written.</param>
/// <param name="Role">What the use makes of it, such as "a field".</param>
internal sealed record BagUse(Token At, string Role);

/// <summary>A term or a parameter, in a union-find structure of those that are all bags, or all no bags.</summary>
internal sealed class BagSlot
{
    private BagSlot? parent;
    private int size = 1;
    private BagUse? asBag;
    private BagUse? asOther;

    public bool IsBag => Root.asBag is not null;

    private BagSlot Root => parent?.Root ?? this;

    public static BagSlot Bag(Token at) => new() { asBag = new(at, "a bag") };

    public static BagSlot Other(Token at, string role) => new() { asOther = new(at, role) };

    /// <summary>A slot that knows what this one does, and can be joined without changing it. Slots of one sort share a copy.</summary>
    public BagSlot CopyIn(Dictionary<BagSlot, BagSlot> copies) =>
        copies.TryGetValue(Root, out var copy) ? copy : copies[Root] = new() { asBag = Root.asBag, asOther = Root.asOther };

    /// <summary>Gives the two the same sort, or the error at the term that would join them.</summary>
    public InputError? Join(BagSlot other, Token at)
    {
        var (large, small) = Root.size >= other.Root.size ? (Root, other.Root) : (other.Root, Root);
        var (bag, noBag) = (Root.asBag ?? other.Root.asBag, Root.asOther ?? other.Root.asOther);
        if (bag is not null && noBag is not null)
        {
            return Clash(at, bag, noBag);
        }

        if (large != small)
        {
            (small.parent, large.size, large.asBag, large.asOther) = (large, large.size + small.size, bag, noBag);
        }

        return null;
    }

    private static InputError Clash(Token at, BagUse bag, BagUse other)
    {
        if (bag.At == other.At)
        {
            return at.Error($"sort clash at {at}: a bag cannot be {other.Role}");
        }

        string Where(BagUse use) => use.At == at ? "here" : $"at {use.At.Position}";
        InputError[] Note(BagUse use) => use.At == at ? [] : [use.At.Error($"{use.At} is {use.Role} here")];
        return at.Error($"sort clash at {at}: what is a bag {Where(bag)} is {other.Role} {Where(other)}") with
        {
            Notes = new([.. Note(bag), .. Note(other)]),
        };
    }
}
