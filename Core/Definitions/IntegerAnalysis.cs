using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Definitions;

/// <summary>What the search on integers knows of the definitions. Each kind of invariant is worked out on first use.</summary>
internal sealed class Background(PreparedQuery prepared, SearchContext context, Sorts sorts)
{
    private readonly Dictionary<Granularity, InvariantInference> measures = [];
    private HashSet<(Symbol Tag, int Width, int Position)>? forward;
    private bool? hasDisequalities;

    public PreparedQuery Prepared => prepared;

    public SearchContext Context => context;

    public Signature Signature => context.Signature;

    public Sorts Sorts => sorts;

    public Meter Meter => context.Meter;

    /// <summary>
    /// Whether a clause or the succedent asks for two locations to differ. If none does, few such facts are worth keeping.
    /// </summary>
    public bool HasDisequalities =>
        hasDisequalities ??= Signature
            .Predicates.SelectMany(predicate => predicate.Clauses, (_, clause) => clause.Body)
            .Concat(prepared.Problem.Goals[0].Right)
            .Any(formula => formula.Pure.Any(literal => literal.IsUp || (literal.IsDistinct && !literal.B.IsNil)));

    public InvariantInference Measures(Granularity granularity) =>
        measures.TryGetValue(granularity, out var known) ? known : measures[granularity] = new(Signature, sorts, granularity, Meter);

    public TermId? RootOf(Atom atom) => context.Roots.Of(atom);

    /// <summary>The arguments that are no integers, and not nil.</summary>
    public IEnumerable<TermId> Locations(Atom atom) => atom.Args.Where((term, at) => !term.IsNil && !sorts.IsInteger(atom, at));

    /// <summary>
    /// The locations that an atom leads on to: the fields that some clause follows, and the arguments that a call hands down.
    /// A pointer back is not among them.
    /// </summary>
    public IEnumerable<TermId> Exits(Atom atom)
    {
        forward ??=
        [
            .. from predicate in Signature.Predicates
               from clause in predicate.Clauses
               from cell in clause.Body.Atoms
               from at in Arrays.Range(1, cell.IsCell ? cell.Args.Length - 1 : 0)
               where clause.Body.Atoms.Any(other => other != cell && RootOf(other) == cell.Args[at])
               select (cell.Symbol, cell.Args.Length, at),
        ];
        bool IsExit(int at) =>
            atom.IsCell
                ? forward.Contains((atom.Symbol, atom.Args.Length, at))
                : context.Roots.Flow(atom.Symbol, atom.Symbol)[at] is not null;
        return atom.Args.Where((term, at) => term.IsFree && term != RootOf(atom) && !sorts.IsInteger(atom, at) && IsExit(at));
    }

    /// <summary>The bounds of a call's invariant, without its congruences.</summary>
    public Comparison[] Bounds(Atom atom) =>
        atom.IsCall
            ? Measures(Granularity.Convex)[atom.Symbol][0].Constraints.Convert(bound => bound.Map(Clause.Binding(atom.Args, [])))
            : [];

    /// <summary>What must hold for two lists of atoms to describe one heap: their bounds, and equal numbers of cells.</summary>
    /// <param name="left">Atoms of an antecedent.</param>
    /// <param name="right">Atoms of a disjunct.</param>
    /// <param name="newVariable">Gives a variable for the number of cells of a call.</param>
    public List<Comparison> Balance(Atom[] left, Atom[] right, Func<TermId> newVariable)
    {
        var facts = new List<Comparison>();
        Linear Cells(Atom atom)
        {
            if (atom.IsCell)
            {
                return Linear.Of(System.Numerics.BigInteger.One);
            }

            var count = newVariable();
            var bounds = atom.IsTrue
                ? [Linear.Of(TermId.Free(1)).NonNegative()]
                : Measures(Granularity.WithCells)[atom.Symbol][0].Constraints;
            facts.AddRange(bounds.Select(bound => bound.Map(Clause.Binding([.. atom.Args, count], []))));
            return Linear.Of(count);
        }

        Linear Total(Atom[] atoms) => atoms.Aggregate(Linear.Of(TermId.Nil), (sum, atom) => sum + Cells(atom));
        var balance = Comparison.Equal(Total(left), Total(right));
        return [.. facts, balance];
    }
}
