namespace Cslid.Host;

using System.CommandLine;

/// <summary>The command line of <c>cslid serve</c>.</summary>
internal static class ServeCommand
{
    public static Command Create(Shell shell)
    {
        var query = new QueryOptions();
        var json = CommonOptions.Flag("--json", "No effect: every reply is JSON");
        var command = new Command("serve", "Answer .sl statements from standard input, with one line of JSON each");
        query.AddTo(command);
        command.Add(json);
        command.SetAction(parsed =>
            new Server(query.Limits(parsed, shell), query.Strategy(parsed), query.Detail(parsed) with { Trees = true }, shell).Run());
        return command;
    }
}
