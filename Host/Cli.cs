namespace Cslid.Host;

using System.CommandLine;

/// <summary>The commands, and the last line of defence against a stack trace.</summary>
internal static class Cli
{
    public static int Run(string[] arguments, Shell shell)
    {
        try
        {
            var status = Invoke(arguments, shell);
            shell.Out.Flush();
            return status;
        }
        catch (ClosedPipeException)
        {
            return ExitStatus.ClosedPipe;
        }
        catch (Exception exception)
        {
            return LastWords(shell.Error, exception is IOException ? exception.Message : Failure.Describe(exception));
        }
    }

    private static RootCommand Root(Shell shell) =>
        new("Decides separation logic entailments, with a checked proof or model for every verdict.")
        {
            CheckCommand.Create(shell),
            VerifyCommand.Create(shell),
            ClassifyCommand.Create(shell),
            SmtCommand.Create(shell),
            ServeCommand.Create(shell),
            ConvertCommand.Create(shell),
            BenchCommand.Create(shell),
        };

    private static int Invoke(string[] arguments, Shell shell)
    {
        var parsed =
            WithoutHelp(arguments, shell) ?? Parse(HelpWithExamples.AddTo(Root(shell)), arguments is [] ? ["--help"] : arguments);
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command is RootCommand ? "cslid" : $"cslid {parsed.CommandResult.Command.Name}";
            return shell.Refuse($"{parsed.Errors[^1].Message}\nTry '{command} --help'.");
        }

        return parsed.Invoke(new() { Output = shell.Out, Error = shell.Error, EnableDefaultExceptionHandler = false });
    }

    /// <summary>
    /// Setting up the help takes as long as a small query. So the two commands that tools run often are first parsed alone, unless
    /// an argument may ask for help: every such word has a single <c>-</c> or <c>/</c> and one letter, or is <c>--help</c>.
    /// </summary>
    private static ParseResult? WithoutHelp(string[] arguments, Shell shell)
    {
        var command = Array.Exists(arguments, word => word is "--help" or ['-' or '/', _]) ? null : arguments switch
        {
            ["check", ..] => CheckCommand.Create(shell),
            ["smt", ..] => SmtCommand.Create(shell),
            _ => null,
        };
        return command is not null && Parse(new("cslid") { command }, arguments) is { Errors.Count: 0 } parsed ? parsed : null;
    }

    /// <summary>Without response files, a path may start with @.</summary>
    private static ParseResult Parse(Command root, string[] arguments) =>
        root.Parse(arguments, new() { ResponseFileTokenReplacer = null });

    public static int LastWords(TextWriter error, string cause)
    {
        try
        {
            error.WriteLine($"cslid: error: {cause}");
            error.Flush();
        }
        catch (IOException)
        {
            // Standard error is gone too, so the status is all that is left to say.
        }

        return ExitStatus.BadInput;
    }
}
