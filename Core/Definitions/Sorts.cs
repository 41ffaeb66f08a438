using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// Which parameters, fields and variables are integers: those that a comparison reaches through arguments, = and ≠.
/// The kernel needs no sorts. They guide the search, and tell how a model is shown.
/// </summary>
internal sealed class Sorts
{
    // The places that must have one sort are joined as in a unifier, where each place is an existential.
    private readonly Unifier classes = new();
    private readonly Dictionary<(Symbol Symbol, int Width, int Position), TermId> slots = [];
    private readonly TermId integer = TermId.Existential(0), location = TermId.Existential(1);
    private readonly TermId[] variables;
    private int places = 2;

    /// <param name="signature">The definitions.</param>
    /// <param name="goals">Goals on the same variables.</param>
    /// <param name="highest">The number of the last of those variables.</param>
    public Sorts(Signature signature, Sequent[] goals, int highest)
    {
        foreach (var symbol in signature.Symbols)
        {
            var parameters = Arrays.Range(0, signature[symbol].Arity).Convert(at => Slot(symbol, signature[symbol].Arity, at));
            Array.ForEach(signature[symbol].Clauses, clause => Read(clause.Body, parameters));
        }

        variables = NewPlaces(highest);
        foreach (var formula in goals.SelectMany(goal => goal.Formulas).Distinct())
        {
            Read(formula, variables);
        }
    }

    /// <summary>Whether an address, or nil, is also used as an integer.</summary>
    public bool HasClash => IsInteger(location);

    /// <summary>For one of the goals' own variables.</summary>
    public bool IsIntegerVariable(TermId variable) =>
        variable.IsFree && variable.Code <= variables.Length && IsInteger(variables[variable.Code - 1]);

    /// <summary>For an argument of a call or a cell. A cell's address is at position 0.</summary>
    public bool IsInteger(Symbol symbol, int width, int position) =>
        slots.TryGetValue((symbol, width, position), out var slot) && IsInteger(slot);

    public bool IsInteger(Atom atom, int position) => IsInteger(atom.Symbol, atom.Args.Length, position);

    /// <summary>The terms that are integers in some formulas which share their variables, beside those that are known to be.</summary>
    public HashSet<TermId> IntegersIn(IEnumerable<TermId> known, params Formula[] formulas)
    {
        var found = formulas.SelectMany(formula => formula.Comparisons)
            .SelectMany(comparison => comparison.Linear.Terms)
            .Concat(known)
            .ToHashSet();
        found.UnionWith(
            formulas.SelectMany(formula => formula.Atoms).SelectMany(atom => atom.Args.Where((_, at) => IsInteger(atom, at))));
        var literals = formulas.SelectMany(formula => formula.Pure).Where(literal => literal.IsBinary).ToList();
        if (literals.Exists(literal => found.Contains(literal.A) != found.Contains(literal.B)))
        {
            var neighbours = literals.SelectMany(literal => new[] { (literal.A, literal.B), (literal.B, literal.A) })
                .ToLookup(pair => pair.Item1, pair => pair.Item2);
            for (var pending = new Stack<TermId>(found); pending.TryPop(out var term);)
            {
                neighbours[term].Where(found.Add).ToList().ForEach(pending.Push);
            }
        }

        return found;
    }

    /// <summary>All that a formula says of these integers, as comparisons.</summary>
    public static List<Comparison> Arithmetic(Formula formula, HashSet<TermId> integers) =>
        [.. formula.Comparisons, .. formula.Pure.Where(literal => literal.IsBinary && integers.Contains(literal.A)).Select(
            Comparison.From)];

    private bool IsInteger(TermId place) => classes.Resolve(place) == classes.Resolve(integer);

    private TermId[] NewPlaces(int count) => TermId.Existentials((places += count) - count, count);

    private TermId Slot(Symbol symbol, int width, int position) =>
        slots.TryGetValue((symbol, width, position), out var slot) ? slot : slots[(symbol, width, position)] = NewPlaces(1)[0];

    private void Read(Formula formula, TermId[] free)
    {
        var bound = NewPlaces(formula.BoundCount);
        TermId PlaceOf(TermId term) => term.IsNil ? location : term.IsFree ? free[term.Code - 1] : bound[term.BoundIndex];
        foreach (var atom in formula.Atoms)
        {
            for (var at = 0; at < atom.Args.Length; at++)
            {
                classes.Unify(PlaceOf(atom.Args[at]), atom.IsCell && at == 0 ? location : Slot(atom.Symbol, atom.Args.Length, at));
            }
        }

        foreach (var literal in formula.Pure)
        {
            classes.Unify(PlaceOf(literal.A), PlaceOf(literal.B));
        }

        foreach (var term in formula.Comparisons.SelectMany(comparison => comparison.Linear.Terms))
        {
            classes.Unify(PlaceOf(term), integer);
        }
    }
}
