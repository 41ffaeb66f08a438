using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Runs the prover within limits and times its phases. Any number of threads may share one.</summary>
internal sealed class QueryRunner(QueryLimits limits, Tactic strategy, bool laysOutProofs)
{
    private readonly Turnstile turnstile = new();

    /// <summary>Whether answers come with their <see cref="QueryResult.Evidence"/>.</summary>
    public bool WritesEvidence { get; init; }

    public QueryResult Solve(Job job)
    {
        var answer = Decide(job);
        return !WritesEvidence || answer.Verdict is Verdict.Unknown ? answer : Uninterrupted.GuardTransfer(
            $"write {job.Key}",
            moreSeconds: 0,
            () => answer with { Evidence = Evidence.Write(answer.Verdict) },
            cause => new(job, new Verdict.Unknown($"{cause}, in writing the evidence"), answer.Statistics, answer.Time, default));
    }

    /// <summary>The answer that was printed before a restart, with no search.</summary>
    public QueryResult Restore(Job job, StoredAnswer stored)
    {
        QueryResult Unknown(string reason) =>
            new(job, new Verdict.Unknown(reason), stored.Statistics, stored.SearchTime, stored.CheckTime);
        QueryResult Checked()
        {
            var budget = Uninterrupted.Start().Budget;
            return Evidence.Verify(job.Source.Theory, job.Statement.Query, stored.Evidence, budget).Match(
                Left: Unknown, Right: verdict => Unknown("") with { Verdict = verdict, Evidence = stored.Evidence });
        }

        QueryResult Restored()
        {
            var result = Uninterrupted.Guard($"restore {job.Key}", Checked, Unknown);
            return stored.Reason.Length > 0
                ? result with { ProofOmitted = stored.Reason }
                : LaidOut(result, Uninterrupted, Uninterrupted.Start(), spent: default);
        }

        return stored.Evidence.Length == 0 ? Unknown(stored.Reason) : DeepStack.Run(Restored);
    }

    /// <summary>The answer, if the backstop has cut the search short.</summary>
    public QueryResult? Stopped(Job job) => limits.Backstop.Earlier(SearchOf(job)) is { Reason: { } reason } overrun
        ? new(job, new Verdict.Unknown(reason), new(0, 0, 0, 0), overrun.Spent, default)
        : null;

    /// <summary>Ctrl-C keeps what is decided, so it does not stop the work that brings an answer into the files.</summary>
    private QueryLimits Uninterrupted => limits with { Interruption = new() };

    private static string SearchOf(Job job) => $"decide {job.Key}";

    private QueryResult Decide(Job job)
    {
        var ((answer, outOfMemory), hadCompany) = turnstile.Together(() => FirstAttempt(job));
        if (!outOfMemory || !hadCompany)
        {
            return answer;
        }

        // The threads share one heap, so the memory may have been another query's.
        return turnstile.Alone(() => DeepStack.Run(() => Attempt(job, answer.Time))).QueryResult;
    }

    /// <summary>A lone query starts on the main thread, and pays for a thread only if that stack is too small.</summary>
    private (QueryResult QueryResult, bool OutOfMemory) FirstAttempt(Job job)
    {
        var first = Attempt(job, limits.Backstop.Earlier(SearchOf(job))?.Spent ?? TimeSpan.Zero);
        return first.QueryResult.Verdict is Verdict.Unknown { Cause: UnknownCause.OutOfStack }
            ? DeepStack.Run(() => Attempt(job, first.QueryResult.Time))
            : first;
    }

    private (QueryResult QueryResult, bool OutOfMemory) Attempt(Job job, TimeSpan spent)
    {
        var charge = job.Source.ChargePerQuery;
        var watchdog = limits.Start(spent + charge);
        var clock = new PhaseClock(spent);
        var options = new ProverOptions
        {
            Budget = watchdog.Budget,
            Strategy = strategy,
            Lemmas = job.Lemmas,
            OnPhase = clock.Enter,
        };
        var answer = limits.Guard(
            SearchOf(job),
            () => clock.Stop(job, Prover.Decide(job.Source.Theory, job.Statement.Query, options)),
            cause => clock.Stop(job, new(new Verdict.Unknown(cause), new(0, 0, 0, 0))),
            spent + charge);
        return (LaidOut(answer, limits, watchdog, answer.Time + charge), watchdog.RanOutOfMemory && answer.Verdict is Verdict.Unknown);
    }

    private QueryResult LaidOut(QueryResult result, QueryLimits within, Watchdog watchdog, TimeSpan spent) =>
        laysOutProofs && result.Verdict is Verdict.Valid or Verdict.Unsat or Verdict.Contradictory
            ? within.Guard(
                $"lay out {result.Job.Key}",
                () => WithProofs(result, watchdog.Budget),
                cause => result with { ProofOmitted = cause },
                spent)
            : result;

    /// <summary>The layout gets what the query has left of its limits.</summary>
    internal static QueryResult WithProofs(QueryResult result, Budget budget)
    {
        var omitted = Option<string>.None;
        Option<Proof> LayOut(CheckedProof proof) =>
            Failure.Guard(() => proof.LayOut(budget), Either<string, Proof>.Left).Match(
                Right: Option<Proof>.Some,
                Left: reason =>
                {
                    omitted = reason;
                    return Option<Proof>.None;
                });
        var evidence = result.Verdict switch
        {
            Verdict.Valid valid => valid.Evidence,
            Verdict.Unsat unsat => unsat.Evidence,
            Verdict.Contradictory found => found.Evidence.Implied,
            _ => Option<CheckedProof>.None,
        };
        var second = result.Contradiction.Map(found => found.Denied) || result.Frame.Bind(frame => frame.Converse);
        var (proof, converse) = (evidence.Bind(LayOut), second.Bind(LayOut));
        return result with { Proof = proof, Converse = converse, ProofOmitted = omitted };
    }

    private sealed class PhaseClock(TimeSpan spent)
    {
        private long since = Stopwatch.GetTimestamp();
        private Phase phase = Phase.Search;
        private TimeSpan search = spent;
        private TimeSpan check;

        public void Enter(Phase next)
        {
            var now = Stopwatch.GetTimestamp();
            (phase == Phase.Search ? ref search : ref check) += Stopwatch.GetElapsedTime(since, now);
            (since, phase) = (now, next);
        }

        public QueryResult Stop(Job job, Decision decision)
        {
            Enter(phase);
            return new(job, decision.Verdict, decision.Statistics, search, check);
        }
    }
}
