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
            var limits = QueryLimits.Enforced(parsed.GetValue(timeout), parsed.GetValue(memory), shell);
            return DeepStack.Run(() => Run(parsed.GetRequiredValue(paths), limits, shell));
        });
        return command;
    }

    private static int Run(string[] paths, QueryLimits limits, Shell shell)
    {
        var progress = shell.Backstop.Track(new StreamProgress());
        foreach (var loaded in Sources.Read(paths, shell, limits, skipped: progress.Answered))
        {
            switch (loaded.Case)
            {
                case InputFile source:
                    Print(source.Path, Classify(source, limits), progress, shell.Out);
                    break;
                case ReadFailure.Unfinished(var path, var reason):
                    Print(path, reason, progress, shell.Out);
                    break;
                case ReadFailure.BadInput(var message):
                    progress.HadError = true;
                    shell.Complain(message);
                    break;
            }

            progress.Answered++;
            shell.Out.Flush();
            if (shell.Interruption.IsRequested)
            {
                return ExitStatus.Interrupted;
            }
        }

        return ExitStatus.Of(progress.HadError, mismatch: false, progress.HadUnknown);
    }

    private static Either<string, Arr<PredicateReport>> Classify(InputFile source, QueryLimits limits) =>
        limits.Guard($"classify {source.Number}", () => source.Theory.Classify(limits.Start().Budget), cause => cause);

    private static void Print(string file, Either<string, Arr<PredicateReport>> classes, StreamProgress progress, TextWriter output)
    {
        var path = Printable.Line(file);
        progress.HadUnknown |= classes.IsLeft;
        output.WriteLine(classes.Match(
            Left: reason => $"{path}: unknown: {reason}",
            Right: reports => reports.IsEmpty
                ? $"{path}: no predicates"
                : string.Join('\n', reports.AsEnumerable().Select(report => $"{path}: {Describe(report)}"))));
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
