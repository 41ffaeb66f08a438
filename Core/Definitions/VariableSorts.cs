namespace Cslid.Core.Definitions;

/// <summary>What the values of a variable, a parameter or a field are.</summary>
internal enum Sort
{
    Location,
    Integer,
    Bag,
}

/// <summary>The sort of each variable of some formulas. A variable that nothing uses as data is a location. It is immutable.</summary>
internal sealed class VariableSorts
{
    // The variables that are no locations.
    private readonly Dictionary<TermId, Sort> data;

    private VariableSorts(Dictionary<TermId, Sort> data) => this.data = data;

    public static VariableSorts AllLocations { get; } = new([]);

    /// <summary>The variables that are integers, in the order in which they were met.</summary>
    public IEnumerable<TermId> Integers => data.Keys.Where(IsInteger);

    /// <summary>The variables that are no locations.</summary>
    public IEnumerable<TermId> Data => data.Keys;

    public Sort this[TermId term] => data.GetValueOrDefault(term);

    /// <summary>The sort of the terms that a literal compares. ↓ and ↑ speak of locations.</summary>
    public Sort this[Literal literal] =>
        !literal.IsBinary ? Sort.Location : this[literal.A] is not Sort.Location and var sort ? sort : this[literal.B];

    public bool IsInteger(TermId term) => this[term] == Sort.Integer;

    /// <summary>All that a formula says of the integers, as comparisons.</summary>
    public List<Comparison> Arithmetic(Formula formula) =>
        [.. formula.Comparisons, .. formula.Pure.Keep(literal => this[literal] == Sort.Integer).Convert(Comparison.From)];

    /// <summary>Comparisons as a formula, in which each = and ≠ of locations is a literal.</summary>
    public Formula AsFormula(Comparison[] comparisons)
    {
        Literal? OnLocations(Comparison comparison) =>
            comparison.AsLiteral() is { } literal && this[literal] == Sort.Location ? literal : null;
        return new(
            [], [.. comparisons.Select(OnLocations).OfType<Literal>()], comparisons.Keep(comparison => OnLocations(comparison) is null));
    }

    public VariableSorts Keep(Func<TermId, bool> isKept) => new(data.Where(entry => isKept(entry.Key)).ToDictionary());

    public VariableSorts With(TermId variable, Sort sort) =>
        sort == Sort.Location || this[variable] == sort ? this : new(new(data) { [variable] = sort });

    /// <summary>These sorts, and those that a formula gives its variables by comparisons, arguments, = and ≠.</summary>
    public VariableSorts With(Formula formula, Sorts positions)
    {
        var found = data;
        bool Note(TermId term, Sort sort)
        {
            if (sort == Sort.Location || found.ContainsKey(term))
            {
                return false;
            }

            (found = found == data ? new(data) : found).Add(term, sort);
            return true;
        }

        foreach (var comparison in formula.Comparisons)
        {
            Array.ForEach(comparison.Linear.Parts, part => Note(part.Term, Sort.Integer));
        }

        foreach (var atom in formula.Atoms)
        {
            for (var at = 0; at < atom.Args.Length; at++)
            {
                Note(atom.Args[at], positions.SortOf(atom, at));
            }
        }

        var binary = formula.Pure.Keep(literal => literal.IsBinary);
        if (binary.Any(literal => found.ContainsKey(literal.A) != found.ContainsKey(literal.B)))
        {
            var neighbours = binary.Gather<Literal, (TermId From, TermId To)>(one => [(one.A, one.B), (one.B, one.A)])
                .ToLookup(pair => pair.From, pair => pair.To);
            for (var pending = new Stack<TermId>(found.Keys); pending.TryPop(out var term);)
            {
                neighbours[term].Where(other => Note(other, found[term])).ToList().ForEach(pending.Push);
            }
        }

        return found == data ? this : new(found);
    }
}
