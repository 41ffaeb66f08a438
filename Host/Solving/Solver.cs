using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Runs the prover within limits and times its phases. Any number of threads may share one.</summary>
internal sealed class Solver(QueryLimits limits, Tactic strategy, bool laysOutProofs)
{
    private readonly Turnstile turnstile = new();

    public Answer Solve(Problem problem)
    {
        var ((answer, outOfMemory), hadCompany) = turnstile.Together(() => FirstAttempt(problem));
        if (!outOfMemory || !hadCompany)
        {
            return answer;
        }

        // The threads share one heap, so the memory may have been another query's.
        return turnstile.Alone(() => DeepStack.Run(() => Attempt(problem, answer.Time))).Answer;
    }

    /// <summary>A lone query starts on the main thread, and pays for a thread only if that stack is too small.</summary>
    private (Answer Answer, bool OutOfMemory) FirstAttempt(Problem problem)
    {
        var first = Attempt(problem, TimeSpan.Zero);
        return first.Answer.Reason.Exists(reason => reason.Contains("too large for the stack", StringComparison.Ordinal))
            ? DeepStack.Run(() => Attempt(problem, first.Answer.Time))
            : first;
    }

    private (Answer Answer, bool OutOfMemory) Attempt(Problem problem, TimeSpan spent)
    {
        var watchdog = limits.Start(spent);
        var clock = new PhaseClock(spent);
        var options = new ProverOptions
        {
            Budget = watchdog.Budget,
            Strategy = strategy,
            Lemmas = problem.Lemmas,
            OnPhase = clock.Enter,
        };
        var answer = Failure.Guard(
            () =>
            {
                var decision = Prover.Decide(problem.Source.Theory, problem.Statement.Query, options);
                return clock.Stop(problem, decision) with { Proof = laysOutProofs ? ProofOf(decision.Verdict) : default };
            },
            cause => clock.Stop(problem, new(new Verdict.Unknown(cause), new(0, 0, 0, 0))));
        return (answer, watchdog.RanOutOfMemory && answer.Verdict is Verdict.Unknown);
    }

    private static Option<Proof> ProofOf(Verdict verdict) => verdict switch
    {
        Verdict.Valid valid => valid.Evidence.Proof,
        Verdict.Unsat unsat => unsat.Evidence.Proof,
        _ => Option<Proof>.None,
    };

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

        public Answer Stop(Problem problem, Decision decision)
        {
            Enter(phase);
            return new(problem, decision.Verdict, decision.Statistics, search, check);
        }
    }
}
