namespace Cslid.Host;

using System.CommandLine;

/// <summary>The options of <c>check</c> and <c>serve</c> that say how to decide a query, and what to tell of it.</summary>
internal sealed class QueryOptions
{
    private readonly Option<double> timeout = CommonOptions.Timeout();
    private readonly Option<int> memory = CommonOptions.Memory();
    private readonly Option<string> strategy =
        new("--strategy") { Description = "How to search: paper keeps the paper's printed order" };
    private readonly Option<bool> proof = CommonOptions.Flag("--proof", "Print the proofs");
    private readonly Option<bool> stats = CommonOptions.Flag("--stats", "Print the size of each search, and the time in each phase");
    private readonly Option<bool> noTimes =
        CommonOptions.Flag("--no-times", "Leave times out, so that every run gives the same bytes");

    public QueryOptions() => strategy.AcceptOnlyFromAmong("default", "paper");

    public void AddTo(Command command) => Array.ForEach<Option>([timeout, memory, strategy, proof, stats, noTimes], command.Add);

    public QueryLimits Limits(ParseResult parsed, Shell shell) =>
        QueryLimits.Enforced(parsed.GetValue(timeout), parsed.GetValue(memory), shell);

    public Tactic Strategy(ParseResult parsed) => parsed.GetValue(strategy) == "paper" ? Strategies.Paper : Strategies.Default;

    public Detail Detail(ParseResult parsed) => new(parsed.GetValue(proof), parsed.GetValue(stats), Times: !parsed.GetValue(noTimes));
}
