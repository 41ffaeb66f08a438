namespace Cslid.Parsing;

/// <summary>Definitions that wait for a predicate which they reach, and which is not defined yet.</summary>
internal sealed class PendingDefinitions
{
    private readonly OrderedDictionary<string, Waiting> waiting = [];

    /// <summary>Why a query cannot call this predicate yet, if it cannot.</summary>
    public string? Lacked(string predicate) => waiting.GetValueOrDefault(predicate)?.Lacked;

    /// <summary>Takes new definitions, and gives all those that now have every predicate that they reach, in their order.</summary>
    public Definition[] Add(Definition[] definitions, Func<string, bool> isDefined)
    {
        Array.ForEach(definitions, definition => waiting.Add(definition.Name, new(definition)));
        var callers = waiting.Values.SelectMany(caller => caller.Callees.Select(callee => (callee, caller)))
            .ToLookup(call => call.callee, call => call.caller);
        foreach (var entry in waiting.Values)
        {
            entry.Lacked = null;
        }

        foreach (var missing in callers.Select(group => group.Key).Where(name => !isDefined(name)))
        {
            MarkCallers(missing, callers);
        }

        Waiting[] all = [.. waiting.Values];
        waiting.Clear();
        Array.ForEach(Array.FindAll(all, entry => entry.Lacked is not null), entry => waiting.Add(entry.Definition.Name, entry));
        return [.. all.Where(entry => entry.Lacked is null).Select(entry => entry.Definition)];
    }

    private static void MarkCallers(string missing, ILookup<string, Waiting> callers)
    {
        var reached = new Stack<string>([missing]);
        while (reached.TryPop(out var name))
        {
            foreach (var caller in callers[name].Where(caller => caller.Lacked is null))
            {
                caller.Lacked = missing;
                reached.Push(caller.Definition.Name);
            }
        }
    }

    private sealed class Waiting(Definition definition)
    {
        public Definition Definition => definition;

        public string[] Callees { get; } = Conjuncts.Callees(definition.AsWritten.Clauses.AsEnumerable());

        public string? Lacked { get; set; }
    }
}
