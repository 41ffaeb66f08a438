namespace Cslid.Host;

using System.CommandLine;

/// <summary><c>cslid classify</c>: what the prover promises for each predicate.</summary>
internal static class ClassifyCommand
{
    public static Command Create(Shell shell)
    {
        var paths = CommonOptions.Paths(ArgumentArity.OneOrMore);
        var timeout = CommonOptions.Timeout();
        timeout.Description = "The time for each file";
        var memory = CommonOptions.Memory();
        var command = new Command("classify", "Give each predicate's root, class and invariant, or what puts it outside")
        {
            paths, timeout, memory,
        };
        command.SetAction(parsed =>
        {
            var limits = new QueryLimits(parsed.GetValue(timeout), parsed.GetValue(memory), shell.Interruption);
            return DeepStack.Run(() => Run(parsed.GetRequiredValue(paths), limits, shell));
        });
        return command;
    }

    private static int Run(string[] paths, QueryLimits limits, Shell shell)
    {
        var (badInput, unknown) = (false, false);
        foreach (var loaded in Sources.Read(paths, shell))
        {
            if (loaded.Case is not InputFile source)
            {
                badInput = true;
                shell.Complain((string)loaded);
                continue;
            }

            var path = Printable.Line(source.Path);
            var classes = Failure.Guard(() => source.Theory.Classify(limits.Start().Budget), cause => cause);
            unknown |= classes.IsLeft;
            shell.Out.WriteLine(classes.Match(
                Left: reason => $"{path}: unknown: {reason}",
                Right: reports => reports.IsEmpty
                    ? $"{path}: no predicates"
                    : string.Join('\n', reports.AsEnumerable().Select(report => $"{path}: {Describe(report)}"))));
            shell.Out.Flush();
            if (shell.Interruption.IsRequested)
            {
                return ExitStatus.Interrupted;
            }
        }

        return ExitStatus.Of(badInput, mismatch: false, unknown);
    }

    private static string Describe(PredicateReport report)
    {
        var name = report.Class switch
        {
            PredicateClass.Cone => "cone",
            PredicateClass.Decidable => "decidable",
            _ => "outside",
        };
        return Printable.Line($"{report.Name}: {name}, {report.Root.Match(root => $"root {root}", "no root")}")
            + report.Reason.Match(reason => $"\n    {Printable.Line(reason)}", "")
            + report.Invariant.Match(invariant => $"\n    invariant: {Printable.Line(Constraints(invariant))}", "");
    }

    private static string Constraints(SymbolicHeap heap) =>
        (heap.Exists.IsEmpty ? "" : $"exists {string.Join(' ', heap.Exists)}. ") + string.Join(" & ", heap.Constraints);
}
