namespace Cslid.Core.Search;

/// <summary>
/// A <see cref="Search{T}"/> with its result type erased. It is data that <see cref="Run"/> interprets with stacks of its own,
/// so a proof may be as deep as memory allows.
/// </summary>
internal abstract record Computation
{
    /// <summary>The first result, or null.</summary>
    public object? Run(SearchState state)
    {
        // An entry with no options gives the fallback of a Once.
        var choices = new Stack<(IEnumerator<Computation>? Options, Computation? Fallback, Continuation? Then)>();
        var (current, then) = (this, (Continuation?)null);
        while (true)
        {
            state.Meter.Tick();
            switch (current)
            {
                case Return result when then is null:
                    return result.Value;
                case Return result:
                    while (choices.Count > then.Height)
                    {
                        choices.Pop();
                    }

                    (current, then) = (then.Bind?.Resume(result.Value) ?? current, then.Next);
                    break;
                case Read read:
                    current = read.Resume(state);
                    break;
                case Once once:
                    choices.Push((null, once.Fallback, then));
                    (current, then) = (once.Body, new(null, choices.Count - 1, then));
                    break;
                case Choice choice:
                    choices.Push((choice.Options.GetEnumerator(), null, then));
                    while (choices.TryPeek(out var top) && top.Fallback is null && top.Options?.MoveNext() != true)
                    {
                        choices.Pop();
                    }

                    if (!choices.TryPeek(out var next))
                    {
                        return null;
                    }

                    (current, then) = (next.Options?.Current ?? choices.Pop().Fallback!, next.Then);
                    break;
                case Throw thrown:
                    while (then is { Bind: not Catch })
                    {
                        then = then.Next;
                    }

                    if (then is null)
                    {
                        return null;
                    }

                    while (choices.Count > then.Mark)
                    {
                        choices.Pop();
                    }

                    (current, then) = (((Catch)then.Bind!).Handle(thrown.Value), then.Next);
                    break;
                case Bind bind:
                    (current, then) = (bind.First, new(bind, int.MaxValue, then) { Mark = choices.Count });
                    break;
            }
        }
    }

    internal sealed record Return(object? Value) : Computation;

    internal abstract record Bind(Computation First) : Computation
    {
        public abstract Computation Resume(object? value);
    }

    internal sealed record Read(Func<SearchState, Computation> Resume) : Computation;

    internal sealed record Choice(IEnumerable<Computation> Options) : Computation;

    /// <summary>The first result of the body. If it has none, those of the fallback.</summary>
    internal sealed record Once(Computation Body, Computation? Fallback) : Computation;

    /// <summary>Abandons all that is under way, up to the nearest <see cref="Catch"/>.</summary>
    internal sealed record Throw(object Value) : Computation;

    /// <summary>The results of the body. If it throws, those of the handler.</summary>
    internal sealed record Catch(Computation First, Func<object, Computation> Handle) : Bind(First)
    {
        public override Computation Resume(object? value) => new Return(value);
    }

    /// <summary>What becomes of a result: it goes to a bind, or it drops the choices above a height.</summary>
    private sealed record Continuation(Bind? Bind, int Height, Continuation? Next)
    {
        /// <summary>How many choices were open when the bind began.</summary>
        public int Mark { get; init; }
    }
}
