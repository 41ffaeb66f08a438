namespace Cslid.Host;

/// <summary>How far <c>cslid smt</c> has come. After a restart it reads the script again, and is silent up to there.</summary>
internal sealed class SmtProgress : StreamProgress
{
    public ReplayedInput Input { get; } = new();

    /// <summary>The number of the latest <c>check-sat</c>, the only one whose result a later command can ask about.</summary>
    public int LatestCheck { get; set; } = -1;

    public override void Save(BinaryWriter writer)
    {
        base.Save(writer);
        Input.Save(writer);
        writer.Write(LatestCheck);
    }

    public override void Load(BinaryReader reader)
    {
        base.Load(reader);
        Input.Load(reader);
        LatestCheck = reader.ReadInt32();
    }
}
