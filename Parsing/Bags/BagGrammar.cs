using Pidgin;
using static Cslid.Parsing.Grammar;

namespace Cslid.Parsing;

/// <summary>
/// The forms of <c>.sl</c> that only bags have. None of their words is reserved: a relation follows a term, where no name can stand,
/// and <c>union</c> and <c>inter</c> are functions only in a term and before a parenthesis.
/// </summary>
internal static class BagGrammar
{
    public static bool IsRelation(Token token) =>
        token is { Kind: TokenKind.Word or TokenKind.Punctuation, Text: "in" or "notin" or "subset" or "is" };

    public static bool IsFunction(Token token) => token is { Kind: TokenKind.Word, Text: "union" or "inter" };

    /// <summary>Whether a relation after this token would have a term before it.</summary>
    public static bool MayEndTerm(Token token) => token.IsName || token.Kind == TokenKind.Number || token.Is(")") || token.Is("}");

    /// <summary><c>{a, b}</c>.</summary>
    public static Parser<Token, WrittenTerm> Members(Parser<Token, WrittenTerm> term)
    {
        var (some, none) = (Separated(term, token => token.Is(",")), Return<WrittenTerm[]>([]));
        return Parser.Map(
            WrittenTerm (at, keys) => new WrittenBag(at, BagOperator.Members, keys),
            Next,
            Peek(next => next.Is("}") ? none : some).Before(Expect("}", "',' or '}'")));
    }

    /// <summary><c>union(S, T)</c>, <c>inter(S, T)</c>, or a variable of either name.</summary>
    public static Parser<Token, WrittenTerm> Function(Parser<Token, WrittenTerm[]> pair) => Parser.Map(
        WrittenTerm (at, bags) =>
            bags is null ? Name.Of(at) : new WrittenBag(at, at.Is("union") ? BagOperator.Union : BagOperator.Intersection, bags),
        Next,
        Optional(pair));

    /// <summary>A relation and what follows it.</summary>
    public static Parser<Token, Func<WrittenTerm, Phrase>> Relation(Parser<Token, WrittenTerm> term)
    {
        var binary = Parser.Map(
            Func<WrittenTerm, Phrase> (word, right) => left =>
                new BagFact(left.At, word.Is("subset") ? BagRelation.Subset : BagRelation.Member, [left, right], word.Is("notin")),
            Next,
            term);
        var isSet = Next.Then(Expect("set", "'set' after 'is'"))
            .Select(Func<WrittenTerm, Phrase> (_) => bag => new BagFact(bag.At, BagRelation.IsSet, [bag]));
        return Peek(word => word.Is("is") ? isSet : binary);
    }
}
