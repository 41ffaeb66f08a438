using System.Diagnostics;
using Cslid.Parsing;
using static Cslid.Host.Json;

namespace Cslid.Host;

/// <summary><c>cslid serve</c>: replies to each <c>.sl</c> statement as soon as it is complete.</summary>
internal sealed class Server(QueryLimits limits, Tactic strategy, Detail detail, Shell shell)
{
    private readonly SlSession session = new();
    private readonly QueryRunner runner = new(limits, strategy, detail.Proofs);
    private readonly SessionTheories theories = new();

    public int Run()
    {
        using var input = shell.OpenInput();
        var progress = shell.Backstop.Track(new ServeProgress(input));
        foreach (var (text, unnamed) in progress.Lasting)
        {
            if (session.Read(text, unnamed).Fails(out var error, out var accepted))
            {
                return shell.Refuse($"the session cannot go on, since an included file has changed: {error}");
            }

            Keep(accepted);
        }

        foreach (var text in progress.Input.Statements())
        {
            Reply(text, progress);
            shell.Out.Flush();
            progress.Replies++;
            if (shell.Interruption.IsRequested)
            {
                return ExitStatus.Interrupted;
            }
        }

        return progress.Tally.Status;
    }

    private static string Describe(InputError error) =>
        $"{error.Position}: {error.Cause}".Replace($"{Sources.StandardInput}:", "", StringComparison.Ordinal);

    private static string Acknowledgement(Accepted accepted) => accepted.Declaration is Declaration.Include include
        ? $"{{\"included\":{Quote(include.File.Text)},\"predicates\":[{string.Join(',', accepted.Defined.Select(Quote))}]}}"
        : $"{{\"defined\":{Quote(accepted.Defined[0])}}}";

    private void Reply(Parsed<Source> statement, ServeProgress progress)
    {
        var (key, unnamed) = ($"{progress.Replies}", $"query{progress.Tally.Queries + 1}");
        if (statement.Fails(out var error, out var text) || ReadWithinLimits(text, unnamed, key).Fails(out error, out var read))
        {
            progress.Tally.AddError();
            shell.Out.WriteLine($"{{\"error\":{Quote(Describe(error))}}}");
            return;
        }

        if (read.Job is { } job)
        {
            var answer = runner.Solve(job with { Key = key });
            progress.Tally.Add(answer);
            JsonReport.Write(shell.Out, answer, detail);
        }
        else
        {
            shell.Out.WriteLine(Acknowledgement(read.Accepted));
        }

        if (read.Accepted.Lasts)
        {
            Keep(read.Accepted);
            progress.Lasting.Add(new(text, unnamed));
        }
    }

    private Parsed<Reading> ReadWithinLimits(Source text, string unnamed, string key) => limits.GuardTransfer(
        $"read {key}",
        text.Text.Length * Sources.SecondsPerByte,
        () => Read(text, unnamed),
        cause => text.Error(text.Text.Length - text.Text.AsSpan().TrimStart().Length, cause));

    private Parsed<Reading> Read(Source text, string unnamed)
    {
        var start = Stopwatch.GetTimestamp();
        Job JobOf(Statement query)
        {
            var (theory, lemmas) = theories.For(query.Query);
            var outline = new Outline(theory.Definitions, [query], 1, default);
            return new(new(text.Path, outline, theory, Stopwatch.GetElapsedTime(start)) { Bytes = text.Text.Length }, query, lemmas);
        }

        return session.Read(text, unnamed).Select(accepted =>
            new Reading(accepted, accepted.Declaration is Declaration.Question ? JobOf(accepted.Statements[0]) : null));
    }

    private void Keep(Accepted accepted)
    {
        System.Array.ForEach(accepted.Completed, theories.Add);
        foreach (var statement in accepted.Statements)
        {
            theories.Add(new Lemma(statement.Name, (Entailment)statement.Query));
        }
    }

    /// <summary>A statement, and its job if it is a query.</summary>
    private sealed record Reading(Accepted Accepted, Job? Job);
}
