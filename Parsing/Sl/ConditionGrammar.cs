using Pidgin;
using static Cslid.Parsing.Grammar;

namespace Cslid.Parsing;

/// <summary>
/// The connectives of <c>.sl</c> that join only conditions. From the loosest they are <c>&lt;=></c>, <c>=></c> and <c>xor</c>.
/// </summary>
internal static class ConditionGrammar
{
    private static readonly string[] Operators = ["<=>", "=>", "xor"];

    /// <summary>Disjunctions with those connectives between them.</summary>
    public static Parser<Token, Phrase> Joined(Parser<Token, Phrase> disjunction) =>
        InfixGrammar.Sequence(disjunction.Select(formula => new Operand(null, formula)), token => Array.Exists(Operators, token.Is))
            .Select(operands => Group(operands, 0));

    /// <summary>An operand after any number of <c>not</c>.</summary>
    public static Parser<Token, Phrase> Negated(Parser<Token, Phrase> operand) => Parser.Map(
        (signs, formula) => Enumerable.Reverse(signs).Aggregate(formula, (body, at) => Impure(at, [body]) ?? new Phrase.Not(at, body)),
        While(SlLexer.IsNegation, Next),
        operand);

    /// <summary><c>ite(test, yes, no)</c>, on formulas or on terms.</summary>
    public static Parser<Token, T> Choice<T>(Parser<Token, Phrase> formula, Parser<Token, T> branch, Func<Token, Phrase, T, T, T> build)
    {
        var next = Expect(",", "',' and the next operand of 'ite'").Then(branch);
        return Parser.Map(
            (at, test, yes, no) => build(at, Impure(at, [test]) ?? test, yes, no),
            Next,
            When("(").Then(formula),
            next,
            next.Before(Expect(")", "')' after the third operand of 'ite'")));
    }

    private static Phrase? Impure(Token at, Phrase[] operands) =>
        Array.Find(operands, operand => !operand.Shape.IsPure) is not { } impure ? null
        : impure as Phrase.Refused ?? new(at, $"{at} takes a condition, which has no cell, call, 'emp', 'true', 'down' or 'up'");

    private static Phrase Group(List<Operand> operands, int level)
    {
        if (operands is [var only])
        {
            return only.Phrase;
        }

        int[] starts =
            [0, .. Enumerable.Range(1, operands.Count - 1).Where(i => operands[i].Operator!.Is(Operators[level])), operands.Count];
        Phrase[] parts = [.. starts.Zip(starts[1..], (start, end) => Group(operands[start..end], level + 1))];
        return parts.Length == 1 ? parts[0] : Apply(operands[starts[1]].Operator!, parts);
    }

    private static Phrase Apply(Token at, Phrase[] parts) => Impure(at, parts) ?? at.Text switch
    {
        "xor" => DerivedConnectives.Parity(at, parts),
        "=>" => DerivedConnectives.Implication(at, parts),
        _ when parts is [var first, var second] => DerivedConnectives.Equivalence(at, first, second),
        _ => new Phrase.Refused(at, "a chain of '<=>' is ambiguous: add parentheses, or join two with '&'"),
    };
}
