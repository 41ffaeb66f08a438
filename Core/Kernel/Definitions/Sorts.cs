using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Which parameters, fields and variables are integers: those that a comparison reaches through arguments, = and ≠. And which are
/// bags. The rules need no sorts. They tell whether a query has a meaning, and which values of a model must be locations.
/// </summary>
internal sealed class Sorts
{
    // The places that must have one sort are joined as in a unifier, where each place is an existential.
    // A bag is joined with its members.
    private readonly Unifier classes = new();

    // Where there are bags, this joins the places that are bags, and those that are not.
    private readonly Unifier? kinds;
    private readonly List<TermId> bagPlaces = [];
    private readonly Dictionary<(Symbol Symbol, int Width, int Position), TermId> slots = [];
    private readonly TermId integer = TermId.Existential(0), location = TermId.Existential(1), bag = TermId.Existential(2);
    private readonly TermId[] variables;
    private int places = 3;
    private HashSet<TermId>? keyClasses;

    /// <param name="signature">The definitions.</param>
    /// <param name="goals">Goals on the same variables.</param>
    /// <param name="highest">The number of the last of those variables.</param>
    /// <param name="meter">The budget, where the goals may be many.</param>
    public Sorts(Signature signature, Sequent[] goals, int highest, Meter? meter = null)
    {
        kinds = signature.HasBags ? new() : null;
        kinds?.Unify(integer, location);
        foreach (var symbol in signature.Symbols)
        {
            var parameters = Arrays.Range(0, signature[symbol].Arity).Convert(at => Slot(symbol, signature[symbol].Arity, at));
            Array.ForEach(signature[symbol].Clauses, clause => Read(clause.Body, parameters));
            if (signature[symbol].Condition is { } condition)
            {
                Read(condition, parameters);
            }
        }

        variables = NewPlaces(highest);
        foreach (var formula in Sequent.FormulasOf(goals))
        {
            meter?.Scan(2 * formula.Size);
            Read(formula, variables);
        }
    }

    /// <summary>Whether an address, or nil, is also used as an integer, or a bag as anything else.</summary>
    public bool HasClash => HasClashOfBags || IsInteger(location);

    public bool HasClashOfBags => IsBag(location);

    /// <summary>For one of the goals' own variables.</summary>
    public bool IsIntegerVariable(TermId variable) =>
        variable.IsFree && variable.Code <= variables.Length && IsInteger(variables[variable.Code - 1]);

    public bool IsBagVariable(TermId variable) =>
        variable.IsFree && variable.Code <= variables.Length && IsBag(variables[variable.Code - 1]);

    /// <summary>For one of the goals' own variables that is a bag.</summary>
    public bool HasIntegerMembers(TermId variable) => AreJoined(variables[variable.Code - 1], integer);

    public bool HasIntegerMembers(Atom atom, int position) => SlotOf(atom, position) is { } slot && AreJoined(slot, integer);

    public bool IsBag(Atom atom, int position) => kinds is not null && SlotOf(atom, position) is { } slot && IsBag(slot);

    /// <summary>
    /// Whether an argument has the sort of the members of a bag and of a field, and of no address. No verdict rests on this.
    /// </summary>
    public bool IsKey(Atom atom, int position) =>
        kinds is not null && SlotOf(atom, position) is { } slot && !IsBag(slot) && !AreJoined(slot, location)
        && (keyClasses ??= [.. bagPlaces.Select(classes.Resolve).Intersect(Fields().Select(classes.Resolve))])
            .Contains(classes.Resolve(slot));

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
        foreach (var place in sorts.variables.Take(highest).Concat(sorts.Fields())
            .Where(place => !sorts.AreJoined(place, sorts.integer)))
        {
            sorts.classes.Unify(place, sorts.location);
            sorts.kinds?.Unify(place, sorts.IsBag(place) ? sorts.bag : sorts.location);
        }

        Array.ForEach(more, formula => sorts.Read(formula, sorts.variables));
        return !sorts.HasClash;
    }

    private bool IsInteger(TermId place) => AreJoined(place, integer) && !IsBag(place);

    private bool IsBag(TermId place) => kinds is not null && kinds.Resolve(place) == kinds.Resolve(bag);

    private bool AreJoined(TermId one, TermId other) => classes.Resolve(one) == classes.Resolve(other);

    private IEnumerable<TermId> Fields() => slots.Where(slot => slot.Key.Symbol.IsTag).Select(slot => slot.Value);

    private TermId? SlotOf(Atom atom, int position) =>
        slots.TryGetValue((atom.Symbol, atom.Args.Length, position), out var slot) ? slot : null;

    private void Join(TermId one, TermId other)
    {
        classes.Unify(one, other);
        kinds?.Unify(one, other);
    }

    private TermId[] NewPlaces(int count) => TermId.Existentials((places += count) - count, count);

    private TermId Slot(Symbol symbol, int width, int position) =>
        slots.TryGetValue((symbol, width, position), out var slot) ? slot : slots[(symbol, width, position)] = NewPlaces(1)[0];

    private void Read(Circuit condition, TermId[] parameters)
    {
        var bound = NewPlaces(condition.Definitions.Length);
        TermId PlaceOf(TermId term) => term.IsNil ? location : Clause.Binding(parameters, bound)(term);
        Read(condition.Usage, parameters, bound);
        foreach (var test in condition.Nodes.OfType<Circuit.BagTest>())
        {
            var (bags, keys, members) =
                (test.Bags.Convert(PlaceOf), test.Keys.Convert(PlaceOf), test.IsOnIntegers ? integer : NewPlaces(1)[0]);
            Array.ForEach(bags.Then(keys), place => classes.Unify(place, members));
            Array.ForEach(bags, place => kinds?.Unify(place, bag));
            Array.ForEach(keys, place => kinds?.Unify(place, location));
            bagPlaces.AddRange(bags);
        }
    }

    private void Read(Formula formula, TermId[] free) => Read(formula, free, NewPlaces(formula.BoundCount));

    private void Read(Formula formula, TermId[] free, TermId[] bound)
    {
        TermId PlaceOf(TermId term) => term.IsNil ? location : term.IsFree ? free[term.Code - 1] : bound[term.BoundIndex];
        void ReadAtom(Atom atom)
        {
            for (var at = 0; at < atom.Args.Length; at++)
            {
                Join(PlaceOf(atom.Args[at]), atom.IsCell && at == 0 ? location : Slot(atom.Symbol, atom.Args.Length, at));
                if (atom.IsCell)
                {
                    kinds?.Unify(PlaceOf(atom.Args[at]), location);
                }
            }

            foreach (var mark in atom.Marks)
            {
                Join(PlaceOf(mark.A), location);
            }

            Array.ForEach(atom.Holes, ReadAtom);
        }

        Array.ForEach(formula.Atoms, ReadAtom);
        foreach (var literal in formula.Pure)
        {
            Join(PlaceOf(literal.A), PlaceOf(literal.B));
        }

        foreach (var term in formula.Comparisons.SelectMany(comparison => comparison.Linear.Terms))
        {
            Join(PlaceOf(term), integer);
        }
    }
}
