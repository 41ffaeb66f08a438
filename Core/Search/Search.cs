using Cslid.Core.Search;

namespace Cslid;

/// <summary>
/// The nondeterminism monad: a lazy computation with any number of results, for use in LINQ query syntax. When a later
/// <c>from</c> has no result, an earlier one goes on to its next. The prover runs it, within the budget of a query.
/// </summary>
public sealed class Search<T>
{
    internal Search(Computation computation) => Computation = computation;

    internal Computation Computation { get; }

    /// <summary>The results of the next search, for each result of this one in turn.</summary>
    public Search<TResult> Bind<TResult>(Func<T, Search<TResult>> next) =>
        new(new Bound<TResult>(Computation, next));

    /// <summary>Each result, mapped.</summary>
    public Search<TResult> Select<TResult>(Func<T, TResult> map) => Bind(value => Search.Return(map(value)));

    /// <summary><see cref="Bind"/>, for a second <c>from</c>.</summary>
    public Search<TResult> SelectMany<TNext, TResult>(Func<T, Search<TNext>> next, Func<T, TNext, TResult> map) =>
        Bind(value => next(value).Select(other => map(value, other)));

    /// <summary>The results that pass a test.</summary>
    public Search<T> Where(Func<T, bool> test) => Bind(value => test(value) ? Search.Return(value) : Search.Fail<T>());

    /// <summary>The results of this search, and then those of the other, which is not built before they are needed.</summary>
    public Search<T> Or(Func<Search<T>> other) =>
        new(new Computation.Choice([Computation, new Computation.Read(_ => other().Computation)]));

    /// <summary>The first result, with no backtracking into this search afterwards.</summary>
    public Search<T> Once() => new(new Computation.Once(Computation, null));

    /// <summary>The first result, or null if there is none.</summary>
    internal Search<T?> Optional() => new(new Computation.Once(Computation, new Computation.Return(default(T))));

    /// <summary>These results, unless the search throws such a value. Then those of the handler.</summary>
    internal Search<T> Catch<TThrown>(Func<TThrown, Search<T>> handle) =>
        new(new Computation.Catch(Computation, value =>
            value is TThrown thrown ? handle(thrown).Computation : new Computation.Throw(value)));

    private sealed record Bound<TResult>(Computation First, Func<T, Search<TResult>> Next) : Computation.Bind(First)
    {
        public override Computation Resume(object? value) => Next((T)value!).Computation;
    }
}

/// <summary>The simplest searches.</summary>
public static class Search
{
    internal static Search<SearchState> State { get; } = new(new Computation.Read(state => new Computation.Return(state)));

    /// <summary>One result.</summary>
    public static Search<T> Return<T>(T value) => new(new Computation.Return(value));

    /// <summary>No result.</summary>
    public static Search<T> Fail<T>() => new(new Computation.Choice([]));

    /// <summary>Each of the values in turn. The sequence is read no further than the search needs.</summary>
    public static Search<T> Choose<T>(IEnumerable<T> values) =>
        new(new Computation.Choice(values.Select(value => (Computation)new Computation.Return(value))));

    /// <summary>Abandons the search, with all its choices, up to the nearest <see cref="Search{T}.Catch"/> of such a value.</summary>
    internal static Search<T> Throw<T>(object value) => new(new Computation.Throw(value));

    /// <summary>The value, or failure if there is none.</summary>
    internal static Search<T> Require<T>(T? value)
        where T : class => value is null ? Fail<T>() : Return(value);
}
