namespace Cslid.Parsing;

/// <summary>A part of a text. It goes on to the first token from <paramref name="Until"/> on that may start a statement.</summary>
internal readonly record struct Stretch(int Start, int Until)
{
    public static Stretch Whole => new(0, int.MaxValue);

    public static Stretch From(Source source, int start) => source.IsLong ? new(start, start + Limits.Stretch) : Whole;

    public Stretch Doubled => new(Start, Until + (Until - Start));
}

/// <summary>What sets the tokens of one language apart.</summary>
/// <param name="StartsComment">Whether a comment starts at an offset of a text.</param>
/// <param name="Read">Reads the token at an offset, given the one before it.</param>
/// <param name="MayStartStatement">Whether a statement may start at a token outside all parentheses.</param>
internal sealed record Lexicon(
    Func<string, int, bool> StartsComment, Func<Source, int, Token?, Parsed<Token>> Read, Func<Token, bool> MayStartStatement);

/// <summary>A stretch as tokens, the last of which is its end. Its parentheses and braces are balanced and at most so deep.</summary>
/// <param name="Items">The tokens.</param>
/// <param name="Depth">That of the parentheses.</param>
/// <param name="Next">Where the next stretch starts, if there is one.</param>
internal sealed record Tokens(List<Token> Items, int Depth, int? Next)
{
    public static Parsed<Tokens> Scan(Source source, Lexicon lexicon, Stretch stretch)
    {
        var (text, open, depth) = (source.Text, new Stack<Token>(), 0);
        var tokens = new List<Token>((Math.Min(text.Length, stretch.Until) - stretch.Start) / 3);
        (Token? last, int? next) = (null, null);
        for (var offset = stretch.Start; offset < text.Length;)
        {
            if (Characters.IsSpace(text[offset]) || lexicon.StartsComment(text, offset))
            {
                offset = Characters.IsSpace(text[offset]) ? offset + 1 : source.EndOfLine(offset);
                continue;
            }

            if (lexicon.Read(source, offset, last).Fails(out var error, out var token))
            {
                return error;
            }

            if (offset >= stretch.Until && open.Count == 0 && last is not null && lexicon.MayStartStatement(token))
            {
                next = offset;
                break;
            }

            last = token;
            if (last is { Kind: TokenKind.Punctuation, Text: "(" or "{" })
            {
                open.Push(last);
                depth = Math.Max(depth, open.Count);
            }
            else if (last is { Kind: TokenKind.Punctuation, Text: ")" or "}" } && !open.TryPop(out _))
            {
                return last.Error($"this {last} closes nothing");
            }

            if (depth > Limits.Nesting)
            {
                return last.Error(Limits.TooDeep);
            }

            tokens.Add(last);
            offset = last.End;
        }

        tokens.Add(new(TokenKind.End, "", source, last?.End ?? 0, last?.End ?? 0));
        return last is null ? Source.ErrorInFile(source.Path, "the file is empty, apart from comments")
            : open.TryPeek(out var unclosed) ? unclosed.Error($"this {unclosed} is never closed")
            : new Tokens(tokens, depth, next);
    }
}
