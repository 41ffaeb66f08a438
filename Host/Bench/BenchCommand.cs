using System.Diagnostics;

namespace Cslid.Host;

using System.CommandLine;

/// <summary><c>cslid bench</c>: times generated families, or given files, on one thread and with every check on.</summary>
internal static class BenchCommand
{
    public static Command Create(Shell shell)
    {
        var paths = CommonOptions.Paths(ArgumentArity.ZeroOrMore);
        paths.Description = "Files or folders to time in place of the families";
        var timeout = CommonOptions.Timeout(10);
        var memory = CommonOptions.Memory();
        var family = new Option<string>("--family") { Description = "Time this family alone", HelpName = "NAME" };
        var size = CommonOptions.Count("--size", "N", "Time each family at this size alone");
        var command = new Command("bench", "Time growing families of problems, or the files given")
        {
            paths, timeout, memory, family, size,
        };
        command.SetAction(parsed =>
        {
            var limits = new QueryLimits(parsed.GetValue(timeout), parsed.GetValue(memory), shell.Interruption);
            var (name, only) = (parsed.GetValue(family), parsed.GetValue(size));
            if (parsed.GetValue(paths) is [_, ..] given)
            {
                return name is null && only == 0
                    ? Run(Sources.Read(given, shell), limits, shell)
                    : shell.Refuse("--family and --size choose among the generated problems, and take no PATH");
            }

            var families = Families.All.Where(f => name is null || f.Name == name).ToList();
            return families.Count > 0
                ? Run(families.SelectMany(f => (only > 0 ? [only] : f.Sizes).Select(n => Generate(f, n))), limits, shell)
                : shell.Refuse($"there is no family '{name}': choose from {string.Join(", ", Families.All.Select(f => f.Name))}");
        });
        return command;
    }

    private static Either<string, InputFile> Generate(Family family, int size)
    {
        var (name, text) = ($"{family.Name} {size}", family.Text(size));
        return Sources.Load(name, text);
    }

    private static int Run(IEnumerable<Either<string, InputFile>> sources, QueryLimits limits, Shell shell)
    {
        var runner = new QueryRunner(limits, Strategies.Default, laysOutProofs: false);
        var tally = new Tally();
        List<TimeSpan> times = [];
        shell.Out.WriteLine($"{"total ms",10}{"parse",9}{"search",10}{"check",10}{"goals",10}{"proof",9}{"solved",11}  problem");
        foreach (var loaded in sources.TakeWhile(_ => !shell.Interruption.Poll(Stopwatch.GetTimestamp())))
        {
            if (loaded.Case is not InputFile source)
            {
                tally.AddError();
                shell.Complain((string)loaded);
                continue;
            }

            var sums = default(Sums);
            foreach (var answer in source.Jobs().TakeWhile(_ => !shell.Interruption.IsRequested).Select(runner.Solve))
            {
                tally.Add(answer);
                sums = sums.With(answer);
            }

            times.Add(source.ParseTime + sums.Search + sums.Check);
            shell.Out.WriteLine(Row(source, sums, times[^1]));
            shell.Out.Flush();
        }

        times.Sort();
        tally.WasInterrupted = shell.Interruption.IsRequested;
        shell.Out.WriteLine(times.Count == 0
            ? $"{tally}"
            : $"{tally}; {Printable.Time(times.Aggregate(TimeSpan.Zero, (sum, time) => sum + time))} in all, "
                + $"median {Printable.Time(times[times.Count / 2])} a row");
        return tally.Status;
    }

    private static string Row(InputFile source, Sums sums, TimeSpan total) =>
        $"{total.TotalMilliseconds,10:0.00}{source.ParseTime.TotalMilliseconds,9:0.00}"
        + $"{sums.Search.TotalMilliseconds,10:0.00}{sums.Check.TotalMilliseconds,10:0.00}{sums.Goals,10}{sums.Nodes,9}"
        + $"{$"{sums.Solved}/{sums.Queries}",11}  {Printable.Line(source.Path)}";

    /// <summary>What a row needs of its answers. Like <c>check</c>, it lets go of their evidence.</summary>
    private readonly record struct Sums(TimeSpan Search, TimeSpan Check, long Goals, long Nodes, int Solved, int Queries)
    {
        public Sums With(QueryResult answer) =>
            new(
                Search + answer.SearchTime,
                Check + answer.CheckTime,
                Goals + answer.Statistics.Goals,
                Nodes + answer.Statistics.ProofSize,
                Solved + (answer.Verdict is not Verdict.Unknown && answer.Unexpected.IsNone ? 1 : 0),
                Queries + 1);
    }
}
