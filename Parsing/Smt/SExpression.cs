using System.Text;
using Pidgin;
using static Cslid.Parsing.Grammar;

namespace Cslid.Parsing;

/// <summary>A token, or a list, whose token is its opening parenthesis.</summary>
internal sealed record SExpression(Token At, SExpression[] Items, int Depth)
{
    private static readonly Parser<Token, SExpression> Atom = Next.Select(token => new SExpression(token, [], 0));

    // The parentheses of the tokens are balanced.
    private static readonly Parser<Token, SExpression> Parenthesized =
        Parser.Map((open, items, _) => List(open, items), Next, While(token => !token.Is(")"), Peek(Choose)), Next);

    private static readonly Parser<Token, SExpression[]> All = UntilEnd(Peek(Choose));

    public bool IsList => At.Kind == TokenKind.Punctuation;

    public bool IsSymbol => At.IsName;

    /// <summary>The text of a simple symbol or a keyword, or else nothing: a reserved word in bars is a plain name.</summary>
    public string Word => At.Kind is TokenKind.Word or TokenKind.Label ? At.Text : "";

    public static Parsed<SExpression[]> Parse(Tokens tokens) => Run(All, tokens);

    public InputError Expected(string what) => At.Error($"expected {what}");

    /// <summary>This expression and all those inside it, in no particular order.</summary>
    public IEnumerable<SExpression> Parts()
    {
        var pending = new Stack<SExpression>([this]);
        while (pending.TryPop(out var part))
        {
            yield return part;
            Array.ForEach(part.Items, pending.Push);
        }
    }

    /// <summary>The text, with single spaces and no comments.</summary>
    public override string ToString() => Recursion.Run(Depth, () => WriteTo(new()).ToString());

    private StringBuilder WriteTo(StringBuilder text)
    {
        text.Append(At.Spelling);
        for (var i = 0; i < Items.Length; i++)
        {
            Items[i].WriteTo(i == 0 ? text : text.Append(' '));
        }

        return IsList ? text.Append(')') : text;
    }

    private static Parser<Token, SExpression> Choose(Token next) => next.Kind == TokenKind.Punctuation ? Parenthesized : Atom;

    private static SExpression List(Token open, SExpression[] items)
    {
        var depth = 0;
        foreach (var item in items)
        {
            depth = Math.Max(depth, item.Depth);
        }

        return new(open, items, depth + 1);
    }
}
