using System.Numerics;
using Cslid.Core.Kernel.Arithmetic;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// Writes what a contradiction rests on as steps for the kernel. The search is depth first, so the order of creation already
/// has each fact inside the cases that it needs, and each case ends with its contradiction.
/// </summary>
internal sealed class RefutationWriter(int height, Meter meter)
{
    private readonly Dictionary<Derived, Written> written = [];
    private readonly Stack<Written> cases = [];
    private readonly List<Deduction> steps = [];

    public static Refutation Write(Derived contradiction, IReadOnlyList<Comparison> hypotheses, Meter meter)
    {
        if (contradiction.Ground == Ground.Hypothesis)
        {
            return new([new Deduction.Sum([(contradiction.Serial, 1)])]);
        }

        var writer = new RefutationWriter(hypotheses.Count, meter);
        foreach (var fact in contradiction.Support(0, meter).OrderBy(fact => fact.Serial))
        {
            writer.written[fact] = writer.Write(fact);
        }

        return new([.. writer.steps]);
    }

    private Written Write(Derived fact)
    {
        Written Premise(int index) => written[fact.Premises[index].Fact];

        switch (fact.Ground)
        {
            case Ground.Hypothesis:
                return new(fact.Serial, fact.Linear, 1);
            case Ground.Supposition:
                var term = Coordinates.Original(fact.Coordinates, fact.Linear, meter);
                cases.Push(Push(new Deduction.Suppose(term), term, Sign.NonNegative));
                return cases.Peek();
            case Ground.OtherCase:
                var closed = cases.Pop();
                height = closed.Place + 1;
                return closed with { Term = -closed.Term - 1 };
            case Ground.Squeeze:
                return Push(new Deduction.Squeeze(Premise(0).Place, Premise(1).Place), Premise(0).Term, Sign.Zero);
            case Ground.Sharpen:
                return Push(new Deduction.Sharpen(Premise(0).Place, Premise(1).Place), Premise(0).Term - 1, Sign.NonNegative);
            default:
                return fact.Premises.Length == 1 ? Restated(Premise(0), fact.Premises[0].Factor) : Sum(fact);
        }
    }

    /// <summary>A change of variables is no step, but it may turn the solver's term around.</summary>
    private static Written Restated(Written fact, BigInteger factor) => fact with { Orientation = fact.Orientation * factor.Sign };

    private Written Sum(Derived fact)
    {
        var summands = fact.Premises.Convert(premise => (Fact: written[premise.Fact], premise.Factor));
        var step = new Deduction.Sum([.. summands.Select(each => (each.Fact.Place, each.Fact.Orientation * each.Factor))]);
        var total = fact.Comparison.IsFalse
            ? fact.Linear
            : summands.Select(each => each.Fact.Orientation * each.Factor * each.Fact.Term).Aggregate((sum, next) => sum + next);
        return Push(step, total, fact.Sign);
    }

    private Written Push(Deduction step, Linear term, Sign sign)
    {
        steps.Add(step);
        var turned = sign != Sign.NonNegative && term.Parts[0].Factor.Sign < 0;
        return new(height++, Comparison.Of(term.Metered(meter), sign).Linear, turned ? -1 : 1);
    }

    /// <summary>
    /// A fact as the kernel will hold it. The orientation is -1 if the solver's term is the negative of the kernel's.
    /// </summary>
    private readonly record struct Written(int Place, Linear Term, int Orientation);
}
