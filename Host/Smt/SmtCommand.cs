using Cslid.Parsing;
using Step = (Cslid.Host.SmtSession Next, LanguageExt.Option<string> Response);

namespace Cslid.Host;

using System.CommandLine;

/// <summary><c>cslid smt</c>: an SMT-LIB solver, which answers each command as soon as it is read.</summary>
internal static class SmtCommand
{
    public static Command Create(Shell shell)
    {
        var path = new Argument<string>("PATH")
        {
            Description = "An SMT-LIB script, or - for standard input",
            DefaultValueFactory = _ => "-",
        };
        var timeout = CommonOptions.Timeout();
        var memory = CommonOptions.Memory();
        var command = new Command("smt", "Act as an SMT-LIB solver") { path, timeout, memory };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(path), QueryLimits.Enforced(parsed.GetValue(timeout), parsed.GetValue(memory), shell), shell));
        return command;
    }

    private static int Run(string path, QueryLimits limits, Shell shell)
    {
        var progress = shell.Backstop.Track(new SmtProgress());
        var opened = path == "-" ? Decoding.Open(progress.Input.Of(shell.OpenInput()))
            : progress.Input.HasNamedPipe ? Decoding.Open(progress.Input.OfNamedPipe())
            : Files.Open(path, progress.Input.Of);
        if (opened.Fails(out var unreadable, out var input))
        {
            shell.Complain(unreadable.ToString());
            return ExitStatus.BadInput;
        }

        using (input)
        {
            Converse(new(input, path == "-" ? "<stdin>" : path), progress, limits, shell);
        }

        return shell.Interruption.IsRequested
            ? ExitStatus.Interrupted
            : ExitStatus.Of(progress.HadError, mismatch: false, progress.HadUnknown);
    }

    private static void Converse(CommandStream commands, SmtProgress progress, QueryLimits limits, Shell shell)
    {
        // The backstop guards each command as a whole, with the translation of its query.
        var runner = new QueryRunner(limits with { Backstop = new() }, Strategies.Default, laysOutProofs: false);
        var (session, count) = (new SmtSession(runner, shell.Complain), 0);
        foreach (var (command, text) in commands.Commands())
        {
            var (number, isCheck) = (count++, SmtSession.IsCheck(command));
            var isNew = number >= progress.Answered;
            progress.LatestCheck = isNew && isCheck ? number : progress.LatestCheck;
            var before = session with { SkipsQuestions = !isNew && number != progress.LatestCheck };
            Step Respond() => before.Respond(command, text);
            Step GiveUp(string reason) => before.GiveUp(command, text, reason);
            (session, var response) = isCheck
                ? limits.Guard($"command {number}", Respond, GiveUp)
                : limits.GuardTransfer($"command {number}", text.Text.Length * Sources.SecondsPerByte, Respond, GiveUp);
            if (!isNew)
            {
                continue;
            }

            response.IfSome(shell.Out.WriteLine);
            shell.Out.Flush();
            progress.Answered++;
            progress.HadError |= session.HadError;
            progress.HadUnknown |= session.HadUnknown;
            if (session.HasExited || shell.Interruption.IsRequested)
            {
                return;
            }
        }
    }
}
