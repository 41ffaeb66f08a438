using System.Diagnostics;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>From the paths on the command line to sources, or to messages that say what is wrong with them.</summary>
internal static class Sources
{
    private const string StandardInput = "<stdin>";

    /// <summary>Reads each file only when it is asked for.</summary>
    public static IEnumerable<Either<string, InputFile>> Read(IEnumerable<string> paths, Shell shell)
    {
        foreach (var path in paths)
        {
            if (path == "-")
            {
                yield return Load(StandardInput, () => Reader.OutlineBytes(ReadInput(shell), StandardInput));
                continue;
            }

            foreach (var file in Directory.Exists(path) ? FilesUnder(path) : [Either<string, string>.Right(path)])
            {
                yield return file.Bind(name => Load(name, () => Reader.OutlineFile(name)));
            }
        }
    }

    /// <summary>A <c>.sl</c> text that comes from no file.</summary>
    public static Either<string, InputFile> Load(string name, string text) =>
        Load(name, () => Source.Of(name, text).Bind(SlReader.Read));

    private static Either<string, InputFile> Load(string path, Func<Parsed<Outline>> read)
    {
        var start = Stopwatch.GetTimestamp();
        return Failure.Guard(
            () => read().Fails(out var error, out var outline)
                ? Either<string, InputFile>.Left(error.ToString())
                : Theory.Prepare(outline.Definitions)
                    .MapLeft(cause => ErrorIn(path, cause))
                    .Map(theory => new InputFile(path, outline, theory, Stopwatch.GetElapsedTime(start))),
            cause => ErrorIn(path, cause));
    }

    /// <summary>An error about a file as a whole, in the form of all input errors.</summary>
    public static string ErrorIn(string path, string cause) => $"{path}:1:1: error: {cause}";

    private static byte[] ReadInput(Shell shell)
    {
        using var input = shell.OpenInput();
        return Streams.ReadPast(input, Limits.FileBytes);
    }

    private static List<Either<string, string>> FilesUnder(string folder)
    {
        List<Either<string, string>> found = [];
        Visit(folder, found);
        return found.Count > 0 ? found : [Either<string, string>.Left(ErrorIn(folder, "the folder has no .sl, .smt2 or .cy file"))];
    }

    private static void Visit(string folder, List<Either<string, string>> found)
    {
        FileSystemInfo[] entries;
        try
        {
            entries = new DirectoryInfo(folder).GetFileSystemInfos();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            found.Add(Either<string, string>.Left(ErrorIn(folder, "the folder cannot be read")));
            return;
        }

        foreach (var entry in entries.Where(e => !e.Name.StartsWith('.')).OrderBy(e => e.Name, StringComparer.Ordinal))
        {
            var path = Path.Join(folder, entry.Name);
            if (entry is FileInfo && Reader.LanguageOf(path).IsSome)
            {
                found.Add(Either<string, string>.Right(path));
            }
            else if (entry is DirectoryInfo { LinkTarget: null })
            {
                // A link to a folder is left alone, since it may lead back here.
                Visit(path, found);
            }
        }
    }
}
