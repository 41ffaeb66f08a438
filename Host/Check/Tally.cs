namespace Cslid.Host;

/// <summary>The counts of a run.</summary>
internal sealed class Tally : ICommandProgress
{
    private static readonly string[] Verdicts = ["valid", "invalid", "sat", "unsat", "unknown"];

    private readonly int[] counts = new int[Verdicts.Length];

    public int Queries { get; private set; }

    public int Unexpected { get; private set; }

    public int Errors { get; private set; }

    public int Unknown => counts[^1];

    public bool WasInterrupted { get; set; }

    public int Status => WasInterrupted ? ExitStatus.Interrupted : ExitStatus.Of(Errors > 0, Unexpected > 0, Unknown > 0);

    public void Add(QueryResult answer)
    {
        Queries++;
        counts[Array.IndexOf(Verdicts, answer.Verdict.ToString())]++;
        Unexpected += answer.Unexpected.IsSome ? 1 : 0;
    }

    /// <summary>A file that could not be read within the limits counts as one unknown query.</summary>
    public void AddUnread()
    {
        Queries++;
        counts[^1]++;
    }

    public void AddError() => Errors++;

    public void Save(BinaryWriter writer) => Array.ForEach([Queries, Unexpected, Errors, .. counts], writer.Write);

    public void Load(BinaryReader reader)
    {
        (Queries, Unexpected, Errors) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        for (var i = 0; i < counts.Length; i++)
        {
            counts[i] = reader.ReadInt32();
        }
    }

    /// <summary>Such as <c>3 queries: 2 valid, 1 invalid; 1 not as expected</c>.</summary>
    public override string ToString() =>
        Printable.Count(Queries, "query", "queries")
        + (Queries == 0 ? "" : ": ")
        + string.Join(", ", Verdicts.Select((verdict, i) => counts[i] > 0 ? $"{counts[i]} {verdict}" : null).OfType<string>())
        + (Unexpected > 0 ? $"; {Unexpected} not as expected" : "")
        + (Errors > 0 ? $"; {Printable.Count(Errors, "input error", "input errors")}" : "")
        + (WasInterrupted ? "; interrupted" : "");
}
