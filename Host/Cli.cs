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
            return LastWords(shell, exception is IOException ? exception.Message : Failure.Describe(exception));
        }
    }

    private static RootCommand Root(Shell shell) =>
        new("Decides separation logic entailments, with a checked proof or model for every verdict.")
        {
            CheckCommand.Create(shell),
            VerifyCommand.Create(shell),
            ClassifyCommand.Create(shell),
            SmtCommand.Create(shell),
            ConvertCommand.Create(shell),
            BenchCommand.Create(shell),
        };

    private static int Invoke(string[] arguments, Shell shell)
    {
        var root = Root(shell);
        HelpWithExamples.AddTo(root);

        // Without response files, a path may start with @.
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? "cslid" : $"cslid {parsed.CommandResult.Command.Name}";
            return shell.Refuse($"{parsed.Errors[^1].Message}\nTry '{command} --help'.");
        }

        return parsed.Invoke(new() { Output = shell.Out, Error = shell.Error, EnableDefaultExceptionHandler = false });
    }

    private static int LastWords(Shell shell, string cause)
    {
        try
        {
            shell.Error.WriteLine($"cslid: error: {cause}");
            shell.Error.Flush();
        }
        catch (IOException)
        {
            // Standard error is gone too, so the status is all that is left to say.
        }

        return ExitStatus.BadInput;
    }
}
