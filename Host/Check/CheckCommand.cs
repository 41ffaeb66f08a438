namespace Cslid.Host;

using System.CommandLine;

/// <summary>The command line of <c>cslid check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Shell shell)
    {
        var paths = CommonOptions.Paths(ArgumentArity.OneOrMore);
        var timeout = CommonOptions.Timeout();
        var memory = CommonOptions.Memory();
        var jobs = CommonOptions.Count("--jobs", "N", "The queries to decide at once [default: the number of cores]");
        var strategy = new Option<string>("--strategy") { Description = "How to search: paper keeps the paper's printed order" };
        strategy.AcceptOnlyFromAmong("default", "paper");
        var json = CommonOptions.Flag("--json", "Print one JSON object per query, and nothing else");
        var proof = CommonOptions.Flag("--proof", "Print the proofs");
        var stats = CommonOptions.Flag("--stats", "Print the size of each search, and the time in each phase");
        var noTimes = CommonOptions.Flag("--no-times", "Leave times out, so that every run gives the same bytes");
        var certificate = CommonOptions.OutputPath("--certificate", "Write the evidence, for cslid verify");
        var html = CommonOptions.OutputPath("--html", "Write a report as one page");
        var dot = CommonOptions.OutputPath("--dot", "Write the proofs and models for Graphviz");
        var latex = CommonOptions.OutputPath("--latex", "Write the proofs as a LaTeX document");

        var command = new Command("check", "Decide every query in files, folders or standard input")
        {
            paths, timeout, memory, jobs, strategy, json, proof, stats, noTimes, certificate, html, dot, latex,
        };
        command.SetAction(parsed =>
        {
            var detail = new Detail(parsed.GetValue(proof), parsed.GetValue(stats), Times: !parsed.GetValue(noTimes));
            List<ReportFile> files = [];
            Ask(certificate, showsProofs: false, (writer, run) => CertificateWriter.Write(writer, run.Answers));
            Ask(html, showsProofs: true, (writer, run) => HtmlReport.Write(writer, run, detail));
            Ask(dot, showsProofs: true, (writer, run) => DotReport.Write(writer, run.Answers));
            Ask(latex, showsProofs: true, (writer, run) => LatexReport.Write(writer, run.Answers));
            var settings = new CheckSettings(
                parsed.GetRequiredValue(paths),
                QueryLimits.Enforced(parsed.GetValue(timeout), parsed.GetValue(memory), shell),
                parsed.GetValue(strategy) == "paper" ? Strategies.Paper : Strategies.Default,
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
