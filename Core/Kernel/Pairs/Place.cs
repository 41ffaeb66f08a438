namespace Cslid.Core.Kernel.Pairs;

/// <summary>What is known of where an address lies in the heap of a formula. The default is nothing.</summary>
internal readonly record struct Place
{
    private readonly int code;

    private Place(int code) => this.code = code;

    public static Place Unknown => default;

    /// <summary>The address is not allocated. Nil is here.</summary>
    public static Place Outside => new(-1);

    /// <summary>Some atom allocates the address.</summary>
    public static Place Somewhere => new(-2);

    /// <summary>The position of the atom that allocates the address, if that is known.</summary>
    public int? Atom => code > 0 ? code - 1 : null;

    public bool IsAllocated => code > 0 || this == Somewhere;

    public static Place In(int atom) => new(atom + 1);

    /// <summary>Whether no address has both places.</summary>
    public bool Excludes(Place other) =>
        code != other.code && code != 0 && other.code != 0 && (this == Outside || other == Outside || (code > 0 && other.code > 0));

    /// <summary>The more telling of two places that do not exclude each other.</summary>
    public Place And(Place other) => this == Unknown || (this == Somewhere && other != Unknown) ? other : this;
}
