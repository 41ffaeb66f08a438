namespace Cslid.Parsing;

/// <summary>Reads a <c>.sl</c> file, with each included file in the place of its first <c>include</c>.</summary>
internal static class SlReader
{
    public static Parsed<Document> Read(Source source) =>
        Gather(new([], []), [source]).Bind(gathered => Resolution.Resolve(gathered.Declarations, Language.Sl));

    /// <summary>Adds the last of the open files, each of which includes the next.</summary>
    private static Parsed<Gathered> Gather(Gathered before, Source[] open) =>
        from tokens in SlLexer.Scan(open[^1])
        from declarations in Grammar.Run(SlGrammar.File, tokens, SyntaxHints.For)
        from after in declarations.Thread(before, (gathered, declaration) =>
            declaration is Declaration.Include include ? Include(gathered, open, include.File) : gathered.With(declaration))
        select after;

    private static Parsed<Gathered> Include(Gathered gathered, Source[] open, Token file)
    {
        var path = Path.Combine(Path.GetDirectoryName(open[^1].Path) ?? "", file.Text);
        var identity = Files.Identity(path);
        var start = Array.FindIndex(open, source => Files.Identity(source.Path) == identity);
        return start >= 0
            ? file.Error($"include cycle: {string.Join(" -> ", open[start..].Select(source => source.Path))} -> {path}")
            : Reader.LanguageOf(path).Exists(language => language != Language.Sl) ? file.Error("only a .sl file can be included")
            : !gathered.Included.Add(identity) ? gathered
            : open.Length > Limits.IncludeDepth ? file.Error($"includes are nested deeper than the limit of {Limits.IncludeDepth}")
            : Files.Read(path, cause => file.Error($"cannot include '{path}': {cause}"))
                .Bind(source => Gather(gathered, [.. open, source]));
    }

    private sealed record Gathered(List<Declaration> Declarations, System.Collections.Generic.HashSet<string> Included)
    {
        public Gathered With(Declaration declaration)
        {
            Declarations.Add(declaration);
            return this;
        }
    }
}
