using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Search;

/// <summary>
/// The nondeterminism monad: a computation with any number of results, over a <see cref="SearchState"/>.
/// It is data that <see cref="Searches.Run"/> interprets with stacks of its own, so a proof may be as deep as memory allows.
/// </summary>
internal readonly record struct Search<T>(Searches.Program Program)
    where T : class?
{
    public Search<TResult> Bind<TResult>(Func<T, Search<TResult>> next)
        where TResult : class? => new(new Searches.Program.Bind(Program, value => next((T)value!).Program));

    public Search<TResult> Select<TResult>(Func<T, TResult> map)
        where TResult : class? => Bind(value => Searches.Return(map(value)));

    public Search<TResult> SelectMany<TNext, TResult>(Func<T, Search<TNext>> next, Func<T, TNext, TResult> map)
        where TNext : class?
        where TResult : class? => Bind(value => next(value).Select(other => map(value, other)));

    /// <summary>The first result, with no backtracking into the computation afterwards.</summary>
    public Search<T> Once() => new(new Searches.Program.Once(Program));

    /// <summary>The first result of this, or if it has none, of the other.</summary>
    public Search<T> OrElse(Func<Search<T>> other)
    {
        var program = Program;
        return new Search<T>(new Searches.Program.Choice([program, new Searches.Program.Read(_ => other().Program)])).Once();
    }

    /// <summary>The first result, or null if there is none.</summary>
    public Search<T?> Optional() => new Search<T?>(Program).OrElse(() => Searches.Return<T?>(null));
}

/// <summary>The constructors of the monad, and its interpreter.</summary>
internal static class Searches
{
    public static Search<SearchState> State => new(new Program.Read(state => new Program.Return(state)));

    public static Search<T> Return<T>(T value)
        where T : class? => new(new Program.Return(value));

    public static Search<T> Fail<T>()
        where T : class? => new(new Program.Choice([]));

    /// <summary>Each of the values in turn. The sequence is read no further than the search needs.</summary>
    public static Search<T> Choose<T>(IEnumerable<T> values)
        where T : class? => new(new Program.Choice(values.Select(value => (Program)new Program.Return(value))));

    /// <summary>The value, or failure if there is none.</summary>
    public static Search<T> Require<T>(T? value)
        where T : class => value is null ? Fail<T>() : Return(value);

    /// <summary>The first result, or null.</summary>
    public static T? Run<T>(Search<T> search, SearchState state)
        where T : class
    {
        var choices = new Stack<(IEnumerator<Program> Options, Continuation? Then)>();
        var (current, then) = (search.Program, (Continuation?)null);
        while (true)
        {
            state.Meter.Tick();
            switch (current)
            {
                case Program.Return(var value) when then is null:
                    return (T?)value;
                case Program.Return(var value):
                    (current, then) = (then.Resume(value), then.Next);
                    break;
                case Program.Bind(var first, var resume):
                    (current, then) = (first, new(resume, then));
                    break;
                case Program.Read(var resume):
                    current = resume(state);
                    break;
                case Program.Once(var body):
                    (current, then) = (body, new(Commit(choices, choices.Count), then));
                    break;
                case Program.Choice(var options):
                    choices.Push((options.GetEnumerator(), then));
                    while (choices.Count > 0 && !choices.Peek().Options.MoveNext())
                    {
                        choices.Pop();
                    }

                    if (choices.Count == 0)
                    {
                        return null;
                    }

                    (current, then) = (choices.Peek().Options.Current, choices.Peek().Then);
                    break;
            }
        }
    }

    private static Func<object?, Program> Commit<TChoice>(Stack<TChoice> choices, int height) =>
        value =>
        {
            while (choices.Count > height)
            {
                choices.Pop();
            }

            return new Program.Return(value);
        };

    /// <summary>A computation with its result type erased. <see cref="Search{T}"/> keeps the types straight.</summary>
    internal abstract record Program
    {
        internal sealed record Return(object? Value) : Program;

        internal sealed record Bind(Program First, Func<object?, Program> Resume) : Program;

        internal sealed record Read(Func<SearchState, Program> Resume) : Program;

        internal sealed record Choice(IEnumerable<Program> Options) : Program;

        internal sealed record Once(Program Body) : Program;
    }

    private sealed record Continuation(Func<object?, Program> Resume, Continuation? Next);
}
