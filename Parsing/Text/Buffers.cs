using System.Buffers;
using Pidgin.Configuration;

namespace Cslid.Parsing;

/// <summary>
/// Lends Pidgin its scratch arrays from a stack of each thread's own. The shared pool times the processor on first use, which
/// takes longer than parsing a small file.
/// </summary>
internal sealed class Buffers : IArrayPoolProvider
{
    public static IConfiguration<Token> Configuration { get; } =
        Pidgin.Configuration.Configuration.Default<Token>().WithArrayPoolProvider(new Buffers());

    public ArrayPool<T> GetArrayPool<T>() => Pool<T>.Own;

    private sealed class Pool<T> : ArrayPool<T>
    {
        private const int Length = 16;
        private const int MostKept = 64;

        [ThreadStatic]
        private static Pool<T>? own;

        private readonly T[][] free = new T[MostKept][];
        private int count;

        public static Pool<T> Own => own ??= new();

        public override T[] Rent(int minimumLength) =>
            minimumLength <= Length && count > 0 ? free[--count] : new T[Math.Max(minimumLength, Length)];

        public override void Return(T[] array, bool clearArray = false)
        {
            if (array.Length == Length && count < MostKept)
            {
                Array.Clear(array);
                free[count++] = array;
            }
        }
    }
}
