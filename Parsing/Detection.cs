namespace Cslid.Parsing;

/// <summary>Tells the language of a text that has no file name.</summary>
internal static class Detection
{
    public static Language LanguageOf(Source source)
    {
        var first = source.Text.FirstOrDefault(c => !Characters.IsSpace(c));
        var hasRule = false;
        for (int? start = 0; start is { } offset;)
        {
            if (InfixLexer.Scan(source, Stretch.From(source, offset)).Fails(out _, out var tokens))
            {
                return first is '(' or ';' ? Language.Smt2
                    : source.Text.Contains("\n---", StringComparison.Ordinal) ? Language.Cy
                    : Language.Sl;
            }

            (hasRule, start) = (hasRule || tokens.Items.Exists(token => token.Is("---")), tokens.Next);
        }

        return hasRule ? Language.Cy : first == '(' ? Language.Smt2 : Language.Sl;
    }
}
