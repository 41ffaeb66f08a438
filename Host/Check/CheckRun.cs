using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Decides the queries, prints each answer in its turn, and writes the files that were asked for.</summary>
internal sealed class CheckRun
{
    private readonly CheckSettings settings;
    private readonly Shell shell;
    private readonly Option<Screen> screen;
    private readonly PlainReport plain;
    private readonly QueryRunner runner;
    private readonly CheckProgress progress;

    // What stands before this place was printed before a restart.
    private readonly InputPlace resumedAt;
    private readonly Dictionary<string, StoredAnswer> storedAnswers;
    private readonly List<CheckItem.Question> started = [];

    private CheckRun(CheckSettings settings, Shell shell)
    {
        (this.settings, this.shell) = (settings, shell);
        screen = settings.Json ? Option<Screen>.None : shell.Screen();
        plain = new(shell.Out, screen, settings.Detail);
        var showsProofs = settings.Detail.Proofs || settings.Files.Exists(file => file.ShowsProofs);
        runner = new(settings.Limits, settings.Strategy, showsProofs) { WritesEvidence = WritesFiles };
        progress = shell.Backstop.Track(new CheckProgress());
        (resumedAt, storedAnswers) = (progress.Next, new(progress.Answers));

        // On a terminal, another thread is drawing a spinner.
        shell.Backstop.OnRestart = screen.IsNone ? ReportStopped : null;
    }

    private bool WritesFiles => settings.Files.Count > 0;

    private Tally Tally => progress.Run.Tally;

    public static int Execute(CheckSettings settings, Shell shell)
    {
        foreach (var file in settings.Files)
        {
            if (ReportFiles.Obstacle(file, settings).Case is string obstacle)
            {
                return shell.Refuse(obstacle);
            }
        }

        return new CheckRun(settings, shell).Execute();
    }

    private int Execute()
    {
        if (shell.Backstop.HasRestarted && screen.Case is Screen terminal)
        {
            terminal.ClearProgress();
        }

        foreach (var item in Results())
        {
            lock (shell.Backstop.Gate)
            {
                Report(item);
            }
        }

        Tally.WasInterrupted = shell.Interruption.IsRequested;
        if (!settings.Json && !progress.HasSummary)
        {
            plain.WriteSummary(Tally, progress.Elapsed);
        }

        shell.Out.Flush();
        progress.HasSummary = true;
        ReportFiles.Write(settings, progress, shell);
        return progress.HasFailedFile ? ExitStatus.BadInput : Tally.Status;
    }

    private void Report(CheckItem item)
    {
        if (item is CheckItem.Answer { Result: var kept } && WritesFiles)
        {
            progress.Run.Answers.Add(kept);
            progress.Answers.TryAdd(kept.Job.Key, StoredAnswer.Of(kept));
        }

        if (item.Place.IsBefore(resumedAt))
        {
            return;
        }

        progress.Next = item.Next;
        switch (item)
        {
            case CheckItem.Answer answer:
                Print(answer.Result);
                break;
            case CheckItem.Warning warning:
                shell.Complain(warning.Message);
                break;
            case CheckItem.Unread { Failure: ReadFailure.Unfinished file }:
                Print(file);
                break;
            case CheckItem.Unread { Failure: ReadFailure.BadInput(var message) }:
                Tally.AddError();
                progress.Run.Errors.Add(message);
                shell.Complain(message);
                break;
        }
    }

    /// <summary>A stopped query whose turn it is needs no new run, which may then be spared reading its file again.</summary>
    private void ReportStopped()
    {
        lock (started)
        {
            while (started.Find(question => question.Place == progress.Next) is { } first && runner.Stopped(first.Job) is { } result)
            {
                Report(first.With(result));
            }
        }
    }

    private void Print(QueryResult answer)
    {
        Tally.Add(answer);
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

    private void Print(ReadFailure.Unfinished file)
    {
        Tally.AddUnread();
        progress.Run.Errors.Add($"{file.Path}: {file.Reason}");
        if (settings.Json)
        {
            JsonReport.Write(shell.Out, file);
        }
        else
        {
            plain.Write(file);
        }

        shell.Out.Flush();
    }

    private IEnumerable<CheckItem> Results()
    {
        var jobs = shell.Backstop.NeedsOneJob ? 1 : settings.Jobs;
        return screen.Case is not Screen terminal
            ? OrderedWork.Map(Items(), jobs, Solve)
            : OrderedWork.Start(Items(), jobs, Solve).Select(running =>
            {
                if (running.Item is CheckItem.Question question)
                {
                    terminal.Await(running.Result.Wait, $"{question.Job.Title} ({Tally.Queries} done)");
                }

                return running.Result.GetAwaiter().GetResult();
            });
    }

    private CheckItem Solve(CheckItem item)
    {
        if (item is not CheckItem.Question question)
        {
            return item;
        }

        if (question.Place.IsBefore(resumedAt) && storedAnswers.GetValueOrDefault(question.Job.Key) is { } stored)
        {
            return question.With(runner.Restore(question.Job, stored));
        }

        lock (started)
        {
            started.Add(question);
        }

        var result = runner.Solve(question.Job);
        lock (started)
        {
            started.RemoveAll(other => ReferenceEquals(other, question));
        }

        return question.With(result);
    }

    /// <summary>What is left to do, after what the output files need again.</summary>
    private IEnumerable<CheckItem> Items()
    {
        var file = WritesFiles ? 0 : resumedAt.File;
        foreach (var loaded in Sources.Read(settings.Paths, shell, settings.Limits, skipped: file))
        {
            foreach (var item in CheckItem.Of(loaded, file++))
            {
                var isPrinted = item.Place.IsBefore(resumedAt);
                if (!isPrinted && IsCalledOff(item))
                {
                    yield break;
                }

                if (!isPrinted || WritesFiles)
                {
                    yield return item;
                }
            }
        }
    }

    /// <summary>After Ctrl-C no query starts, but one that the backstop had to stop is still reported.</summary>
    private bool IsCalledOff(CheckItem item) =>
        item is CheckItem.Question question
        && shell.Interruption.Poll(Stopwatch.GetTimestamp())
        && runner.Stopped(question.Job) is null;
}
