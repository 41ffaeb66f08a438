using static Cslid.Host.HtmlText;

namespace Cslid.Host;

/// <summary>A run as one page that needs no other file: a table of verdicts, and a section of evidence per query.</summary>
internal static class HtmlReport
{
    public static void Write(TextWriter page, RunRecord run, Detail detail)
    {
        page.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>cslid report</title>
            <style>
            {Resource("report.css")}</style>
            </head>
            <body>
            <svg class="markers" aria-hidden="true"><defs>{ArrowHeads()}</defs></svg>
            <header><h1>cslid report</h1><p>{run.Tally}</p></header>
            """);
        run.Errors.ForEach(error => page.WriteLine($"<pre class=\"error\">{Escape(error)}</pre>"));
        WriteTable(page, run.Answers, detail);
        for (var i = 0; i < run.Answers.Count; i++)
        {
            var source = run.Answers[i].Job.Source;
            if (i == 0 || !ReferenceEquals(source, run.Answers[i - 1].Job.Source))
            {
                WriteSource(page, source);
            }

            WriteSection(page, run.Answers[i], Id(i), detail);
        }

        page.WriteLine($"<script>\n{Resource("report.js")}</script>\n</body>\n</html>");
    }

    private static void WriteTable(TextWriter page, List<QueryResult> answers, Detail detail)
    {
        page.WriteLine($"<table><thead><tr><th>Name<th>Verdict<th>Query<th>Place{(detail.Times ? "<th>Time" : "")}<tbody>");
        foreach (var (i, answer) in answers.Index())
        {
            var statement = answer.Job.Statement;
            page.WriteLine(
                $"<tr{Mark(answer)}><td><a href=\"#{Id(i)}\">{Escape(statement.Name)}</a><td>{Badge(answer)}"
                + $"<td class=\"query\"><code>{Formula(statement.Query.ToString())}</code>"
                + $"<td class=\"note\">{Escape(Path.GetFileName(statement.Position.Path))}:{statement.Position.Line}"
                + (detail.Times ? $"<td class=\"note\">{Printable.Time(answer.Time)}" : ""));
        }

        page.WriteLine("</table>");
    }

    private static void WriteSource(TextWriter page, InputFile source)
    {
        var definitions = source.Outline.Definitions;
        page.WriteLine($"<h2>{Escape(source.Path)}</h2>");
        if (!definitions.IsEmpty)
        {
            page.WriteLine($"<details{(definitions.Count <= 4 ? " open" : "")}>");
            page.WriteLine($"<summary>{Printable.Count(definitions.Count, "definition", "definitions")}</summary>");
            definitions.Iter(definition => page.WriteLine($"<p class=\"definition\">{Formula(definition.ToString())}</p>"));
            page.WriteLine("</details>");
        }
    }

    private static void WriteSection(TextWriter page, QueryResult answer, string id, Detail detail)
    {
        var statement = answer.Job.Statement;
        page.WriteLine($"<section id=\"{id}\"{Mark(answer)}><h3>{Escape(statement.Name)} {Badge(answer)}</h3>");
        page.WriteLine($"<p class=\"goal\">{Formula(statement.Query.ToString())}</p>");
        answer.Reason.IfSome(reason => page.WriteLine($"<p>{Escape(reason)}</p>"));
        answer.Hints.Iter(hint => page.WriteLine($"<p class=\"note\">{Escape(hint.Cause)}</p>"));
        foreach (var (label, formula) in Printable.Findings(answer.Verdict))
        {
            page.WriteLine($"<p class=\"note\">{label}</p><p class=\"goal\">{Formula(formula)}</p>");
        }

        Printable.Degradation(answer.Verdict).IfSome(reason => page.WriteLine($"<p>{Escape(reason)}</p>"));
        answer.Model.IfSome(model => HtmlModel.Write(page, model));
        answer.Proof.IfSome(proof => HtmlProof.Write(page, proof, id));
        answer.Converse.IfSome(converse =>
        {
            page.WriteLine($"<p class=\"note\">{Printable.ConverseTitle(answer.Verdict)}</p>");
            HtmlProof.Write(page, converse, $"{id}c");
        });
        answer.ProofOmitted.IfSome(reason => page.WriteLine($"<p class=\"note\">{Escape(Printable.Omission(reason))}</p>"));
        if (detail.Statistics)
        {
            var phases = detail.Times ? $"; {Printable.Phases(answer)}" : "";
            page.WriteLine($"<p class=\"note\">{Printable.Counts(answer.Statistics)}{phases}</p>");
        }

        page.WriteLine("</section>");
    }

    private static string Id(int index) => $"q{index + 1}";

    private static string Badge(QueryResult answer) =>
        $"<span class=\"verdict {answer.Verdict}\">{answer.Verdict}</span>"
        + Missed(answer).Match(expected => $" <span class=\"verdict unexpected\">expected {expected}</span>", "");

    private static string Mark(QueryResult answer) => Missed(answer).IsSome ? " class=\"differs\"" : "";

    /// <summary>The expected verdict, unless it is the one given. An unknown differs too, though it contradicts nothing.</summary>
    private static Option<string> Missed(QueryResult answer) =>
        answer.Verdict is Verdict.Unknown
            ? answer.Job.Statement.Expected.Map(Parsing.SlWriter.Word)
            : answer.Unexpected;

    private static string ArrowHeads() => string.Concat(Enumerable.Range(0, HtmlModel.FieldColours).Select(i =>
        $"<marker id=\"head{i}\" class=\"f{i}\" viewBox=\"0 0 8 8\" refX=\"7\" refY=\"4\" markerWidth=\"6\" markerHeight=\"6\" "
        + "orient=\"auto\"><path d=\"M0 0L8 4L0 8z\"/></marker>"));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
