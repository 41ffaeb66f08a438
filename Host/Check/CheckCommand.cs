namespace Cslid.Host;

using System.CommandLine;

/// <summary>The command line of <c>cslid check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Shell shell)
    {
        var paths = CommonOptions.Paths(ArgumentArity.OneOrMore);
        var query = new QueryOptions();
        var jobs = CommonOptions.Count("--jobs", "N", "The queries to decide at once [default: the number of cores]");
        var json = CommonOptions.Flag("--json", "Print one JSON object per query, and nothing else");
        var certificate = CommonOptions.OutputPath("--certificate", "Write the evidence, for cslid verify");
        var html = CommonOptions.OutputPath("--html", "Write a report as one page");
        var dot = CommonOptions.OutputPath("--dot", "Write the proofs and models for Graphviz");
        var latex = CommonOptions.OutputPath("--latex", "Write the proofs and models as a LaTeX document");

        var command = new Command("check", "Decide every query in files, folders or standard input") { paths };
        query.AddTo(command);
        Array.ForEach<Option>([jobs, json, certificate, html, dot, latex], command.Add);
        command.SetAction(parsed =>
        {
            var detail = query.Detail(parsed);
            List<ReportFile> files = [];
            Ask(certificate, showsProofs: false, (writer, run) => CertificateWriter.Write(writer, run.Answers));
            Ask(html, showsProofs: true, (writer, run) => HtmlReport.Write(writer, run, detail));
            Ask(dot, showsProofs: true, (writer, run) => DotReport.Write(writer, run.Answers));
            Ask(latex, showsProofs: true, (writer, run) => LatexReport.Write(writer, run.Answers));
            var settings = new CheckSettings(
                parsed.GetRequiredValue(paths),
                query.Limits(parsed, shell),
                query.Strategy(parsed),
                Math.Min(parsed.GetValue(jobs) is > 0 and var count ? count : Environment.ProcessorCount, AddressSpace.Threads),
                parsed.GetValue(json),
                detail,
                files);
            return CheckRun.Execute(settings, shell);

            void Ask(Option<string> option, bool showsProofs, Action<TextWriter, RunRecord> write)
            {
                if (parsed.GetValue(option) is { } path)
                {
                    files.Add(new(path, showsProofs, write));
                }
            }
        });
        return command;
    }
}
