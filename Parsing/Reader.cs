namespace Cslid.Parsing;

/// <summary>Reads problems. Every function gives a well-formed document or the first error, whatever the input.</summary>
public static class Reader
{
    /// <summary>Reads text. The path is for positions, and an <c>include</c> is relative to its folder.</summary>
    public static Either<InputError, Document> Parse(string text, Language language, string path = "<input>") =>
        Whole(Source.Of(path, text).Bind(source => Read(source, language)));

    /// <summary>Reads one formula in <c>.sl</c> syntax, as its disjuncts. It may call the given predicates.</summary>
    /// <remarks>Its conditions are multiplied out, if that is within the limits. <see cref="ParseFormulaAsWritten"/> keeps them.</remarks>
    public static Either<InputError, Arr<SymbolicHeap>> ParseFormula(
        string text, IEnumerable<Definition> definitions, string path = "<input>") =>
        Source.Of(path, text).Bind(source => SlFormula.Read(source, definitions)).Select(read => read.Formula).ToEither();

    /// <summary>The same, but each condition keeps its structure.</summary>
    public static Either<InputError, Arr<SymbolicHeap>> ParseFormulaAsWritten(
        string text, IEnumerable<Definition> definitions, string path = "<input>") =>
        Source.Of(path, text).Bind(source => SlFormula.Read(source, definitions))
            .Select(read => ((Satisfiable)read.AsWritten).Formula).ToEither();

    /// <summary>Reads one term in <c>.sl</c> syntax, such as <c>nil</c> or <c>max(a, b) + 1</c>.</summary>
    public static Either<InputError, Term> ParseTerm(string text, string path = "<input>") =>
        Source.Of(path, text).Bind(SlFormula.ReadTerm).ToEither();

    /// <summary>Reads a file in the language of its extension, or else in the language that its content suggests.</summary>
    public static Either<InputError, Document> ReadFile(string path) => Whole(OutlineFile(path));

    /// <summary>Reads bytes, such as standard input. Unless the path has a known extension, they tell the language.</summary>
    public static Either<InputError, Document> ReadBytes(byte[] bytes, string path) => Whole(OutlineBytes(bytes, path));

    /// <summary>The language of a path's extension, in upper or lower case.</summary>
    public static Option<Language> LanguageOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".SL" => Language.Sl,
        ".SMT2" => Language.Smt2,
        ".CY" => Language.Cy,
        _ => Option<Language>.None,
    };

    internal static Parsed<Outline> OutlineFile(string path) =>
        Files.Read(path, cause => Source.ErrorInFile(path, cause)).Bind(Read);

    internal static Parsed<Outline> OutlineBytes(ReadOnlySpan<byte> bytes, string path) => Decoding.Decode(bytes, path).Bind(Read);

    private static Either<InputError, Document> Whole(Parsed<Outline> read) =>
        read.Select(outline => outline.ToDocument()).ToEither();

    private static Parsed<Outline> Read(Source source) =>
        Read(source, LanguageOf(source.Path).IfNone(() => Detection.LanguageOf(source)));

    private static Parsed<Outline> Read(Source source, Language language) => language switch
    {
        Language.Smt2 => SmtReader.Read(source),
        Language.Cy => CyReader.Read(source),
        _ => SlReader.Read(source),
    };
}
