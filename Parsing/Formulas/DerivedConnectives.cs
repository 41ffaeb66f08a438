namespace Cslid.Parsing;

/// <summary>The connectives that are spelled out with and, or and not. Each remembers how it was written.</summary>
internal static class DerivedConnectives
{
    /// <summary>The last part is the conclusion.</summary>
    public static Phrase Implication(Token at, Phrase[] parts) =>
        new Phrase.Or(at, [.. parts[..^1].Select(part => new Phrase.Not(at, part)), parts[^1]])
        {
            Written = (Connective.Implies, [Phrase.AllOf(at, parts[..^1]), parts[^1]]),
        };

    public static Phrase IfThenElse(Token at, Phrase test, Phrase yes, Phrase no) =>
        Choice(at, test, yes, no) with { Written = (Connective.IfThenElse, [test, yes, no]) };

    public static Phrase Equivalence(Token at, Phrase first, Phrase second) =>
        Choice(at, first, second, new Phrase.Not(at, second)) with { Written = (Connective.Iff, [first, second]) };

    /// <summary>Each operand is spelled out twice, so halving keeps that size quadratic where a chain would make it exponential.</summary>
    public static Phrase Parity(Token at, Phrase[] parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        var (first, second) = (Parity(at, parts[..(parts.Length / 2)]), Parity(at, parts[(parts.Length / 2)..]));
        return Choice(at, first, new Phrase.Not(at, second), second) with { Written = (Connective.Xor, [first, second]) };
    }

    private static Phrase.Or Choice(Token at, Phrase test, Phrase yes, Phrase no) =>
        new(at, [new Phrase.And(at, [test, yes]), new Phrase.And(at, [new Phrase.Not(at, test), no])]);
}
