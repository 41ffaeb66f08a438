using System.Diagnostics;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>From the paths on the command line to sources, or to messages that say what is wrong with them.</summary>
internal static class Sources
{
    public const string StandardInput = "<stdin>";

    /// <summary>Several times what the readers take.</summary>
    public const double SecondsPerByte = 0.5 / (1 << 20);

    /// <summary>Reads each file only when it is asked for, with no limit on time or memory.</summary>
    public static IEnumerable<Either<string, InputFile>> Read(IEnumerable<string> paths, Shell shell) =>
        Read(paths, shell, new(double.PositiveInfinity, 0, shell.Interruption), skipped: 0)
            .Select(loaded => loaded.MapLeft(failure => ((ReadFailure.BadInput)failure).Message));

    /// <summary>Reads each file only when it is asked for, after those that are skipped.</summary>
    public static IEnumerable<Either<ReadFailure, InputFile>> Read(
        IEnumerable<string> paths, Shell shell, QueryLimits limits, int skipped)
    {
        var count = 0;
        foreach (var path in paths)
        {
            foreach (var file in path != "-" && Directory.Exists(path) ? FilesUnder(path) : [Either<string, string>.Right(path)])
            {
                var number = count++;
                if (number < skipped)
                {
                    continue;
                }

                var name = path == "-" ? StandardInput : file.IfLeft(path);
                yield return limits.Backstop.Earlier(ReadingOf(number))?.Reason is { } reason
                    ? new ReadFailure.Unfinished(name, $"{reason}, in reading the file")
                    : file.Bind(found => Failure.Guard(() => Read(found, number, shell, limits), cause => ErrorIn(name, cause)))
                        .MapLeft<ReadFailure>(message => new ReadFailure.BadInput(message));
            }
        }
    }

    /// <summary>A <c>.sl</c> text that comes from no file.</summary>
    public static Either<string, InputFile> Load(string name, string text) =>
        Failure.Guard(
            () => Load(name, 0, text.Length, () => Source.Of(name, text).Bind(SlReader.Read)), cause => ErrorIn(name, cause));

    private static string ReadingOf(int number) => $"read {number}";

    private static Either<string, InputFile> Read(string path, int number, Shell shell, QueryLimits limits)
    {
        var (name, work) = (path == "-" ? StandardInput : path, ReadingOf(number));
        var read = limits.Backstop.Recall(work) is { } known ? new FileBytes(known, IsPipe: false)
            : path == "-" ? new FileBytes(ReadInput(shell), IsPipe: true)
            : Files.ReadBytes(path);
        if (read.Fails(out var error, out var file))
        {
            return error.ToString();
        }

        if (file.IsPipe)
        {
            limits.Backstop.Remember(work, [.. file.Bytes]);
        }

        // After Ctrl-C the output files still need the inputs of what was decided.
        return (limits.Interruption.IsRequested ? limits with { Interruption = new() } : limits).GuardTransfer(
            work,
            file.Bytes.Count * SecondsPerByte,
            () => Load(name, number, file.Bytes.Count, () => Reader.OutlineBytes(file.Bytes, name)),
            cause => ErrorIn(name, cause));
    }

    private static Either<string, InputFile> Load(string path, int number, int bytes, Func<Parsed<Outline>> read)
    {
        var start = Stopwatch.GetTimestamp();
        return read().Fails(out var error, out var outline)
            ? Either<string, InputFile>.Left(error.ToString())
            : Theory.Prepare(outline.Definitions)
                .MapLeft(cause => ErrorIn(path, cause))
                .Map(theory => new InputFile(path, outline, theory, Stopwatch.GetElapsedTime(start))
                {
                    Number = number,
                    Bytes = bytes,
                });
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
