using System.Text;

namespace Cslid.Host;

/// <summary>Writes files that appear whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Why the path cannot be written, as far as can be told before the work that would be lost.</summary>
    public static Option<string> Obstacle(string path) =>
        path.Length == 0 ? "the name of an output file is empty"
        : Directory.Exists(path) ? $"cannot write {path}: it is a folder"
        : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? $"cannot write {path}: its folder does not exist"
        : Option<string>.None;

    /// <summary>Writes UTF-8 text, and returns the cause if that failed.</summary>
    public static Option<string> Write(string path, Action<TextWriter> write)
    {
        try
        {
            var file = new FileInfo(path);
            var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file;

            // Renaming over a device or a pipe would replace it. They look like empty files, which have nothing to lose.
            if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) || target is FileInfo { Exists: true, Length: 0 })
            {
                Fill(path, FileMode.Create, write);
            }
            else
            {
                Replace(target.FullName, write);
            }

            return Option<string>.None;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return $"cannot write {path}: {(exception is IOException ? exception.Message : "permission denied")}";
        }
    }

    private static void Replace(string path, Action<TextWriter> write)
    {
        var draft = Path.Join(Path.GetDirectoryName(path), $".cslid-{Path.GetRandomFileName()}");
        try
        {
            Fill(draft, FileMode.CreateNew, write);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static void Fill(string path, FileMode mode, Action<TextWriter> write)
    {
        using var stream = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false)) { NewLine = "\n" };
        write(writer);
    }
}
