namespace Cslid.Host;

/// <summary>
/// What <c>ulimit -v</c> allows. The runtime reserves half of it for the heap, and a collection needs room there too. Stacks and
/// the C library share the other half, and running out of that is a crash.
/// </summary>
internal static class AddressSpace
{
    /// <summary>
    /// Large arrays and garbage can take twice the room of what is live. The runtime may crash, not throw, when it comes to the last
    /// regions of its half, so a query must stop well before them.
    /// </summary>
    public static long Heap => Bytes / 8;

    public static long Stack => Bytes / 16;

    public static int Threads => (int)Math.Min(1 + (Bytes >> 30), int.MaxValue);

    private static long Bytes { get; } = ResourceLimit.Soft(Resource.AddressSpace);
}
