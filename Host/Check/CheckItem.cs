namespace Cslid.Host;

/// <summary>Something that waits for its turn in the output of <c>cslid check</c>.</summary>
/// <param name="Place">Its own.</param>
/// <param name="Next">That of the item after it.</param>
internal abstract record CheckItem(InputPlace Place, InputPlace Next)
{
    /// <summary>The items of one input. There is at least one.</summary>
    public static IEnumerable<CheckItem> Of(Either<ReadFailure, InputFile> loaded, int file)
    {
        var (place, nextFile) = (new InputPlace(file, 0), new InputPlace(file + 1, 0));
        if (loaded.Case is not InputFile source)
        {
            yield return new Unread(place, nextFile, (ReadFailure)loaded);
            yield break;
        }

        foreach (var warning in source.Outline.Warnings)
        {
            yield return new Warning(place, place = place.Following, warning.ToString());
        }

        var left = source.Outline.Count;
        if (left == 0)
        {
            yield return new Warning(place, nextFile, $"{Printable.Line(source.Path)}:1:1: warning: the file has no query");
        }

        foreach (var job in source.Jobs())
        {
            yield return new Question(place, place = --left == 0 ? nextFile : place.Following, job);
        }
    }

    public sealed record Unread(InputPlace Place, InputPlace Next, ReadFailure Failure) : CheckItem(Place, Next);

    public sealed record Warning(InputPlace Place, InputPlace Next, string Message) : CheckItem(Place, Next);

    public sealed record Question(InputPlace Place, InputPlace Next, Job Job) : CheckItem(Place, Next)
    {
        public Answer With(QueryResult result) => new(Place, Next, result);
    }

    public sealed record Answer(InputPlace Place, InputPlace Next, QueryResult Result) : CheckItem(Place, Next);
}
