namespace Cslid.Parsing;

/// <summary>Writes problems. What is written reads back with the same meaning.</summary>
public static class Writer
{
    /// <summary>The document as <c>.sl</c>.</summary>
    public static string ToSl(Document document) => SlWriter.Write(DeclaredCells.SpelledOut(document));

    /// <summary>The document as SMT-LIB on the right, or on the left the construct that SMT-LIB cannot express.</summary>
    public static Either<string, string> ToSmt2(Document document) => SmtWriter.Write(DeclaredCells.SpelledOut(document));
}
