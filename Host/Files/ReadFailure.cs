namespace Cslid.Host;

/// <summary>Why an input gave no queries.</summary>
internal abstract record ReadFailure
{
    /// <summary>The input is wrong, and this is the whole message.</summary>
    public sealed record BadInput(string Message) : ReadFailure;

    /// <summary>Reading met a limit, so nothing is known of the input.</summary>
    public sealed record Unfinished(string Path, string Reason) : ReadFailure;
}
