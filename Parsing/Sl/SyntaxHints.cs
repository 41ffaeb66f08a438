namespace Cslid.Parsing;

/// <summary>Guesses from the tokens around a syntax error of <c>.sl</c> what the writer meant.</summary>
internal static class SyntaxHints
{
    private const string NamedFields = "fields have no names: list them in order, as in x -> node(y, z)";
    private const int LongestFactor = 32;

    public static string? For(List<Token> tokens, int error)
    {
        var (before, found) = (tokens[Math.Max(error - 1, 0)], tokens[error]);
        return (found.Is("*") && IsPartOfTerm(before, 0)) || IsAfterStar(tokens, error)
                ? "'*' joins heaps: a multiple is written as in 2k, and a product of variables is not supported"
            : before.Kind == TokenKind.Number && (found.IsName || found.Is("(")) ? "a coefficient touches its variable, as in 2k"
            : found.Is(":") && error > 1 && (tokens[error - 2].Is("(") || tokens[error - 2].Is(",")) ? NamedFields
            : (found.Is("{") && before.IsName) || (found.Is(":") && error > 1 && tokens[error - 2].Is("{")) ? NamedFields
            : found.Is(".") && before.IsName && tokens[error + 1].IsName ? NamedFields
            : InfixLexer.IsComparison(found) ? "a comparison has two terms, and '&' joins it to the rest"
            : null;
    }

    // Whether the error ends a term that follows a star, as in n = a * b + 1.
    private static bool IsAfterStar(List<Token> tokens, int error)
    {
        var (start, depth) = (error, 0);
        while (start > 0 && error - start < LongestFactor && IsPartOfTerm(tokens[start - 1], depth))
        {
            start--;
            depth += tokens[start].Is(")") ? 1 : tokens[start].Is("(") ? -1 : 0;
        }

        var isCall = start < error - 1 && tokens[start].IsName && tokens[start + 1].Is("(");
        return start > 0 && start < error && tokens[start - 1].Is("*") && !isCall;
    }

    private static bool IsPartOfTerm(Token token, int depth) =>
        token.IsName || token.Kind is TokenKind.Number or TokenKind.Coefficient || SlLexer.IsSign(token) || token.Is(")")
        || (depth > 0 && token.Is("("));
}
