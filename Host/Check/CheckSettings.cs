namespace Cslid.Host;

/// <summary>What <c>cslid check</c> was asked to do.</summary>
internal sealed record CheckSettings(
    IReadOnlyList<string> Paths, QueryLimits Limits, Tactic Strategy, int Jobs, bool Json, Detail Detail, List<ReportFile> Files);

/// <summary>What to show beside each verdict.</summary>
internal sealed record Detail(bool Proofs, bool Statistics, bool Times)
{
    /// <summary>Whether a formula in a JSON answer also comes as a <see cref="FormulaTree"/>.</summary>
    public bool Trees { get; init; }
}

/// <summary>A file to write at the end of the run.</summary>
internal sealed record ReportFile(string Path, bool ShowsProofs, Action<TextWriter, RunRecord> Write);

/// <summary>A whole run, kept for the files that describe it.</summary>
internal sealed record RunRecord(List<QueryResult> Answers, List<string> Errors, Tally Tally);
