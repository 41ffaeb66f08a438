using Cslid.Core.Kernel.Arithmetic;

namespace Cslid.Core.Theories.Integers;

/// <summary>What the solver says of some comparisons.</summary>
internal abstract record Solution
{
    private Solution() { }

    public sealed record Satisfied(Valuation Valuation) : Solution;

    public sealed record Refuted(Refutation Refutation) : Solution;
}

/// <summary>Decides conjunctions of comparisons over the integers. It is not trusted: the kernel checks what it finds.</summary>
internal static class Solver
{
    /// <summary>Values, small where that is easy, or a refutation that cites the constraints by their indices.</summary>
    public static Solution Solve(IReadOnlyList<Comparison> constraints, Meter meter)
    {
        var branching = new Branching(meter);
        return branching.Refute(constraints) is { } contradiction
            ? new Solution.Refuted(RefutationWriter.Write(contradiction, constraints, meter))
            : new Solution.Satisfied(new(branching.Values));
    }

    public static Valuation? Satisfy(IReadOnlyList<Comparison> constraints, Meter meter)
    {
        var branching = new Branching(meter);
        return branching.Refute(constraints) is null ? new(branching.Values) : null;
    }

    /// <summary>Whether every integer solution of the hypotheses satisfies the comparison, as it does if there is none.</summary>
    public static bool Entails(IReadOnlyList<Comparison> hypotheses, Comparison comparison, Meter meter)
    {
        meter.Scan(hypotheses.Count);
        return comparison.IsTrue
            || hypotheses.Contains(comparison)
            || new Branching(meter).Refute([comparison.Negation, .. hypotheses]) is not null;
    }
}
