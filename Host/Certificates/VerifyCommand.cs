using System.Diagnostics;

namespace Cslid.Host;

using System.CommandLine;

/// <summary>
/// <c>cslid verify</c>. The evidence is checked against the problem as it reads now, and never against the certificate's
/// copy, so a fault in comparing the two cannot make a wrong verdict.
/// </summary>
internal static class VerifyCommand
{
    public static Command Create(Shell shell)
    {
        var path = new Argument<string>("PATH") { Description = "The problem: a file, a folder, or - for standard input" };
        var file = new Argument<string>("FILE") { Description = "The certificate, from cslid check --certificate" };
        var timeout = CommonOptions.Timeout();
        var memory = CommonOptions.Memory();
        var command = new Command("verify", "Check a certificate against its problem, with no search")
        {
            path, file, timeout, memory,
        };
        command.SetAction(parsed =>
        {
            var limits = QueryLimits.Enforced(parsed.GetValue(timeout), parsed.GetValue(memory), shell);
            var progress = shell.Backstop.Track(new VerifyProgress());
            return CertificateReader.ReadFile(parsed.GetRequiredValue(file), limits).Match(
                Right: certificate =>
                    DeepStack.Run(() => Run(parsed.GetRequiredValue(path), new(certificate), progress, limits, shell)),
                Left: error =>
                {
                    shell.Complain(error);
                    return ExitStatus.BadInput;
                });
        });
        return command;
    }

    // One thread reads, checks and prints, so no restart can come between a line of output and its count.
    private static int Run(string path, CertificateIndex index, VerifyProgress progress, QueryLimits limits, Shell shell)
    {
        foreach (var loaded in Sources.Read([path], shell, limits, skipped: progress.Next.File))
        {
            switch (loaded.Case)
            {
                case InputFile source:
                    VerifyFile(source, index, progress, limits, shell);
                    break;
                case ReadFailure.Unfinished(var file, var reason):
                    progress.Refused++;
                    shell.Out.WriteLine($"{Printable.Line(file)}: refused: {reason}");
                    shell.Out.Flush();
                    break;
                case ReadFailure.BadInput(var message):
                    progress.HadBadInput = true;
                    shell.Complain(message);
                    break;
            }

            if (shell.Interruption.IsRequested)
            {
                return ExitStatus.Interrupted;
            }

            progress.Next = new(progress.Next.File + 1, 0);
        }

        if (progress.Verified + progress.Refused == 0 && !progress.HadBadInput)
        {
            shell.Complain(Sources.ErrorIn(path, "there is no query to verify"));
            return ExitStatus.BadInput;
        }

        shell.Out.WriteLine($"{progress.Verified} verified, {progress.Refused} refused");
        return ExitStatus.Of(progress.HadBadInput, progress.Refused > 0 || progress.HadUnexpected, unknown: false);
    }

    private static void VerifyFile(InputFile source, CertificateIndex index, VerifyProgress progress, QueryLimits limits, Shell shell)
    {
        var definitions = new Lazy<string>(() => Subject.Print(source.Outline.Definitions));
        foreach (var job in source.Jobs().Skip(progress.Next.Item))
        {
            var entry = limits.GuardTransfer(
                $"find {job.Key}",
                source.ParseTime.TotalSeconds,
                () => index.Find(job, new(definitions.Value, Subject.Print(job.Statement))),
                cause => cause);
            var result = entry.Bind(found => limits.Guard($"verify {job.Key}", () => Verify(job, found, limits), cause => cause));
            if (shell.Interruption.Poll(Stopwatch.GetTimestamp()))
            {
                return;
            }

            Print(job, result, progress, shell.Out);
        }
    }

    private static void Print(Job job, Either<string, Verdict> result, VerifyProgress progress, TextWriter output)
    {
        var expected = result.ToOption().Bind(job.Contradicts);
        output.WriteLine($"{job.Title}: " + result.Match(
            Right: verdict => $"verified {verdict}{expected.Match(other => $", but {other} was expected", "")}",
            Left: cause => $"refused: {Printable.Line(cause)}"));
        result.IfRight(verdict => Array.ForEach(Printable.Of(verdict), line => output.WriteLine($"    {line}")));
        output.Flush();
        progress.Verified += result.IsRight ? 1 : 0;
        progress.Refused += result.IsRight ? 0 : 1;
        progress.HadUnexpected |= expected.IsSome;
        progress.Next = progress.Next.Following;
    }

    private static Either<string, Verdict> Verify(Job job, CertificateEntry entry, QueryLimits limits) =>
        Evidence.Verify(job.Source.Theory, job.Statement.Query, entry.Evidence, limits.Start().Budget)
            .Bind<Verdict>(verdict =>
                verdict is Verdict.Unknown unknown ? unknown.Reason
                : verdict.ToString() != entry.Verdict ? $"the evidence shows {verdict}, but the certificate says {entry.Verdict}"
                : verdict);
}
