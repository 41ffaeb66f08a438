using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Cslid.Host;

/// <summary>The standard help, followed by the examples of the command that it describes.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    private static readonly string[] Examples =
    [
        "cslid check lists.sl",
        "cslid check --proof --html report.html lists.sl",
        "cslid check --json --timeout 10 problems/",
        "echo 'check x -> y * y -> x |- x != y & x -> y * y -> x' | cslid check -",
        "cslid check --certificate lists.json lists.sl",
        "cslid verify lists.sl lists.json",
        "cslid classify lists.sl",
        "cslid smt problem.smt2",
        "echo 'frame x -> y * y -> x |- exists w. x -> w;' | cslid serve",
        "cslid convert --to sl problem.smt2",
        "cslid bench",
        "cslid bench --timeout 1 problems/",
    ];

    public override bool ClearsParseErrors => true;

    public static RootCommand AddTo(RootCommand root)
    {
        foreach (var option in root.Options)
        {
            if (option.Action is HelpAction standard)
            {
                option.Action = new HelpWithExamples(standard);
            }
        }

        return root;
    }

    public override int Invoke(ParseResult parseResult)
    {
        var status = standard.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        var command = parseResult.CommandResult.Command;
        output.WriteLine("Examples:");
        foreach (var example in Examples.Where(e => command is RootCommand || e.Contains($"cslid {command.Name}")))
        {
            output.WriteLine($"  {example}");
        }

        output.WriteLine();
        output.WriteLine("Exit status: 2 bad usage or input, 1 unexpected verdict or refused certificate, 3 unknown, else 0.");
        return status;
    }
}
