using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>Finds the entry for a problem by what it says, so that files may be moved, renamed and reformatted.</summary>
internal sealed class CertificateIndex
{
    private const int LongestQuote = 300;

    private readonly IReadOnlyList<CertificateEntry> entries;
    private readonly Option<string> obstacle;
    private readonly ILookup<Subject, CertificateEntry> asRecorded;

    // An older printer may have written the same problem in other words. Parsing is only worth it after a miss.
    private readonly Lazy<ILookup<Subject?, CertificateEntry>> asPrintedToday;

    public CertificateIndex(Certificate certificate)
    {
        (entries, obstacle) = (certificate.Entries, certificate.Obstacle);
        asRecorded = entries.ToLookup(entry => entry.Subject);
        asPrintedToday = new(() => entries.ToLookup(entry => Parse(entry.Subject).Case is Document document
            ? new Subject(Subject.Print(document.Definitions), Subject.Print(document.Statements[0]))
            : null));
    }

    /// <summary>The entry, or why there is none.</summary>
    public Either<string, CertificateEntry> Find(Job job, Subject subject)
    {
        IEnumerable<CertificateEntry> Of(Subject wanted) => asRecorded.Contains(wanted) ? asRecorded[wanted] : asPrintedToday.Value[wanted];
        var matches = Of(subject).Any() ? Of(subject) : Of(Subject.MultipliedOut(job.Source.Outline.Definitions, job.Statement));
        return matches.MaxBy(entry => Likeness(entry, job)) is { } found ? found : obstacle.IfNone(() => Explain(job, subject));
    }

    /// <summary>Names and paths only break ties, and choose the entry that a refusal speaks of.</summary>
    private static (bool Name, bool Path, bool FileName) Likeness(CertificateEntry entry, Job job) => (
        entry.Name == job.Statement.Name,
        entry.File == job.Source.Path,
        Path.GetFileName(entry.File) == Path.GetFileName(job.Source.Path));

    private static string Shortened(string text) => text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text;

    private static Option<Document> Parse(Subject subject)
    {
        var text = $"{subject.Definitions}\n{subject.Query}\n";

        // No printer writes strings or comments, and an include would have a certificate open other files.
        return Lexeme.Split(text).Any(lexeme => lexeme.Text is "\"" or "#")
            ? Option<Document>.None
            : Reader.Parse(text, Language.Sl, "certificate").ToOption().Filter(document => document.Statements.Count == 1);
    }

    private string Explain(Job job, Subject subject)
    {
        var oneFile = entries.All(entry => entry.File == entries[0].File);
        var namesake = entries.Count == 1 ? entries[0] : entries
            .Where(entry => Likeness(entry, job) is { Name: true } likeness && (oneFile || likeness.FileName))
            .MaxBy(entry => Likeness(entry, job));
        if (namesake is null)
        {
            return "the certificate has no evidence for this query and these definitions";
        }

        if (Parse(namesake.Subject).Case is not Document recorded)
        {
            return "the problem that the certificate records cannot be read";
        }

        if (Subject.Print(recorded.Definitions) == subject.Definitions)
        {
            return $"the query differs from the recorded one: {Shortened(namesake.Subject.Query.Split(' ', 2)[^1])}";
        }

        var (before, now) = (Printed(recorded.Definitions), Printed(job.Source.Outline.Definitions));
        var changed = now.Except(before).Concat(before.Except(now)).Select(definition => definition.Name).Distinct().ToList();
        return changed.Count == 0
            ? "the definitions are in another order than the recorded ones"
            : $"the definitions differ from the recorded ones in {string.Join(", ", changed)}";
    }

    private static List<(string Name, string Text)> Printed(Arr<Definition> definitions) =>
        [.. definitions.AsEnumerable().Select(definition => (definition.Name, definition.ToString()))];
}
