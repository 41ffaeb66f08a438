namespace Cslid.Parsing;

/// <summary>A text as tokens, the last of which is its end. Its parentheses are balanced and at most so deep.</summary>
internal sealed record Tokens(List<Token> Items, int Depth)
{
    /// <summary>Splits a text, given a test for the start of a comment and a function that reads one token.</summary>
    public static Parsed<Tokens> Scan(Source source, Func<string, int, bool> startsComment, Func<int, Token?, Parsed<Token>> read)
    {
        var (text, tokens, open, depth) = (source.Text, new List<Token>(source.Text.Length / 3), new Stack<Token>(), 0);
        Token? last = null;
        for (var offset = 0; offset < text.Length;)
        {
            if (Characters.IsSpace(text[offset]) || startsComment(text, offset))
            {
                offset = Characters.IsSpace(text[offset]) ? offset + 1 : source.EndOfLine(offset);
                continue;
            }

            if (read(offset, last).Fails(out var error, out last))
            {
                return error;
            }

            if (last.Is("("))
            {
                open.Push(last);
                depth = Math.Max(depth, open.Count);
            }
            else if (last.Is(")") && !open.TryPop(out _))
            {
                return last.Error("this ')' closes nothing");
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
            : open.TryPeek(out var unclosed) ? unclosed.Error("this '(' is never closed")
            : new Tokens(tokens, depth);
    }
}
