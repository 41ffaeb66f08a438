using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>Why a derived comparison holds.</summary>
internal enum Ground
{
    Hypothesis,
    Sum,
    Squeeze,
    Sharpen,
    Supposition,

    /// <summary>The negation of a supposition, whose one premise is the contradiction that it led to.</summary>
    OtherCase,
}

/// <summary>
/// A comparison in the solver's present variables, and how it was reached. Serials count in order of creation, and a
/// hypothesis has its index. The factors of a sum give a positive multiple of the comparison's term, before rounding.
/// </summary>
internal sealed class Derived(int serial, Comparison comparison, Ground ground, (Derived Fact, BigInteger Factor)[] premises)
{
    public int Serial => serial;

    public Comparison Comparison => comparison;

    public Linear Linear => comparison.Linear;

    public Sign Sign => comparison.Sign;

    public Ground Ground => ground;

    public (Derived Fact, BigInteger Factor)[] Premises => premises;

    /// <summary>For a supposition, the variables that it is stated in.</summary>
    public Coordinates? Coordinates { get; init; }

    /// <summary>This and all that it rests on, as far back as a serial.</summary>
    public HashSet<Derived> Support(int since, Meter meter)
    {
        var seen = new HashSet<Derived> { this };
        var pending = new Stack<Derived>(seen);
        while (pending.TryPop(out var next))
        {
            meter.Tick();
            foreach (var (premise, _) in next.Premises)
            {
                if (premise.Serial >= since && seen.Add(premise))
                {
                    pending.Push(premise);
                }
            }
        }

        return seen;
    }
}

/// <summary>
/// The changes of variables so far, the latest first: what is now called Variable was Variable + Shift before. They keep the
/// integer points and every gcd, so a step in the new variables is the same step in the old, and a refutation needs no rule
/// for them.
/// </summary>
internal sealed class Coordinates(TermId variable, Linear shift, Coordinates? earlier)
{
    private TermId Variable => variable;

    private Linear Shift => shift;

    private Coordinates? Earlier => earlier;

    /// <summary>A term in the variables of the hypotheses.</summary>
    public static Linear Original(Coordinates? coordinates, Linear linear, Meter meter)
    {
        for (var change = coordinates; change is not null; change = change.Earlier)
        {
            linear = (linear + (linear.FactorOf(change.Variable) * change.Shift)).Metered(meter);
        }

        return linear;
    }
}
