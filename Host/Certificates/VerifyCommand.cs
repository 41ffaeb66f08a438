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
            var limits = new QueryLimits(parsed.GetValue(timeout), parsed.GetValue(memory), shell.Interruption);
            return CertificateReader.ReadFile(parsed.GetRequiredValue(file)).Match(
                Right: certificate => DeepStack.Run(() => Run(parsed.GetRequiredValue(path), new(certificate), limits, shell)),
                Left: error =>
                {
                    shell.Complain(error);
                    return ExitStatus.BadInput;
                });
        });
        return command;
    }

    private static int Run(string path, CertificateIndex index, QueryLimits limits, Shell shell)
    {
        var (verified, refused, unexpected, badInput) = (0, 0, false, false);
        foreach (var loaded in Sources.Read([path], shell))
        {
            if (loaded.Case is not InputFile source)
            {
                badInput = true;
                shell.Complain((string)loaded);
                continue;
            }

            var definitions = Subject.Print(source.Outline.Definitions);
            foreach (var job in source.Jobs())
            {
                var result = Failure.Guard(
                    () => index.Find(job, new(definitions, Subject.Print(job.Statement)))
                        .Bind(entry => Verify(job, entry, limits)),
                    cause => cause);
                if (shell.Interruption.Poll(Stopwatch.GetTimestamp()))
                {
                    return ExitStatus.Interrupted;
                }

                var expected = result.ToOption().Bind(job.Contradicts);
                shell.Out.WriteLine($"{job.Title}: " + result.Match(
                    Right: verdict => $"verified {verdict}{expected.Match(other => $", but {other} was expected", "")}",
                    Left: cause => $"refused: {Printable.Line(cause)}"));
                if (result.Case is Verdict.Valid valid)
                {
                    valid.Frame.IfSome(frame => shell.Out.WriteLine($"    {Printable.Of(frame)}"));
                }

                shell.Out.Flush();
                (result.IsRight ? ref verified : ref refused)++;
                unexpected |= expected.IsSome;
            }
        }

        if (verified + refused == 0 && !badInput)
        {
            shell.Complain(Sources.ErrorIn(path, "there is no query to verify"));
            return ExitStatus.BadInput;
        }

        shell.Out.WriteLine($"{verified} verified, {refused} refused");
        return ExitStatus.Of(badInput, refused > 0 || unexpected, unknown: false);
    }

    private static Either<string, Verdict> Verify(Job job, CertificateEntry entry, QueryLimits limits) =>
        Evidence.Verify(job.Source.Theory, job.Statement.Query, entry.Evidence, limits.Start().Budget)
            .Bind<Verdict>(verdict =>
                verdict is Verdict.Unknown unknown ? unknown.Reason
                : verdict.ToString() != entry.Verdict ? $"the evidence shows {verdict}, but the certificate says {entry.Verdict}"
                : verdict);
}
