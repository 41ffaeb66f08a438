namespace Cslid.Parsing;

/// <summary>Reads a <c>.sl</c> file, with each included file in the place of its first <c>include</c>.</summary>
internal static class SlReader
{
    public static Parsed<Outline> Read(Source source) =>
        from gathered in Gather(new([], []), [source])
        from declarations in BagInference.Sorted(gathered.Declarations)
        from outline in Resolution.Resolve(declarations, Language.Sl, gathered.Tokens)
        select outline;

    /// <summary>What an <c>include</c> brings in, beyond the files of the set, to which it adds those that it reads.</summary>
    public static Parsed<Gathered> Included(Token file, System.Collections.Generic.HashSet<string> files) =>
        Include(new([], files), [file.Source], file);

    /// <summary>Adds the last of the open files, each of which includes the next.</summary>
    private static Parsed<Gathered> Gather(Gathered gathered, Source[] open)
    {
        Parsed<Gathered> Add(Gathered before, Declaration declaration) =>
            declaration is Declaration.Include include ? Include(before, open, include.File) : before.With(declaration);

        var source = open[^1];
        for (int? next = 0; next is { } start;)
        {
            if (Parse(source, Stretch.From(source, start)).Fails(out var error, out var part)
                || (source.IsLong ? Shelve(source, part) : part.Declarations).Thread(gathered, Add).Fails(out error, out gathered))
            {
                return error;
            }

            (gathered, next) = (gathered with { Tokens = gathered.Tokens + part.Tokens.Items.Count }, part.Tokens.Next);
        }

        return gathered;
    }

    /// <summary>
    /// A keyword may be a name, so a stretch may end inside a statement. Then it fails at its end, and a longer one is tried.
    /// No keyword continues a statement that is complete, so a stretch that parses reads as it does in the whole file.
    /// </summary>
    private static Parsed<Part> Parse(Source source, Stretch stretch) => SlLexer.Scan(source, stretch).Bind(tokens =>
        !Grammar.Run(SlGrammar.File, tokens, SyntaxHints.For).Fails(out var error, out var declarations)
            ? new Part(stretch, tokens, declarations)
            : tokens.Next is not null && tokens.Items.TakeLast(3).Any(token => token.Position == error.Position)
                ? Parse(source, stretch.Doubled)
                : error);

    private static Declaration[] Shelve(Source source, Part part)
    {
        var (stretch, questions) = (part.Stretch, part.Declarations.OfType<Declaration.Question>().ToArray());
        var shelved = new Declaration.Shelved(
            Reread(source, stretch),
            [.. questions.Select(question => question.Label).OfType<Token>()],
            Array.Exists(questions, question => question.HasArithmetic),
            Array.Exists(questions, question => question.HasBags));
        return Array.Exists(part.Declarations, declaration => declaration is Declaration.Include)
            ? part.Declarations
            : [.. part.Declarations.OfType<Declaration.Predicate>(), shelved];
    }

    private static Func<IEnumerable<Declaration.Question>> Reread(Source source, Stretch stretch) =>
        () => Parse(source, stretch).Again().Declarations.OfType<Declaration.Question>();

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

    private sealed record Part(Stretch Stretch, Tokens Tokens, Declaration[] Declarations);

    public sealed record Gathered(List<Declaration> Declarations, System.Collections.Generic.HashSet<string> Included)
    {
        public long Tokens { get; init; }

        public Gathered With(Declaration declaration)
        {
            Declarations.Add(declaration);
            return this;
        }
    }
}
