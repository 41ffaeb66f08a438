using Pidgin;
using static Cslid.Parsing.Grammar;

namespace Cslid.Parsing;

/// <summary>The terms of <c>.sl</c>. <c>min</c>, <c>max</c>, <c>abs</c> and <c>ite</c> are functions only before a parenthesis.</summary>
internal sealed class TermGrammar
{
    public TermGrammar(InfixGrammar infix, Parser<Token, Phrase> formula)
    {
        var inner = Parser.Rec(() => Term!);
        Arguments = Tuple(inner);
        var signed = Signed(Factor(infix, inner, formula));
        Rest = While(SlLexer.IsSign, Parser.Map(Summand, Next, signed));
        Term = Parser.Map(Sum, signed, Rest);
    }

    public Parser<Token, WrittenTerm> Term { get; }

    /// <summary>What is added to or taken from the first operand of a term.</summary>
    public Parser<Token, WrittenTerm[]> Rest { get; }

    /// <summary>Terms in parentheses.</summary>
    public Parser<Token, WrittenTerm[]> Arguments { get; }

    /// <summary>Whether the token starts a term, and no call, tag or formula in parentheses.</summary>
    public static bool StartsArithmetic(Token token) =>
        token.StartsTerm || token.Kind is TokenKind.Number or TokenKind.Coefficient || token.Is("-") || token.Is("_") || token.Is("{");

    public static WrittenTerm Sum(WrittenTerm first, WrittenTerm[] rest) =>
        rest is [] ? first : new WrittenTerm.Sum(first.At, [first, .. rest]);

    private static WrittenTerm Summand(Token sign, WrittenTerm term) =>
        sign.Is("-") ? WrittenTerm.Negation(sign, term) with { IsSubtracted = true } : term;

    // The signs are read in a loop, so that many of them need no stack.
    private static Parser<Token, WrittenTerm> Signed(Parser<Token, WrittenTerm> factor)
    {
        var negated = Parser.Map(
            WrittenTerm (signs, term) => new WrittenTerm.Product(
                signs[0], [new WrittenTerm.Numeral(signs[0], signs.Length % 2 == 0 ? 1 : -1), term]),
            While(token => token.Is("-"), Next),
            factor);
        return Peek(token => token.Is("-") ? negated : factor);
    }

    private static Parser<Token, WrittenTerm> Factor(InfixGrammar infix, Parser<Token, WrittenTerm> term, Parser<Token, Phrase> formula)
    {
        var group = Next.Then(term).Before(Expect(")", "'+', '-' or ')'"));
        var pair = Parser.Map(
            WrittenTerm[] (left, right) => [left, right],
            When("(").Then(term),
            Expect(",", "',' and a second term").Then(term).Before(Expect(")", "')' after the second term")));
        var extremum = Parser.Map(
            WrittenTerm (at, parts) => parts is not null ? new WrittenTerm.Extremum(at, at.Is("max"), parts) : Name.Of(at),
            Next,
            Optional(pair));
        var wildcard = Next.Select(WrittenTerm (token) => new WrittenTerm.Wildcard(token));
        var magnitude = Parser.Map(
            WrittenTerm (at, operand) => operand is not null ? new WrittenTerm.Magnitude(at, [operand]) : Name.Of(at),
            Next,
            Optional(When("(").Then(term).Before(Expect(")", "'+', '-' or ')'"))));
        var choice =
            ConditionGrammar.Choice(formula, term, WrittenTerm (at, test, yes, no) => new WrittenTerm.Conditional(at, test, yes, no));
        var (members, ofBags) = (BagGrammar.Members(term), BagGrammar.Function(pair));
        var plain = Peek(token =>
            token.Is("(") ? group
            : token.Is("_") ? wildcard
            : SlLexer.IsExtremum(token) ? extremum
            : token.Is("abs") ? magnitude
            : SlLexer.IsChoice(token) ? choice
            : token.Is("{") ? members
            : BagGrammar.IsFunction(token) ? ofBags
            : infix.Term);
        var numeral = Next.Select(WrittenTerm (digits) => WrittenTerm.Numeral.Of(digits));
        var multiple = Parser.Map(
            WrittenTerm (factor, other) => new WrittenTerm.Product(factor.At, [factor, other]), numeral, plain);
        return Peek(token => token.Kind switch { TokenKind.Number => numeral, TokenKind.Coefficient => multiple, _ => plain });
    }
}
