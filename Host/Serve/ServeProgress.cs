using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>A statement that later ones depend on, with the name that it would have as a query.</summary>
internal sealed record LastingStatement(Source Text, string Unnamed);

/// <summary>What <c>cslid serve</c> needs to go on after a restart. A query that is answered adds only to the counts.</summary>
internal sealed class ServeProgress(Stream input) : ICommandProgress
{
    public StatementStream Input { get; private set; } = new(input, new(new(Sources.StandardInput, 1, 1), []));

    public List<LastingStatement> Lasting { get; } = [];

    public Tally Tally { get; } = new();

    public long Replies { get; set; }

    public void Save(BinaryWriter writer)
    {
        var unread = Input.FromLatest;
        Write(writer, unread.At);
        Handover.WriteBytes(writer, unread.Bytes);
        Handover.WriteEach(writer, Lasting, statement =>
        {
            Write(writer, statement.Text.PositionOf(0));
            writer.Write(statement.Text.Text);
            writer.Write(statement.Unnamed);
        });
        Tally.Save(writer);
        writer.Write(Replies);
    }

    public void Load(BinaryReader reader)
    {
        Input = new(input, new(ReadPosition(reader), Handover.ReadBytes(reader)));
        Handover.ReadEach(reader, () =>
        {
            var at = ReadPosition(reader);
            Lasting.Add(new(new(at.Path, reader.ReadString(), at.Line, at.Column), reader.ReadString()));
        });
        Tally.Load(reader);
        Replies = reader.ReadInt64();
    }

    private static void Write(BinaryWriter writer, SourcePosition at)
    {
        writer.Write(at.Line);
        writer.Write(at.Column);
    }

    private static SourcePosition ReadPosition(BinaryReader reader) =>
        new(Sources.StandardInput, reader.ReadInt32(), reader.ReadInt32());
}
