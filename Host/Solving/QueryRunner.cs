using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Runs the prover within limits and times its phases. Any number of threads may share one.</summary>
internal sealed class QueryRunner(QueryLimits limits, Tactic strategy, bool laysOutProofs)
{
    private readonly Turnstile turnstile = new();

    public QueryResult Solve(Job job)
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
        var first = Attempt(job, TimeSpan.Zero);
        return first.QueryResult.Verdict is Verdict.Unknown { Cause: UnknownCause.OutOfStack }
            ? DeepStack.Run(() => Attempt(job, first.QueryResult.Time))
            : first;
    }

    private (QueryResult QueryResult, bool OutOfMemory) Attempt(Job job, TimeSpan spent)
    {
        var watchdog = limits.Start(spent);
        var clock = new PhaseClock(spent);
        var options = new ProverOptions
        {
            Budget = watchdog.Budget,
            Strategy = strategy,
            Lemmas = job.Lemmas,
            OnPhase = clock.Enter,
        };
        var answer = Failure.Guard(
            () =>
            {
                var decision = Prover.Decide(job.Source.Theory, job.Statement.Query, options);
                var result = clock.Stop(job, decision);
                return laysOutProofs ? WithProofs(result, watchdog.Budget) : result;
            },
            cause => clock.Stop(job, new(new Verdict.Unknown(cause), new(0, 0, 0, 0))));
        return (answer, watchdog.RanOutOfMemory && answer.Verdict is Verdict.Unknown);
    }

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
            _ => Option<CheckedProof>.None,
        };
        var (proof, converse) = (evidence.Bind(LayOut), result.Frame.Bind(frame => frame.Converse).Bind(LayOut));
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
