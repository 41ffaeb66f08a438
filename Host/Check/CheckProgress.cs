using System.Diagnostics;

namespace Cslid.Host;

/// <summary>What <c>cslid check</c> has printed and written so far.</summary>
internal sealed class CheckProgress : ICommandProgress
{
    private long start = Stopwatch.GetTimestamp();

    /// <summary>The place after the last item that was printed.</summary>
    public InputPlace Next { get; set; }

    public RunRecord Run { get; } = new([], [], new());

    /// <summary>The answers that the output files need, by <see cref="Job.Key"/>.</summary>
    public Dictionary<string, StoredAnswer> Answers { get; } = [];

    public bool HasSummary { get; set; }

    public int FilesDone { get; set; }

    public bool HasFailedFile { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    public void Save(BinaryWriter writer)
    {
        writer.Write(start);
        Next.Save(writer);
        Run.Tally.Save(writer);
        Handover.WriteEach(writer, Run.Errors, writer.Write);
        Handover.WriteEach(writer, Answers, answer =>
        {
            writer.Write(answer.Key);
            answer.Value.Save(writer);
        });
        writer.Write(HasSummary);
        writer.Write(FilesDone);
        writer.Write(HasFailedFile);
    }

    public void Load(BinaryReader reader)
    {
        (start, Next) = (reader.ReadInt64(), InputPlace.Load(reader));
        Run.Tally.Load(reader);
        Handover.ReadEach(reader, () => Run.Errors.Add(reader.ReadString()));
        Handover.ReadEach(reader, () => Answers.Add(reader.ReadString(), StoredAnswer.Load(reader)));
        (HasSummary, FilesDone, HasFailedFile) = (reader.ReadBoolean(), reader.ReadInt32(), reader.ReadBoolean());
    }
}
