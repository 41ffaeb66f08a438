using Cslid.Core.Kernel.Arithmetic;

namespace Cslid.Core.Kernel.Conditions;

/// <summary>A step of a <see cref="ClausalRefutation"/>, which adds a clause.</summary>
internal abstract record ClauseStep(int[] Literals)
{
    /// <summary>A clause of inequalities. The refutation is of their negations, in this order.</summary>
    internal sealed record Arithmetic(int[] Literals, Refutation Refutation) : ClauseStep(Literals);

    /// <summary>
    /// Where its literals are false, each of the clauses at these places in turn leaves one literal, which must then be true. The last
    /// leaves none.
    /// </summary>
    internal sealed record Learned(int[] Literals, int[] Reasons) : ClauseStep(Literals);
}

/// <summary>
/// A proof that no integers satisfy what a <see cref="ClausalForm"/> requires, by reverse unit propagation with hints, as in LRAT. It
/// runs on a list of clauses that begins as those of the form, from place 0, and ends with the empty clause.
/// </summary>
/// <remarks>
/// Soundness. If some integers did, they would make every clause of the form true. A clause of arithmetic is true of all integers, and a
/// learned one wherever its reasons are. So the empty clause would be true too.
/// </remarks>
internal sealed record ClausalRefutation(ClauseStep[] Steps)
{
    /// <summary>What is added to the form first, in this order.</summary>
    public BagInstance[] Instances { get; init; } = [];

    /// <summary>Whether the steps, which may have any numbers, refute the form.</summary>
    public bool Refutes(ClausalForm form, Meter meter)
    {
        if (!Instances.All(instance => form.Bags?.Add(instance) == true))
        {
            return false;
        }

        meter.Scan(form.Clauses.Count);
        List<int[]> clauses = [.. form.Clauses];
        bool IsLiteral(int literal) => literal != 0 && literal >= -form.Highest && literal <= form.Highest;
        foreach (var step in Steps)
        {
            meter.Tick(1 + (step.Literals.Length / 8));
            var follows = step.Literals.All(IsLiteral) && step switch
            {
                ClauseStep.Arithmetic arithmetic => IsValid(arithmetic, form, meter),
                ClauseStep.Learned learned => Propagates(learned, clauses, meter),
                _ => false,
            };
            if (!follows)
            {
                return false;
            }

            clauses.Add(step.Literals);
        }

        return clauses[^1].Length == 0;
    }

    private static bool IsValid(ClauseStep.Arithmetic step, ClausalForm form, Meter meter)
    {
        var negations = new List<Comparison>();
        foreach (var literal in step.Literals)
        {
            if (form.InequalityOf(-literal) is not { } negation)
            {
                return false;
            }

            meter.Scan(4 * negation.Linear.Parts.Length);
            negations.Add(negation);
        }

        return step.Refutation.Refutes(negations, meter);
    }

    private static bool Propagates(ClauseStep.Learned step, List<int[]> clauses, Meter meter)
    {
        HashSet<int> falsified = [.. step.Literals];
        foreach (var place in step.Reasons)
        {
            if (place < 0 || place >= clauses.Count)
            {
                return false;
            }

            meter.Scan(4 + (2 * clauses[place].Length));
            var open = clauses[place].Keep(literal => !falsified.Contains(literal));
            if (open is not [var only])
            {
                return open.Length == 0;
            }

            falsified.Add(-only);
        }

        return false;
    }
}
