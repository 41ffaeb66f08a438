namespace Cslid.Core.Theories.Integers;

/// <summary>
/// Gaussian elimination on variables with the factor 1 or −1, whose solutions are integer terms. No solution mentions a solved one.
/// </summary>
internal sealed class UnitEquations
{
    private readonly HashSet<TermId> mentioned = [];

    public Dictionary<TermId, Linear> Solutions { get; private set; } = [];

    /// <summary>Whether solving for the variable would rewrite the solutions so far.</summary>
    public bool Mentions(TermId variable) => mentioned.Contains(variable);

    /// <summary>Solves an equation on unsolved variables for the newest of its open ones, and tells whether there was one.</summary>
    public bool Solve(Comparison equation, Func<TermId, bool> isOpen)
    {
        var unknowns = equation.Sign == Sign.Zero ? equation.Linear.Parts.Keep(part => part.Factor.IsUnit() && isOpen(part.Term)) : [];
        if (unknowns.Length == 0)
        {
            return false;
        }

        var variable = unknowns.MaxBy(part => Math.Abs(part.Term.Code)).Term;
        var value = equation.Linear.SolvedFor(variable);
        Solutions = Mentions(variable) ? Solutions.ToDictionary(old => old.Key, old => old.Value.Replace(variable, value)) : Solutions;
        Solutions[variable] = value;
        mentioned.UnionWith(value.Terms);
        return true;
    }

    /// <summary>Solves the equations that it can, from the shortest, and gives the other comparisons with the solutions put in.</summary>
    public Comparison[] SolveAll(IEnumerable<Comparison> comparisons, Func<TermId, bool> isOpen)
    {
        Comparison[] all = [.. comparisons];
        foreach (var equation in all.Where(one => one.Sign == Sign.Zero).OrderBy(one => one.Linear.Parts.Length))
        {
            Solve(Resolve(equation), isOpen);
        }

        return all.Convert(Resolve).Keep(comparison => !comparison.IsTrue).Unique();
    }

    public Linear Resolve(Linear value) =>
        Solutions.Count == 0 ? value : value.Substitute(term => Solutions.GetValueOrDefault(term) ?? Linear.Of(term));

    public Comparison Resolve(Comparison comparison) => Comparison.Of(Resolve(comparison.Linear), comparison.Sign);
}
