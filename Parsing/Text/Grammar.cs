using System.Runtime.InteropServices;
using Pidgin;

namespace Cslid.Parsing;

/// <summary>
/// The combinators that the grammars share. They choose by the next token and never backtrack, so an error is reported
/// where it is.
/// </summary>
internal static class Grammar
{
    public static Parser<Token, Token> Next => When(_ => true);

    public static Parser<Token, Token> When(Func<Token, bool> test) => Parser<Token>.Token(test);

    public static Parser<Token, Token> When(string text) => When(token => token.Is(text));

    public static Parser<Token, Token> Expect(string text) => Expect(text, $"'{text}'");

    public static Parser<Token, Token> Expect(string text, string expected) => When(text).Labelled(expected);

    public static Parser<Token, T> Return<T>(T value) => Parser<Token>.Return(value);

    /// <summary>Fails at the next token, and says what should stand there.</summary>
    public static Parser<Token, T> Missing<T>(string expected) => When(_ => false).Labelled(expected).Select(_ => default(T)!);

    /// <summary>Fails at the next token, with a whole message.</summary>
    public static Parser<Token, T> Refuse<T>(string cause) => Parser<Token>.Fail<T>(cause);

    /// <summary>Goes on with the parser that the next token selects, without consuming it.</summary>
    public static Parser<Token, T> Peek<T>(Func<Token, Parser<Token, T>> choose) => new PeekParser<T>(choose);

    /// <summary>Items, for as long as the next token passes the test.</summary>
    public static Parser<Token, T[]> While<T>(Func<Token, bool> goesOn, Parser<Token, T> item) =>
        new WhileParser<T>((next, _) => goesOn(next), item);

    /// <summary>One or more items, with a separator between each two.</summary>
    public static Parser<Token, T[]> Separated<T>(Parser<Token, T> item, Func<Token, bool> isSeparator) =>
        Parser.Map(T[] (first, rest) => [first, .. rest], item, While(isSeparator, Next.Then(item)));

    /// <summary>Null, if the parser fails at its first token.</summary>
    public static Parser<Token, T?> Optional<T>(Parser<Token, T> parser)
        where T : class => parser.Select(T? (found) => found).Or(Return<T?>(null));

    /// <summary><c>(item, …, item)</c>, which may be empty.</summary>
    public static Parser<Token, T[]> Tuple<T>(Parser<Token, T> item)
    {
        var some = Separated(item, token => token.Is(","));
        var none = Return<T[]>([]);
        return Expect("(").Then(Peek(next => next.Is(")") ? none : some)).Before(Expect(")", "',' or ')'"));
    }

    /// <summary>Any number of items, up to the end of the input.</summary>
    public static Parser<Token, T[]> UntilEnd<T>(Parser<Token, T> item) => While(token => token.Kind != TokenKind.End, item);

    /// <summary>Parses the tokens. A syntax error gets the hint, if there is one, that the index of its token gives.</summary>
    public static Parsed<T> Run<T>(Parser<Token, T> parser, Tokens tokens, Func<List<Token>, int, string?>? hint = null) =>
        Recursion.Run(tokens.Depth, () => Parse(parser, tokens, hint));

    private static Parsed<T> Parse<T>(Parser<Token, T> parser, Tokens tokens, Func<List<Token>, int, string?>? hint)
    {
        var result = parser.Parse(CollectionsMarshal.AsSpan(tokens.Items), Buffers.Configuration);
        if (result.Success || result.Error is not { } error)
        {
            return result.Value;
        }

        var index = Math.Min(error.ErrorOffset, tokens.Items.Count - 1);
        var found = tokens.Items[index];
        var expected = string.Join(" or ", error.Expected.Select(e => e.Label).OfType<string>().Distinct());
        var advice = hint?.Invoke(tokens.Items, index) is { } text ? $"; {text}" : "";
        return found.Error(error.Message ?? $"expected {expected}, found {found}{advice}");
    }
}
