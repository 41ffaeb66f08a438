namespace Cslid.Host;

/// <summary>What <c>cslid verify</c> has printed so far.</summary>
internal sealed class VerifyProgress : ICommandProgress
{
    public InputPlace Next { get; set; }

    public int Verified { get; set; }

    public int Refused { get; set; }

    public bool HadUnexpected { get; set; }

    public bool HadBadInput { get; set; }

    public void Save(BinaryWriter writer)
    {
        Next.Save(writer);
        writer.Write(Verified);
        writer.Write(Refused);
        writer.Write(HadUnexpected);
        writer.Write(HadBadInput);
    }

    public void Load(BinaryReader reader) =>
        (Next, Verified, Refused, HadUnexpected, HadBadInput) =
            (InputPlace.Load(reader), reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean());
}
