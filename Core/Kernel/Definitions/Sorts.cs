namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Which parameters, fields and variables are integers: those that a comparison reaches through arguments, = and ≠.
/// The rules need no sorts. They tell whether a query has a meaning, and which values of a model must be locations.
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
    /// <param name="meter">The budget, where the goals may be many.</param>
    public Sorts(Signature signature, Sequent[] goals, int highest, Meter? meter = null)
    {
        foreach (var symbol in signature.Symbols)
        {
            var parameters = Arrays.Range(0, signature[symbol].Arity).Convert(at => Slot(symbol, signature[symbol].Arity, at));
            Array.ForEach(signature[symbol].Clauses, clause => Read(clause.Body, parameters));
            if (signature[symbol].Condition is { } condition)
            {
                Read(condition.Usage, parameters);
            }
        }

        variables = NewPlaces(highest);
        foreach (var formula in Sequent.FormulasOf(goals))
        {
            meter?.Scan(2 * formula.Size);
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

    /// <summary>
    /// Whether more formulas fit the sorts that the given ones have, where each variable and each field that is no integer is a
    /// location. The variables above <paramref name="highest"/> are new, and may have either sort.
    /// </summary>
    public static bool AreKept(Signature signature, Formula[] given, int highest, Formula[] more)
    {
        var all = more.Aggregate(highest, (most, formula) => Math.Max(most, formula.Highest));
        var sorts = new Sorts(signature, given.Convert(formula => new Sequent(formula, [])), all);
        var fields = sorts.slots.Where(slot => slot.Key.Symbol.IsTag).Select(slot => slot.Value);
        foreach (var place in sorts.variables.Take(highest).Concat(fields).Where(place => !sorts.IsInteger(place)))
        {
            sorts.classes.Unify(place, sorts.location);
        }

        Array.ForEach(more, formula => sorts.Read(formula, sorts.variables));
        return !sorts.HasClash;
    }

    private bool IsInteger(TermId place) => classes.Resolve(place) == classes.Resolve(integer);

    private TermId[] NewPlaces(int count) => TermId.Existentials((places += count) - count, count);

    private TermId Slot(Symbol symbol, int width, int position) =>
        slots.TryGetValue((symbol, width, position), out var slot) ? slot : slots[(symbol, width, position)] = NewPlaces(1)[0];

    private void Read(Formula formula, TermId[] free)
    {
        var bound = NewPlaces(formula.BoundCount);
        TermId PlaceOf(TermId term) => term.IsNil ? location : term.IsFree ? free[term.Code - 1] : bound[term.BoundIndex];
        void ReadAtom(Atom atom)
        {
            for (var at = 0; at < atom.Args.Length; at++)
            {
                classes.Unify(PlaceOf(atom.Args[at]), atom.IsCell && at == 0 ? location : Slot(atom.Symbol, atom.Args.Length, at));
            }

            foreach (var mark in atom.Marks)
            {
                classes.Unify(PlaceOf(mark.A), location);
            }

            Array.ForEach(atom.Holes, ReadAtom);
        }

        Array.ForEach(formula.Atoms, ReadAtom);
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
