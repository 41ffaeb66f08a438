namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// An arena allocator: it hands out short runs of numbers from a few large arrays, so that millions cost the collector nothing.
/// </summary>
internal sealed class Arena<T>
    where T : unmanaged
{
    private const int LargestBlock = 1 << 16;

    private T[] block = [];
    private int used;

    /// <summary>The run that <see cref="Take"/> would give, to write in before it is known to be needed.</summary>
    public Memory<T> Peek(int length)
    {
        if (used + length > block.Length)
        {
            (block, used) = (new T[Math.Max(length, Math.Clamp(2 * block.Length, 16, LargestBlock))], 0);
        }

        return block.AsMemory(used, length);
    }

    public Memory<T> Take(int length)
    {
        var run = Peek(length);
        used += length;
        return run;
    }
}
