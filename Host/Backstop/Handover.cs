using System.Globalization;

namespace Cslid.Host;

/// <summary>What one run of a command leaves for the next, in a file that has no name.</summary>
internal sealed class Handover
{
    // It holds the id of the process, which a restart keeps, and the file's descriptor.
    private const string Variable = "CSLID_HANDOVER";

    public Dictionary<string, Overrun> Overruns { get; set; } = [];

    public Dictionary<string, byte[]> Inputs { get; } = [];

    public byte[] Progress { get; set; } = [];

    public bool WasInterrupted { get; set; }

    /// <summary>An empty one, in the first run.</summary>
    public static Handover Receive()
    {
        var handover = new Handover();
        if (Environment.GetEnvironmentVariable(Variable)?.Split(':') is [var process, var descriptor]
            && process == $"{Environment.ProcessId}")
        {
            using var file = Descriptors.Open(int.Parse(descriptor, CultureInfo.InvariantCulture), FileAccess.Read);
            file.Position = 0;
            handover.Read(new(new BufferedStream(file)));
        }

        return handover;
    }

    public static void WriteBytes(BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBytes(BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    public static void WriteEach<T>(BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static void ReadEach(BinaryReader reader, Action read)
    {
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            read();
        }
    }

    /// <summary>Writes the file, and gives the variable of the environment that leads to it.</summary>
    public (string Name, string Value) Send()
    {
        using var file = Descriptors.Open(Descriptors.NewFile(), FileAccess.Write);
        using var writer = new BinaryWriter(new BufferedStream(file));
        Write(writer);
        return (Variable, $"{Environment.ProcessId}:{Descriptors.Lasting(file)}");
    }

    private void Write(BinaryWriter writer)
    {
        WriteEach(writer, Overruns.Values, overrun =>
        {
            writer.Write(overrun.Name);
            writer.Write(overrun.Spent.Ticks);
            writer.Write(overrun.Reason ?? "");
        });
        WriteEach(writer, Inputs, input =>
        {
            writer.Write(input.Key);
            WriteBytes(writer, input.Value);
        });
        WriteBytes(writer, Progress);
        writer.Write(WasInterrupted);
    }

    private void Read(BinaryReader reader)
    {
        ReadEach(reader, () =>
        {
            var (name, ticks, reason) = (reader.ReadString(), reader.ReadInt64(), reader.ReadString());
            Overruns[name] = new(name, new(ticks), reason.Length > 0 ? reason : null);
        });
        ReadEach(reader, () => Inputs.Add(reader.ReadString(), ReadBytes(reader)));
        (Progress, WasInterrupted) = (ReadBytes(reader), reader.ReadBoolean());
    }
}
