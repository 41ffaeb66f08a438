namespace Cslid.Parsing;

/// <summary>Groups one disjunct of <c>.sl</c>: a star binds tighter than a conjunction, and a binder reaches to the end.</summary>
internal static class Precedence
{
    public static Phrase Group(List<Operand> operands)
    {
        // From the right, each quantified operand swallows what follows it.
        for (var i = operands.Count - 1; i >= 0; i--)
        {
            if (operands[i] is { Prefixes.Length: > 0 } first)
            {
                var formula = Enumerable.Reverse(first.Prefixes).Aggregate(
                    Unquantified(operands[i..]),
                    (body, prefix) => new Phrase.Binder(prefix.At, prefix.IsFresh, prefix.Names, body));
                operands.RemoveRange(i, operands.Count - i);
                operands.Add(new(first.Operator, formula));
            }
        }

        return Unquantified(operands);
    }

    private static Phrase Unquantified(List<Operand> operands)
    {
        var (conjuncts, factors) = (new List<Phrase>(), new List<Phrase> { operands[0].Phrase });
        for (var i = 1; i < operands.Count; i++)
        {
            switch (operands[i].Operator)
            {
                case { Text: "-*" or "-*?" } arrow:
                    return Wand(arrow, operands);
                case { Text: "&" }:
                    conjuncts.Add(Phrase.StarOf(factors[0].At, [.. factors]));
                    factors.Clear();
                    break;
            }

            factors.Add(operands[i].Phrase);
        }

        return Phrase.AllOf(operands[0].Phrase.At, [.. conjuncts, Phrase.StarOf(factors[0].At, [.. factors])]);
    }

    // Authors disagree on how tightly a wand binds, so it never shares a disjunct with another operator.
    private static Phrase Wand(Token arrow, List<Operand> operands)
    {
        if (operands.Skip(1).FirstOrDefault(operand => operand.Operator?.Text != arrow.Text)?.Operator is { } other)
        {
            return new Phrase.Refused(other, other.Text is "*" or "&"
                ? $"{other} beside {arrow} is ambiguous: put the wand in parentheses"
                : "one wand cannot mix '-*' and '-*?'");
        }

        var parts = operands.ConvertAll(operand => operand.Phrase);
        return parts.Find(part => part is not Phrase.Apply) is { } stray
            ? new Phrase.Refused(stray.At, "the operands of a wand are calls of predicates, as in q(y) -* r(z) -* p(x)")
            : new Phrase.StrongWand(arrow, [.. parts.Cast<Phrase.Apply>()], MayBeEmpty: arrow.Is("-*?"));
    }
}
