namespace Cslid;

/// <summary>Runs a strategy on an entailment, in rounds that let goals grow further each time.</summary>
internal sealed class Rounds(Problem problem, Tactic strategy, SearchState state)
{
    private const int FirstSlack = 8;

    public Finding Find()
    {
        var context = problem.Analysis.Context(problem.Symbols, state.Meter);
        var proofs = new List<Proved>();
        foreach (var sequent in problem.Goals)
        {
            Outcome? outcome = null;
            for (state.Slack = FirstSlack; outcome is null; state.Slack *= 2)
            {
                state.WasCut = false;
                state.Memo.ForgetFailures();
                outcome = Search.Run(strategy.Run(new(problem, context, sequent), _ => Search.Fail<Outcome>()), state);
                if (outcome is null && !state.WasCut)
                {
                    return new Finding.Nothing("stuck");
                }
            }

            if (outcome is Refuted refuted)
            {
                return new Finding.Model(refuted.Memory.Covering(problem.Variables.Length - 1).Compact(), null);
            }

            proofs.Add((Proved)outcome);
        }

        return new Finding.Proof(ProofAssembly.Of(problem, context.Signature, context.Table.Pairs, [.. proofs]));
    }
}
