namespace Cslid.Host;

/// <summary>Turns what should never happen into a value.</summary>
internal static class Failure
{
    /// <summary>One line, with no stack trace.</summary>
    public static string Describe(Exception exception) => exception switch
    {
        OutOfMemoryException => "out of memory",
        InsufficientExecutionStackException => "out of stack",
        _ => $"internal error: {exception.GetType().Name}: {exception.Message.ReplaceLineEndings(" ")}",
    };

    /// <summary>The work's result, or what <paramref name="otherwise"/> makes of its failure.</summary>
    public static T Guard<T>(Func<T> work, Func<string, T> otherwise)
    {
        try
        {
            return work();
        }
        catch (Exception exception)
        {
            return otherwise(Describe(exception));
        }
    }
}
