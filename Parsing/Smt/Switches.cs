using Seen = System.Collections.Generic.HashSet<object>;

namespace Cslid.Parsing;

/// <summary>
/// Settles the Boolean constants with which a client switches assertions on and off, as in <c>(assert (=> on F))</c> and
/// <c>(check-sat-assuming (on))</c>, so that a spatial F stands as an assertion of its own or is gone.
/// </summary>
internal sealed class Switches
{
    // What is left after these is still read, as conditions.
    private const int MostRounds = 64;

    private readonly Dictionary<string, bool> values = [];
    private readonly List<Phrase> literals = [];

    // Of this round. A formula may share its parts, and then each is looked at once.
    private readonly Dictionary<Phrase, Phrase> simplified = new(ReferenceEqualityComparer.Instance);
    private readonly Seen asserted = new(ReferenceEqualityComparer.Instance);

    /// <summary>A formula that has a model exactly if this one has, and whose models are models of this one.</summary>
    public static Phrase Settled(Phrase whole)
    {
        var switches = new Switches();
        for (var round = 0; round < MostRounds && whole.Shape.HasFlags && switches.Learns(whole); round++)
        {
            whole = switches.Simplified(whole);
        }

        return Phrase.AllOf(whole.At, [whole, .. switches.literals]);
    }

    /// <summary>The Boolean constants in a formula, each with whether it stands under an even number of negations.</summary>
    private static List<(Phrase.Flag Flag, bool IsPositive)> Flags(Phrase whole)
    {
        var found = new List<(Phrase.Flag, bool)>();
        var (positive, negative) = (new Seen(ReferenceEqualityComparer.Instance), new Seen(ReferenceEqualityComparer.Instance));
        void InFormula(Phrase formula, bool isPositive)
        {
            if (formula is Phrase.Flag flag)
            {
                found.Add((flag, isPositive));
            }
            else if (formula.Shape.HasFlags && (isPositive ? positive : negative).Add(formula))
            {
                var (parts, terms) = Parts(formula);
                Array.ForEach(parts, part => InFormula(part, formula is Phrase.Not ? !isPositive : isPositive));
                Array.ForEach(terms, InTerm);
            }
        }

        void InTerm(WrittenTerm term)
        {
            if (term.Shape.HasFlags && positive.Add(term))
            {
                if (term is WrittenTerm.Conditional { Test: var test })
                {
                    InFormula(test, true);
                    InFormula(test, false);
                }

                Array.ForEach(Parts(term), InTerm);
            }
        }

        InFormula(whole, true);
        return found;
    }

    private static WrittenTerm[] Parts(WrittenTerm term) => term switch
    {
        WrittenTerm.Compound compound => compound.Parts,
        WrittenTerm.Conditional choice => [choice.Yes, choice.No],
        WrittenTerm.MacroUse use => [.. use.Arguments, use.Body],
        _ => [],
    };

    private static (Phrase[] Parts, WrittenTerm[] Terms) Parts(Phrase formula) => formula switch
    {
        Phrase.And and => (and.Parts, []),
        Phrase.Or or => (or.Parts, []),
        Phrase.Star star => (star.Parts, []),
        Phrase.Not not => ([not.Body], []),
        Phrase.Binder binder => ([binder.Body], []),
        Phrase.Instance instance => ([instance.Body], instance.Arguments),
        Phrase.Leaf leaf => ([], leaf.Terms),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static Phrase Constant(Token at, bool value) => value ? new Phrase.And(at, []) : new Phrase.Or(at, []);

    private static bool IsConstant(Phrase formula, bool value) =>
        value ? formula is Phrase.And { Parts: [] } : formula is Phrase.Or { Parts: [] };

    // A constant that is asserted has its value. Failing that, one that occurs with one sign only loses nothing by taking it.
    private bool Learns(Phrase whole)
    {
        var known = values.Count;
        simplified.Clear();
        asserted.Clear();
        LearnAsserted(whole, true);
        if (values.Count == known)
        {
            foreach (var uses in Flags(whole).GroupBy(use => use.Flag.Name.Key))
            {
                if (uses.DistinctBy(use => use.IsPositive).ToArray() is [var only])
                {
                    Learn(only.Flag, only.IsPositive);
                }
            }
        }

        return values.Count > known;
    }

    private void LearnAsserted(Phrase formula, bool isTrue)
    {
        switch (formula)
        {
            case Phrase.Flag flag:
                Learn(flag, isTrue);
                break;
            case Phrase.Not not:
                LearnAsserted(not.Body, !isTrue);
                break;
            case Phrase.And or Phrase.Or when formula.Shape.HasFlags && formula is Phrase.And == isTrue && asserted.Add(formula):
                Array.ForEach(Parts(formula).Parts, part => LearnAsserted(part, isTrue));
                break;
        }
    }

    private void Learn(Phrase.Flag flag, bool value)
    {
        if (values.TryAdd(flag.Name.Key, value))
        {
            literals.Add(value ? flag : new Phrase.Not(flag.At, flag));
        }
    }

    private Phrase Simplified(Phrase formula) =>
        !formula.Shape.HasFlags ? formula : simplified.GetValueOrDefault(formula) ?? (simplified[formula] = Rebuilt(formula));

    // A constant that stands deeper is left where it is. Its literal is asserted beside the formula.
    private Phrase Rebuilt(Phrase formula) => formula switch
    {
        Phrase.Flag flag when values.TryGetValue(flag.Name.Key, out var value) => Constant(flag.At, value),
        Phrase.Not not => Simplified(not.Body) is var body && (IsConstant(body, true) || IsConstant(body, false))
            ? Constant(not.At, IsConstant(body, false))
            : new Phrase.Not(not.At, body),
        Phrase.And and => Junction(and, neutral: true),
        Phrase.Or { Written: var (connective, operands) } or =>
            Junction(or, neutral: false) is var result && result is Phrase.Or same && same.At == or.At
                && same.Parts.Length == or.Parts.Length
                ? same with { Written = (connective, Array.ConvertAll(operands, Simplified)) }
                : result,
        Phrase.Or or => Junction(or, neutral: false),
        _ => formula,
    };

    private Phrase Junction(Phrase formula, bool neutral)
    {
        Phrase[] parts = [.. Parts(formula).Parts.Select(Simplified).Where(part => !IsConstant(part, neutral))];
        return Array.Exists(parts, part => IsConstant(part, !neutral)) ? Constant(formula.At, !neutral)
            : neutral ? Phrase.AllOf(formula.At, parts)
            : Phrase.AnyOf(formula.At, parts);
    }
}
