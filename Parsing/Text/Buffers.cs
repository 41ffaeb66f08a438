using System.Buffers;
using Pidgin;
using Pidgin.Configuration;

namespace Cslid.Parsing;

/// <summary>
/// Gives Pidgin new scratch arrays, of which the grammars need few. The shared pool times the processor on first use, which
/// takes longer than parsing a small file.
/// </summary>
internal sealed class Buffers : IArrayPoolProvider
{
    // Naming the one instance that Pidgin asks for spares the native build making its type at run time.
    private readonly object expected = new Unpooled<Expected<Token>>();

    public static IConfiguration<Token> Configuration { get; } =
        Pidgin.Configuration.Configuration.Default<Token>().WithArrayPoolProvider(new Buffers());

    public ArrayPool<T> GetArrayPool<T>() => expected as ArrayPool<T> ?? new Unpooled<T>();

    private sealed class Unpooled<T> : ArrayPool<T>
    {
        public override T[] Rent(int minimumLength) => new T[minimumLength];

        public override void Return(T[] array, bool clearArray = false) { }
    }
}
