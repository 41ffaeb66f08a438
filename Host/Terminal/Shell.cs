namespace Cslid.Host;

/// <summary>What a command knows of the world around the process. Tests supply their own.</summary>
/// <param name="Out">Buffered: flush it when a reader may be waiting.</param>
/// <param name="Error">Buffered too. Use <see cref="Complain"/>.</param>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Interruption">Ctrl-C.</param>
/// <param name="Screen">The terminal, if standard output is one. Asked only by commands that would decorate.</param>
internal sealed record Shell(
    TextWriter Out, TextWriter Error, Func<Stream> OpenInput, Interruption Interruption, Func<Option<Screen>> Screen)
{
    /// <summary>What stops work at its limits. Only a command that owns its process has one that acts.</summary>
    public Backstop Backstop { get; init; } = new();

    public static Shell OfProcess(string[] arguments)
    {
        var (output, interruption) = (StandardStream.Output(), Interruption.ByKeyboard());
        return new(output, StandardStream.Error(), Console.OpenStandardInput, interruption, () => Host.Screen.Detect(output))
        {
            Backstop = Backstop.OfProcess(arguments, interruption),
        };
    }

    /// <summary>Writes to standard error, after the output so far, so that the two interleave in order.</summary>
    public void Complain(string message)
    {
        Out.Flush();
        Error.WriteLine(Printable.Lines(message));
        Error.Flush();
    }

    /// <summary>Reports an error that has no place in a file.</summary>
    public int Refuse(string cause)
    {
        Complain($"cslid: error: {cause}");
        return ExitStatus.BadInput;
    }
}
