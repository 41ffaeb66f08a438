using Cslid.Core.Kernel.Models;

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
        var choices = new Stack<(IEnumerator<Computation> Options, Continuation? Then)>();
        var (current, then) = (this, (Continuation?)null);
        while (true)
        {
            state.Meter.Tick();
            switch (current)
            {
                case Return(var value) when then is null:
                    return value;
                case Return(var value):
                    (current, then) = (then.Resume(value), then.Next);
                    break;
                case Bind(var first, var resume):
                    (current, then) = (first, new(resume, then));
                    break;
                case Read(var resume):
                    current = resume(state);
                    break;
                case Once(var body):
                    (current, then) = (body, new(Commit(choices, choices.Count), then));
                    break;
                case Choice(var options):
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

    private static Func<object?, Computation> Commit<TChoice>(Stack<TChoice> choices, int height) =>
        value =>
        {
            while (choices.Count > height)
            {
                choices.Pop();
            }

            return new Return(value);
        };

    internal sealed record Return(object? Value) : Computation;

    internal sealed record Bind(Computation First, Func<object?, Computation> Resume) : Computation;

    internal sealed record Read(Func<SearchState, Computation> Resume) : Computation;

    internal sealed record Choice(IEnumerable<Computation> Options) : Computation;

    internal sealed record Once(Computation Body) : Computation;

    private sealed record Continuation(Func<object?, Computation> Resume, Continuation? Next);
}
