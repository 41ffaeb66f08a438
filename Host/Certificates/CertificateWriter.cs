using static Cslid.Host.Json;

namespace Cslid.Host;

/// <summary>Writes the evidence of a run, with the problems that it is evidence for.</summary>
internal static class CertificateWriter
{
    public static void Write(TextWriter json, IEnumerable<QueryResult> answers)
    {
        json.Write($"{{\"version\":{Certificate.Version},\"sources\":[");
        var decided = answers.Where(answer => answer.Verdict is not Verdict.Unknown)
            .GroupBy(answer => (object)answer.Job.Source, ReferenceEqualityComparer.Instance);
        foreach (var (i, group) in decided.Index())
        {
            var source = group.First().Job.Source;
            json.Write($"{Separator(i)}{{\"file\":{Quote(source.Path)},\n");
            json.Write($" \"definitions\":{Quote(Subject.Print(source.Outline.Definitions))},\n \"queries\":[");
            foreach (var (j, answer) in group.Index())
            {
                var (statement, evidence) = (answer.Job.Statement, answer.Evidence.IfNone("null"));
                json.Write($"{Separator(j)}  {{\"name\":{Quote(statement.Name)},\"query\":{Quote(Subject.Print(statement))}");
                json.Write($",\"verdict\":\"{answer.Verdict}\",\n   \"evidence\":{evidence}}}");
            }

            json.Write("]}");
        }

        json.WriteLine("]}");
    }

    private static string Separator(int index) => index == 0 ? "\n" : ",\n";
}
