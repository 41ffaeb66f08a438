namespace Cslid.Host;

/// <summary>What the process returns.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int Mismatch = 1;
    public const int BadInput = 2;
    public const int Unknown = 3;

    // The shell's convention for a process that a signal ended: 128 plus SIGINT or SIGPIPE.
    public const int Interrupted = 130;
    public const int ClosedPipe = 141;

    /// <summary>The first status that applies.</summary>
    public static int Of(bool badInput, bool mismatch, bool unknown) =>
        badInput ? BadInput : mismatch ? Mismatch : unknown ? Unknown : Success;
}
