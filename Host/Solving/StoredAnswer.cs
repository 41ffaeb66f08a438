namespace Cslid.Host;

/// <summary>An answer as it outlasts a restart. Its verdict comes back only by checking its evidence again.</summary>
/// <param name="Evidence">As in a certificate, or empty if the verdict is unknown.</param>
/// <param name="Reason">Why the verdict is unknown, or else why its proof is not shown, or empty.</param>
/// <param name="Statistics">Those of its search.</param>
/// <param name="SearchTime">That of the first run.</param>
/// <param name="CheckTime">That of the first run.</param>
internal sealed record StoredAnswer(string Evidence, string Reason, Statistics Statistics, TimeSpan SearchTime, TimeSpan CheckTime)
{
    public static StoredAnswer Of(QueryResult answer) => new(
        answer.Evidence.IfNone(""),
        answer.Reason.IfNone(answer.ProofOmitted.IfNone("")),
        answer.Statistics,
        answer.SearchTime,
        answer.CheckTime);

    public static StoredAnswer Load(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadString(),
        new(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt32()),
        new(reader.ReadInt64()),
        new(reader.ReadInt64()));

    public void Save(BinaryWriter writer)
    {
        writer.Write(Evidence);
        writer.Write(Reason);
        writer.Write(Statistics.Goals);
        writer.Write(Statistics.MemoHits);
        writer.Write(Statistics.CaseSplits);
        writer.Write(Statistics.ProofSize);
        writer.Write(SearchTime.Ticks);
        writer.Write(CheckTime.Ticks);
    }
}
