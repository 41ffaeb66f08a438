using System.Text;
using CsCheck;
using Cslid.Parsing;
using static Cslid.Tests.Seeded;

namespace Cslid.Tests;

public sealed class ReaderProperties
{
    private static readonly string[] Debris =
    [
        "(", ")", "()", "|", "*", "&", ",", ".", "->", "-*", "|-", ":=", "---", "`", "\"", "\\", "#", ";", "\n", " ", "\uD800",
        "nil", "emp", "x", "0", "exists", "fresh", "down(x)", "Dn(x)", "Up()", "Ex", "let", "not", "as", "_", "sep", "Bool",
        "Cell", "(pop 1)", "(reset)",
    ];

    [Fact]
    public void WhatIsPrintedAsSlReadsBack() => ForAll(Documents.Awkward(isExtended: true).Any, 300, document =>
        AssertSame(document, Reader.Parse(Writer.ToSl(document), Language.Sl).Accepted()));

    [Fact]
    public void WhatIsPrintedAsSmtReadsBack() => ForAll(Documents.Plain.Any, 300, document =>
        AssertSame(document, Reader.Parse(Smt2(document), Language.Smt2).Accepted()));

    [Fact]
    public void IntegersPrintedAsSlReadBack() =>
        ForAll(new IntegerDocuments(["max", "min", "a b", "x10", "_k", "e5", "1", "nil"], default).Any, 500, document =>
            AssertSame(document, Reader.Parse(Writer.ToSl(document), Language.Sl).Accepted()));

    [Fact]
    public void IntegersPrintedAsSmtReadBack() => ForAll(new IntegerDocuments(["a", "b", "n"], "cell").Any, 500, document =>
        AssertSame(document, Reader.Parse(Smt2(document), Language.Smt2).Accepted()));

    [Fact]
    public void SmtRenamesAwkwardNamesOneToOne() => ForAll(Documents.Awkward(isExtended: false).Any, 300, document =>
        Assert.Equal(Anonymous(document), Anonymous(Reader.Parse(Smt2(document), Language.Smt2).Accepted())));

    [Theory]
    [InlineData(Language.Sl)]
    [InlineData(Language.Smt2)]
    [InlineData(Language.Cy)]
    public void DamagedTextGivesADocumentOrALocatedError(Language language)
    {
        var texts = language switch
        {
            Language.Sl => Documents.Awkward(isExtended: true).Any.Select(Writer.ToSl),
            Language.Smt2 => Gen.OneOf(Documents.Plain.Any.Select(Smt2), Gen.Const(Reading.SmtPrelude + """
                (define-fun f ((a Loc)) Bool (let ((n (node a))) (ite (= a (as nil Loc)) (_ emp Loc Node) (pto a n))))
                (assert (! (and (not (distinct x y sep.nil)) (f x)) :named a)) (check-sat-assuming ((not (ls x y))))
                """)),
            _ => Gen.Const("Up(u) && x <> y && P(x) & Dn(y) * y -> (Nil) |- Ex z (P(z)) | Emp\n---\n"
                + "P(x) := x -> (z) * P(z) | x = nil && Emp"),
        };
        var edit = Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 6], Gen.OneOf(Documents.OneOf(Debris), Gen.Const("")));
        ForAll(Gen.Select(texts, edit.Array[1, 3], (text, edits) => edits.Aggregate(text, Damage)), 2000, text =>
            AssertSound(Reader.Parse(text, language), text.Count(c => c == '\n') + 1));
    }

    [Fact]
    public void DamagedBytesGiveADocumentOrALocatedError() => ForAll(
        Gen.Select(Documents.Plain.Any.Select(Writer.ToSl), Gen.Int[0, 20], Gen.Byte.Array[1, 6], byte[] (text, at, noise) =>
            [.. Encoding.UTF8.GetBytes(text[..at]), .. noise, .. Encoding.UTF8.GetBytes(text[at..])]),
        1000,
        bytes => AssertSound(Reader.ReadBytes(bytes, "<input>"), bytes.Count(b => b is 10 or 13) + 1));

    // CsCheck's own seed fixes only the first case.
    private static string Damage(string text, (int At, int Length, string Debris) edit)
    {
        var at = edit.At % text.Length;
        return text[..at] + edit.Debris + text[Math.Min(text.Length, at + edit.Length)..];
    }

    private static void AssertSound(Either<InputError, Document> result, int lines) => result.Match(
        Right: document =>
        {
            Theory.Prepare(document.Definitions).IfLeft(Assert.Fail);
            if (Writer.ToSl(document) is { Length: > 0 } printed)
            {
                AssertSame(document, Reader.Parse(printed, Language.Sl).Accepted());
            }
        },
        Left: error =>
        {
            Assert.InRange(error.Position.Line, 1, lines);
            Assert.InRange(error.Position.Column, 1, error.SourceLine.Length + 1);
            Assert.StartsWith($"<input>:{error.Position.Line}:{error.Position.Column}: error: ", error.ToString());
            Assert.DoesNotContain("expected ,", error.Cause);
        });

    // Compared as records, since a printer that dropped something would drop it from both sides.
    private static void AssertSame(Document expected, Document actual)
    {
        Assert.Equal(expected.Definitions.ToArray(), actual.Definitions.ToArray());
        Assert.Equal(Placeless(expected), Placeless(actual));
    }

    private static Statement[] Placeless(Document document) =>
        [.. document.Statements.Map(statement => statement with { Position = Documents.Nowhere })];

    private static string Smt2(Document document) =>
        Writer.ToSmt2(document).IfLeft(cause => throw new InvalidOperationException(cause));

    /// <summary>The document with each name replaced by the number of its first occurrence.</summary>
    private static string Anonymous(Document document)
    {
        var numbers = new Dictionary<string, int>();
        string Number(string name) => $"{(numbers.TryAdd(name, numbers.Count) ? numbers.Count - 1 : numbers[name])} ";
        string Terms(params IEnumerable<Term> terms) =>
            string.Concat(terms.Select(t => t.IsNil ? "nil " : Number($"variable {t.Name}")));
        string Heaps(Arr<SymbolicHeap> heaps) => string.Concat(heaps.AsEnumerable().Select(heap =>
            $"| {Terms(heap.Exists.Map(Term.Variable))}. "
            + string.Concat(heap.Constraints.Map(c => c is Equal e
                ? $"= {Terms(e.Left, e.Right)}"
                : $"! {Terms(((Distinct)c).Left, ((Distinct)c).Right)}"))
            + string.Concat(heap.Atoms.Map(atom => atom is PointsTo p
                ? $"> {Number($"{p.Tag} {p.Fields.Count}")}{Terms([p.Root, .. p.Fields])}"
                : $"* {Number($"predicate {((Call)atom).Predicate}")}{Terms(((Call)atom).Arguments)}"))));

        return string.Join('\n', document.Definitions.AsEnumerable()
            .Select(d => Number($"predicate {d.Name}") + Terms(d.Parameters.Map(Term.Variable)) + Heaps(d.Clauses))
            .Concat(document.Statements.AsEnumerable().Select(s =>
                s.Query is Entailment e ? $"{Heaps(e.Antecedent)}|- {Heaps(e.Succedent)}" : Heaps(((Satisfiable)s.Query).Formula))));
    }
}
