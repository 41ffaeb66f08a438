using System.Diagnostics.CodeAnalysis;

namespace Cslid.Parsing;

/// <summary>
/// A value, or the first error on the way to it. It is an <see cref="Either{L, R}"/> cut down to what the readers use,
/// because they pass one per token and each instance of the full type is more code to load.
/// </summary>
internal readonly struct Parsed<T>
{
    private readonly T value;
    private readonly InputError? error;

    private Parsed(T value, InputError? error) => (this.value, this.error) = (value, error);

    public static implicit operator Parsed<T>(T value) => new(value, null);

    public static implicit operator Parsed<T>(InputError error) => new(default!, error);

    /// <summary>For loops, where a chain of <see cref="Bind"/> would grow the stack.</summary>
    public bool Fails([NotNullWhen(true)] out InputError? failure, out T result)
    {
        (failure, result) = (error, value);
        return failure is not null;
    }

    public Parsed<TNext> Bind<TNext>(Func<T, Parsed<TNext>> next) => error is null ? next(value) : error;

    public Parsed<TNext> Select<TNext>(Func<T, TNext> map) => error is null ? map(value) : error;

    public Parsed<TResult> SelectMany<TNext, TResult>(Func<T, Parsed<TNext>> next, Func<T, TNext, TResult> combine) =>
        error is not null ? error : next(value).Fails(out var failure, out var result) ? failure : combine(value, result);

    public InputError? Error => error;

    /// <summary>The value of a step that is repeated, and that succeeded the first time.</summary>
    public T Again() => error is null ? value : throw new System.Diagnostics.UnreachableException(error.Cause);
}

/// <summary>Steps over lists that stop at the first error.</summary>
internal static class Parsed
{
    /// <summary>As a member of the struct, this would make the native build set up an either for every type that is parsed.</summary>
    public static Either<InputError, T> ToEither<T>(this Parsed<T> parsed) =>
        parsed.Fails(out var error, out var value) ? Either<InputError, T>.Left(error) : Either<InputError, T>.Right(value);

    public static Parsed<TResult[]> Each<T, TResult>(this T[] items, Func<T, Parsed<TResult>> step) =>
        items.Each(step, static (map, item, _) => map(item));

    public static Parsed<TResult[]> Each<T, TResult>(this T[] items, Func<T, int, Parsed<TResult>> step) =>
        items.Each(step, static (map, item, index) => map(item, index));

    /// <summary>With no closure, for inner loops: a short run spends most of its time touching new memory.</summary>
    public static Parsed<TResult[]> Each<T, TState, TResult>(
        this T[] items, TState state, Func<TState, T, int, Parsed<TResult>> step)
    {
        var results = new TResult[items.Length];
        for (var i = 0; i < results.Length; i++)
        {
            if (step(state, items[i], i).Fails(out var error, out results[i]))
            {
                return error;
            }
        }

        return results;
    }

    public static Parsed<TState> Thread<T, TState>(this IEnumerable<T> items, TState state, Func<TState, T, Parsed<TState>> step)
    {
        foreach (var item in items)
        {
            if (step(state, item).Fails(out var error, out state))
            {
                return error;
            }
        }

        return state;
    }
}
