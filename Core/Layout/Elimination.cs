namespace Cslid.Core.Layout;

/// <summary>
/// Solves the equations of a formula for the variables that a reader has not met, so that <c>z = n - 1 &amp; list(y, z)</c>
/// prints as <c>list(y, n - 1)</c>. No solution mentions a solved variable.
/// </summary>
internal sealed class Elimination
{
    // A longer term reads better under a name, and would make the proof grow with each use.
    private const int MostSummands = 6;

    private readonly Dictionary<TermId, Linear> solutions = [];
    private readonly HashSet<TermId> mentioned = [];

    /// <param name="formula">The equations are its own.</param>
    /// <param name="valueOf">What each of its terms stands for.</param>
    /// <param name="isOpen">Which variables of those values may be solved for. The latest is taken.</param>
    public Elimination(Formula formula, Func<TermId, Linear> valueOf, Func<TermId, bool> isOpen)
    {
        var equations = formula.Comparisons
            .Where(comparison => comparison.Sign == Sign.Zero)
            .Select(equation => equation.Linear.Substitute(valueOf))
            .Concat(formula.Pure.Where(literal => literal.IsEqual).Select(literal => valueOf(literal.A) - valueOf(literal.B)));
        foreach (var equation in equations)
        {
            var zero = Comparison.Of(Resolve(equation), Sign.Zero).Linear;
            var unknowns = zero.Parts.Keep(part =>
                (part.Factor == 1 || part.Factor == -1) && isOpen(part.Term) && !mentioned.Contains(part.Term));
            if (unknowns.Length > 0 && zero.Parts.Length <= MostSummands + 1)
            {
                var (variable, factor) = unknowns.MaxBy(part => Math.Abs(part.Term.Code));
                solutions[variable] = Linear.Of(variable) - (factor * zero);
                mentioned.UnionWith(solutions[variable].Terms);
            }
        }
    }

    public bool Solves(TermId variable) => solutions.ContainsKey(variable);

    public Linear Resolve(Linear value) =>
        solutions.Count == 0 ? value : value.Substitute(term => solutions.GetValueOrDefault(term) ?? Linear.Of(term));
}
