using System.Numerics;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// Linear integer arithmetic for a <see cref="ClauseLearner"/>. Each inequality is a bound on a term. The rational simplex checks them as
/// they come, and the integer <see cref="Solver"/> is asked only about a whole assignment whose solution has fractions.
/// </summary>
internal sealed class BoundTheory : ITheory
{
    private readonly ClausalForm form;
    private readonly Polarities polarities;
    private readonly Func<TermId, BigInteger> initial;
    private readonly Meter meter;
    private readonly IncrementalSimplex simplex;
    private readonly Dictionary<Linear, TableauColumn> terms = [];

    // The inequalities on each term, from the weakest.
    private readonly Dictionary<TableauColumn, List<(BigInteger Least, int Variable)>> ladders = [];

    // Each variable that is an inequality says that a column is at least a value.
    private readonly Dictionary<int, (TableauColumn Column, BigInteger Least)> atoms = [];
    private readonly Stack<(int Position, TableauColumn Column, ColumnBound? Lower, ColumnBound? Upper)> replaced = [];

    public BoundTheory(ClausalForm form, Polarities polarities, Func<TermId, BigInteger> initial, Meter meter) =>
        (this.form, this.polarities, this.initial, this.meter, simplex) = (form, polarities, initial, meter, new(initial, meter));

    /// <summary>The model, once <see cref="Complete"/> has found one.</summary>
    public Func<TermId, BigInteger>? Values { get; private set; }

    /// <summary>The variables that bound a term with several bounds, each of which may follow from a disjunction of the others.</summary>
    public IEnumerable<int> Laddered =>
        ladders.Values.Where(ladder => ladder.Count > 1).SelectMany(ladder => ladder, (_, rung) => rung.Variable);

    /// <summary>
    /// Takes a new variable that is an inequality, and gives the clauses that order it among the other bounds of its term.
    /// </summary>
    public IEnumerable<ClauseStep.Arithmetic> Add(int variable, Comparison inequality)
    {
        var (direction, rung) = (inequality.Linear.Direction(), (Least: -inequality.Linear.Constant, variable));
        if (!terms.TryGetValue(direction, out var column))
        {
            terms[direction] = column = simplex.AddTerm(direction);
            ladders[column] = [];
        }

        var (ladder, at) = (ladders[column], ~ladders[column].BinarySearch(rung));
        ladder.Insert(at, rung);
        atoms[variable] = (column, rung.Least);
        return Arrays.Range(at, 2)
            .Keep(above => above > 0 && above < ladder.Count)
            .Convert(above => Farkas([(ladder[above].Variable, 1), (-ladder[above - 1].Variable, 1)]));
    }

    public void Assert(int literal, int position)
    {
        if (!atoms.TryGetValue(Math.Abs(literal), out var atom) || !polarities.IsNeeded(literal))
        {
            return;
        }

        var (column, least) = atom;
        if (literal > 0 ? !(column.Lower?.Value >= least) : !(column.Upper?.Value < least))
        {
            replaced.Push((position, column, column.Lower, column.Upper));
            (column.Lower, column.Upper) = literal > 0
                ? (new(least, literal), column.Upper)
                : (column.Lower, new ColumnBound(least - 1, literal));
            simplex.Tightened(column);
        }
    }

    public void Retract(int position)
    {
        while (replaced.TryPeek(out var last) && last.Position >= position)
        {
            (last.Column.Lower, last.Column.Upper) = (last.Lower, last.Upper);
            replaced.Pop();
        }
    }

    public ClauseStep.Arithmetic? Check() => simplex.Conflict() is { } bounds ? Farkas(bounds) : null;

    /// <summary>Bound propagation: a term that cannot rise, or fall, rules out the nearest bound beyond its value.</summary>
    public List<ClauseStep.Arithmetic> Propagate(Func<int, bool> isOpen)
    {
        var lemmas = new List<ClauseStep.Arithmetic>();
        void RuleOut(TableauRow row, int literal)
        {
            if (polarities.IsNeeded(literal) && isOpen(literal) && simplex.Entering(row, Math.Sign(literal)) is null)
            {
                lemmas.Add(Farkas(simplex.Explain(row, Math.Sign(literal), literal)));
            }
        }

        foreach (var row in simplex.Changed)
        {
            var (ladder, above) = (ladders[row.Basic], 0);
            for (meter.Scan(4); above < ladder.Count && row.Basic.CompareTo(ladder[above].Least) >= 0; above++)
            {
                meter.Scan(1);
            }

            RuleOut(row, above < ladder.Count ? ladder[above].Variable : 0);
            RuleOut(row, above > 0 ? -ladder[above - 1].Variable : 0);
        }

        simplex.Changed.Clear();
        return lemmas;
    }

    public ClauseStep.Arithmetic? Complete()
    {
        if (simplex.IntegerValues() is { } found)
        {
            Values = OrInitial(found);
            return null;
        }

        int[] literals = [.. terms.Values.SelectMany(column => new[] { column.Lower, column.Upper }).OfType<ColumnBound>()
            .Select(bound => bound.Literal)];
        var (branching, bounds) = (new Branching(meter), literals.Convert(InequalityOf));
        if (branching.Refute(bounds) is not { } contradiction)
        {
            var variables = Linears.Variables(bounds.Select(bound => bound.Linear));
            Values = OrInitial(variables.ToDictionary(variable => variable, branching.Values.GetValueOrDefault));
            return null;
        }

        int[] core =
            [.. contradiction.Support(0, meter).Where(fact => fact.Ground == Ground.Hypothesis).Select(fact => literals[fact.Serial])];
        return new(core.Convert(literal => -literal), ((Solution.Refuted)Solver.Solve(core.Convert(InequalityOf), meter)).Refutation);
    }

    public bool? Prefers(int variable) => atoms.TryGetValue(variable, out var atom) ? atom.Column.CompareTo(atom.Least) >= 0 : null;

    /// <summary>The clause that some literals are not all true, since a sum of multiples of them is false.</summary>
    private static ClauseStep.Arithmetic Farkas((int Literal, BigInteger Factor)[] bounds) =>
        new(bounds.Convert(bound => -bound.Literal), new([new Deduction.Sum([.. bounds.Select((bound, at) => (at, bound.Factor))])]));

    private Comparison InequalityOf(int literal) => form.InequalityOf(literal)!;

    private Func<TermId, BigInteger> OrInitial(Dictionary<TermId, BigInteger> found) =>
        term => term.IsNil ? 0 : found.TryGetValue(term, out var value) ? value : initial(term);
}
