namespace Cslid.Host;

/// <summary>The files that <c>cslid check</c> writes at the end of a run.</summary>
internal static class ReportFiles
{
    /// <summary>Why the file must not be written, as far as can be told before the run.</summary>
    public static Option<string> Obstacle(ReportFile file, CheckSettings settings)
    {
        bool IsThisFile(string path) => path.Length > 0 && Path.GetFullPath(path) == Path.GetFullPath(file.Path);

        // "check --html a.sl b.sl" is an easy slip, and would destroy a.sl.
        return OutputFile.Obstacle(file.Path) is { IsSome: true } obstacle ? obstacle
            : Parsing.Reader.LanguageOf(file.Path).IsSome || settings.Paths.Any(IsThisFile)
                ? $"will not write {file.Path}: that is the name of an input file"
            : settings.Files.Count(other => IsThisFile(other.Path)) > 1 ? $"{file.Path} is named for two outputs"
            : Option<string>.None;
    }

    public static void Write(CheckSettings settings, CheckProgress progress, Shell shell)
    {
        // Ctrl-C asks for the files, so it must not stop the work on them.
        for (; progress.FilesDone < settings.Files.Count; progress.FilesDone++)
        {
            var limits = settings.Limits with { Interruption = new() };
            if (Write(settings.Files[progress.FilesDone], progress.Run, limits).Case is string failure)
            {
                progress.HasFailedFile = true;
                shell.Refuse(failure);
            }
        }
    }

    /// <summary>A drawing may overrun, so it is finished before its file is opened. Evidence is text already.</summary>
    private static Option<string> Write(ReportFile file, RunRecord run, QueryLimits limits)
    {
        Option<string> Failed(string cause) => $"cannot write {file.Path}: {cause}";
        Option<string> Save(Action<TextWriter> write) => Failure.Guard(() => OutputFile.Write(file.Path, write), Failed);
        if (!file.ShowsProofs)
        {
            return Save(writer => file.Write(writer, run));
        }

        using var drawn = new StringWriter { NewLine = "\n" };
        Option<string> Draw()
        {
            file.Write(drawn, run);
            return Option<string>.None;
        }

        var failure = limits.GuardTransfer($"draw {file.Path}", Math.Max(limits.Seconds, 1) * run.Answers.Count, Draw, Failed);
        return failure.IsSome ? failure : Save(writer => writer.Write(drawn.GetStringBuilder()));
    }
}
