using Cslid.Core.Definitions;

namespace Cslid.Core.Layout;

/// <summary>
/// The names of the variables along one branch of a printed proof. A new variable is called what the user calls the
/// existentials in its place: those of the definitions if it is free, and those of the query if it is bound.
/// </summary>
internal sealed class NameScope
{
    private readonly Dictionary<TermId, string> names = [];
    private readonly HashSet<string> inUse = [];
    private readonly HashSet<string> reserved;
    private readonly Dictionary<(bool IsBound, Site Site), Supply> written = [];
    private readonly Dictionary<string, Supply> numbered = [];
    private readonly Stack<Action> undo = [];

    public NameScope(PreparedQuery prepared)
    {
        var succedent = prepared.Problem.Query is Entailment entailment ? entailment.Succedent.ToArray() : [];
        reserved = [.. prepared.Variables.Select(term => term.Name), .. succedent.SelectMany(Binders)];
        Array.ForEach(succedent, disjunct => Learn(disjunct, isBound: true));
        foreach (var definition in prepared.Problem.Vocabulary.Definitions)
        {
            definition.Clauses.Iter(clause => Learn(clause, isBound: false));
        }

        foreach (var definition in prepared.Problem.Vocabulary.Definitions)
        {
            foreach (var (position, parameter) in definition.Parameters.AsEnumerable().Index())
            {
                written.TryAdd((false, new(definition.Name, IsCell: false, position)), new(parameter));
            }
        }
    }

    /// <summary>The state to which <see cref="Undo"/> returns.</summary>
    public int Mark => undo.Count;

    public string this[TermId variable] => names[variable];

    public bool Has(TermId variable) => names.ContainsKey(variable);

    public void Undo(int mark)
    {
        while (undo.Count > mark)
        {
            undo.Pop()();
        }
    }

    public void Give(TermId variable, string name)
    {
        var isNew = inUse.Add(name);
        names[variable] = name;
        undo.Push(() =>
        {
            names.Remove(variable);
            _ = isNew && inUse.Remove(name);
        });
    }

    /// <summary>Names a variable after its site, which is the default one if it is in no atom.</summary>
    /// <param name="variable">It has no name yet.</param>
    /// <param name="site">Where it occurs.</param>
    /// <param name="stem">What is numbered if the user has no name for that site.</param>
    public void Choose(TermId variable, Site site, string stem)
    {
        var own = written.GetValueOrDefault((variable.IsBound, site));
        stem = own is not null && own.Stem.TrimEnd("0123456789").Length > 0 ? $"{own.Stem.TrimEnd("0123456789")}" : stem;
        Give(variable, (own is null ? null : Take(own)) ?? TakeNumbered(stem));
    }

    private static IEnumerable<string> Binders(SymbolicHeap heap) => heap.Exists.AsEnumerable().Concat(heap.Fresh.AsEnumerable());

    private static IEnumerable<(Site Site, Term Term)> Arguments(SpatialAtom atom) =>
        atom switch
        {
            PointsTo cell => cell.Fields.AsEnumerable().Prepend(cell.Root)
                .Select((term, i) => (new Site(cell.Tag.IfNone(""), IsCell: true, i), term)),
            Call call => call.Arguments.AsEnumerable().Select((term, i) => (new Site(call.Predicate, IsCell: false, i), term)),
            _ => [],
        };

    private void Learn(SymbolicHeap heap, bool isBound)
    {
        var (bound, placed) = (Binders(heap).ToHashSet(), new HashSet<string>());
        void Add(Site site, string name)
        {
            var supply = written[(isBound, site)] = written.GetValueOrDefault((isBound, site)) ?? new(name);
            supply.Names.AddRange(isBound || !reserved.Contains(name) ? [name] : []);
            placed.Add(name);
        }

        foreach (var (site, term) in heap.Atoms.AsEnumerable().SelectMany(Arguments))
        {
            if (term.IsVariable && bound.Contains(term.Name))
            {
                Add(site, term.Name);
            }
        }

        foreach (var name in Binders(heap).Where(name => !placed.Contains(name)))
        {
            Add(default, name);
        }
    }

    private string? Take(Supply supply)
    {
        var before = supply.Next;
        undo.Push(() => supply.Next = before);
        while (supply.Next < supply.Names.Count)
        {
            if (supply.Names[supply.Next++] is var name && !inUse.Contains(name))
            {
                return name;
            }
        }

        return null;
    }

    private string TakeNumbered(string stem)
    {
        var supply = numbered[stem] = numbered.GetValueOrDefault(stem) ?? new(stem);
        while (true)
        {
            if (Take(supply) is { } name)
            {
                return name;
            }

            var next = $"{stem}{++supply.LastNumber}";
            supply.Names.AddRange(reserved.Contains(next) ? [] : [next]);
        }
    }

    /// <summary>An argument of a predicate, or the address or a field of the cells with one tag.</summary>
    internal readonly record struct Site(string Head, bool IsCell, int Position);

    /// <summary>Names in the order of preference. Those before the next are in use on this branch.</summary>
    private sealed class Supply(string stem)
    {
        public string Stem => stem;

        public List<string> Names { get; } = [];

        public int Next { get; set; }

        public int LastNumber { get; set; }
    }
}
