namespace Cslid.Host;

/// <summary>A place among a command's inputs: which file, and which of the messages and queries that come of it.</summary>
internal readonly record struct InputPlace(int File, int Item)
{
    public InputPlace Following => new(File, Item + 1);

    public static InputPlace Load(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadInt32());

    public bool IsBefore(InputPlace other) => File < other.File || (File == other.File && Item < other.Item);

    public void Save(BinaryWriter writer)
    {
        writer.Write(File);
        writer.Write(Item);
    }
}
