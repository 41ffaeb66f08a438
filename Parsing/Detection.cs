namespace Cslid.Parsing;

/// <summary>Tells the language of a text that has no file name.</summary>
internal static class Detection
{
    public static Language LanguageOf(Source source)
    {
        var first = source.Text.FirstOrDefault(c => !Characters.IsSpace(c));
        if (InfixLexer.Scan(source).Fails(out _, out var tokens))
        {
            return first is '(' or ';' ? Language.Smt2
                : source.Text.Contains("\n---", StringComparison.Ordinal) ? Language.Cy
                : Language.Sl;
        }

        return tokens.Items.Any(token => token.Is("---")) ? Language.Cy : first == '(' ? Language.Smt2 : Language.Sl;
    }
}
