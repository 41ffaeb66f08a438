using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Decides the queries, prints each answer in its turn, and writes the files that were asked for.</summary>
internal static class CheckRun
{
    public static int Execute(CheckSettings settings, Shell shell)
    {
        foreach (var file in settings.Files)
        {
            if (Obstacle(file, settings).Case is string obstacle)
            {
                return shell.Refuse(obstacle);
            }
        }

        var start = Stopwatch.GetTimestamp();
        var screen = settings.Json ? Option<Screen>.None : shell.Screen();
        var plain = new PlainReport(shell.Out, screen, settings.Detail);
        var run = new RunRecord([], [], new());
        foreach (var result in Results(settings, shell, screen, run.Tally))
        {
            if (result.Case is QueryResult answer)
            {
                run.Tally.Add(answer);
                if (settings.Files.Count > 0)
                {
                    run.Answers.Add(answer);
                }

                if (settings.Json)
                {
                    JsonReport.Write(shell.Out, answer, settings.Detail);
                }
                else
                {
                    plain.Write(answer);
                }

                shell.Out.Flush();
                foreach (var hint in answer.Hints)
                {
                    shell.Complain(hint.ToString());
                }
            }
            else if (result.Case is Complaint(var message, var isError))
            {
                if (isError)
                {
                    run.Tally.AddError();
                    run.Errors.Add(message);
                }

                shell.Complain(message);
            }
        }

        run.Tally.WasInterrupted = shell.Interruption.IsRequested;
        if (!settings.Json)
        {
            plain.WriteSummary(run.Tally, Stopwatch.GetElapsedTime(start));
        }

        return WriteFiles(settings.Files, run, shell);
    }

    private static Option<string> Obstacle(ReportFile file, CheckSettings settings)
    {
        bool IsThisFile(string path) => path.Length > 0 && Path.GetFullPath(path) == Path.GetFullPath(file.Path);

        // "check --html a.sl b.sl" is an easy slip, and would destroy a.sl.
        return OutputFile.Obstacle(file.Path) is { IsSome: true } obstacle ? obstacle
            : Parsing.Reader.LanguageOf(file.Path).IsSome || settings.Paths.Any(IsThisFile)
                ? $"will not write {file.Path}: that is the name of an input file"
            : settings.Files.Count(other => IsThisFile(other.Path)) > 1 ? $"{file.Path} is named for two outputs"
            : Option<string>.None;
    }

    private static IEnumerable<Either<Complaint, QueryResult>> Results(
        CheckSettings settings, Shell shell, Option<Screen> screen, Tally tally)
    {
        var showsProofs = settings.Detail.Proofs || settings.Files.Exists(file => file.ShowsProofs);
        var runner = new QueryRunner(settings.Limits, settings.Strategy, showsProofs);
        Either<Complaint, QueryResult> Solve(Either<Complaint, Job> item) => item.Map(runner.Solve);

        var items = Jobs(settings.Paths, shell);
        return screen.Case is not Screen terminal
            ? OrderedWork.Map(items, settings.Jobs, Solve)
            : OrderedWork.Start(items, settings.Jobs, Solve).Select(started =>
            {
                started.Item.IfRight(job => terminal.Await(started.Result.Wait, $"{job.Title} ({tally.Queries} done)"));
                return started.Result.GetAwaiter().GetResult();
            });
    }

    private static IEnumerable<Either<Complaint, Job>> Jobs(IReadOnlyList<string> paths, Shell shell)
    {
        foreach (var loaded in Sources.Read(paths, shell))
        {
            if (loaded.Case is not InputFile source)
            {
                yield return new Complaint((string)loaded, IsError: true);
                continue;
            }

            foreach (var warning in source.Outline.Warnings)
            {
                yield return new Complaint(warning.ToString(), IsError: false);
            }

            if (source.Outline.Count == 0)
            {
                yield return new Complaint($"{Printable.Line(source.Path)}:1:1: warning: the file has no query", IsError: false);
            }

            foreach (var job in source.Jobs())
            {
                if (shell.Interruption.Poll(Stopwatch.GetTimestamp()))
                {
                    yield break;
                }

                yield return job;
            }
        }
    }

    private static int WriteFiles(List<ReportFile> files, RunRecord run, Shell shell)
    {
        shell.Out.Flush();
        var status = run.Tally.Status;
        foreach (var file in files)
        {
            var failure = Failure.Guard(
                () => OutputFile.Write(file.Path, writer => file.Write(writer, run)),
                cause => $"cannot write {file.Path}: {cause}");
            status = failure.Match(shell.Refuse, status);
        }

        return status;
    }

    /// <summary>An error or a warning, which waits for its turn among the answers.</summary>
    private sealed record Complaint(string Message, bool IsError);
}
