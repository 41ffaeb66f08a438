namespace Cslid.Parsing;

/// <summary>Reads a <c>.cy</c> file.</summary>
internal static class CyReader
{
    public static Parsed<Outline> Read(Source source) =>
        from tokens in InfixLexer.Scan(source, Stretch.Whole)
        from declarations in Grammar.Run(CyGrammar.File, tokens)
        let question = (Declaration.Question)declarations[0] with { Expected = Expected(source.Text) }
        from outline in Resolution.Resolve([question, .. declarations[1..]], Language.Cy, tokens.Items.Count)
        select outline;

    // The first comment of the form "# expect: valid".
    private static Option<Expectation> Expected(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var comment = line.IndexOf('#') is >= 0 and var hash ? line[(hash + 1)..].TrimStart() : [];
            if (comment.StartsWith("expect:"))
            {
                switch (comment["expect:".Length..].Trim())
                {
                    case "valid":
                        return Expectation.Valid;
                    case "invalid":
                        return Expectation.Invalid;
                }
            }
        }

        return Option<Expectation>.None;
    }
}
