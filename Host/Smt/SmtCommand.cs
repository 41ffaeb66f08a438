using Cslid.Parsing;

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
            Run(parsed.GetRequiredValue(path), new(parsed.GetValue(timeout), parsed.GetValue(memory), shell.Interruption), shell));
        return command;
    }

    private static int Run(string path, QueryLimits limits, Shell shell)
    {
        var opened = path == "-" ? Decoding.Open(shell.OpenInput()) : Files.Open(path);
        if (opened.Fails(out var unreadable, out var input))
        {
            shell.Complain(unreadable.ToString());
            return ExitStatus.BadInput;
        }

        using (input)
        {
            var session = new SmtSession(new(limits, Strategies.Default, laysOutProofs: false), shell.Complain);
            foreach (var (command, text) in new CommandStream(input, path == "-" ? "<stdin>" : path).Commands())
            {
                (session, var response) = session.Respond(command, text);
                response.IfSome(shell.Out.WriteLine);
                shell.Out.Flush();
                if (session.HasExited || shell.Interruption.IsRequested)
                {
                    break;
                }
            }

            return shell.Interruption.IsRequested
                ? ExitStatus.Interrupted
                : ExitStatus.Of(session.HadError, mismatch: false, session.HadUnknown);
        }
    }
}
