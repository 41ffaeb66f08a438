namespace Cslid.Host;

/// <summary>The progress of a command that answers its inputs one after the other.</summary>
internal class StreamProgress : ICommandProgress
{
    public int Answered { get; set; }

    public bool HadError { get; set; }

    public bool HadUnknown { get; set; }

    public virtual void Save(BinaryWriter writer)
    {
        writer.Write(Answered);
        writer.Write(HadError);
        writer.Write(HadUnknown);
    }

    public virtual void Load(BinaryReader reader) =>
        (Answered, HadError, HadUnknown) = (reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean());
}
