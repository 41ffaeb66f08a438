using Cslid.Core.Analysis;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>
/// Runs a strategy on an entailment, in rounds that let goals grow further each time. In the decidable class the rounds go on
/// until one settles it. Outside, each is short, small models and lemmas come between them, and the last gives the reason.
/// </summary>
internal sealed class Rounds(Problem problem, Tactic strategy, SearchState state)
{
    private const int FirstSlack = 8;
    private const int RoundsOutside = 3;
    private const long FirstSteps = 40_000;
    private const long StepsPerAtomSquared = 50;

    private readonly Context context = problem.Study.Context(problem.Symbols, state.Meter);
    private LemmaSearch? lemmas;
    private bool isClassified;

    public Finding Find()
    {
        var proofs = new List<Proved>();
        foreach (var goal in problem.Goals)
        {
            switch (Settle(goal))
            {
                case Refuted refuted:
                    return new Finding.Model(refuted.Memory.Covering(problem.Variables.Length - 1).Compact(), null);
                case Proved proved:
                    proofs.Add(proved);
                    break;
            }
        }

        var table = (lemmas?.Context ?? context).Table;
        return proofs.Count == problem.Goals.Length
            ? new Finding.Proof(ProofAssembly.Of(problem, table.Signature, table.Pairs, [.. proofs]))
            : new Finding.Nothing(
                IsOutside() && state.Obstacle is { } obstacle ? obstacle : "the strategy found neither a proof nor a countermodel"
            );
    }

    private Outcome? Settle(Sequent goal)
    {
        // Without roots a search may run on for ever within its limits, so only then is it worth classifying first.
        var isBounded =
            !context.Signature.Reached(problem.Symbols).TrueForAll(symbol => context.Signature.Roots[symbol] >= 0) && IsOutside();
        long atoms = goal.Right.Append(goal.Left).Sum(formula => formula.Atoms.Length);
        for (var round = 0; ; round++)
        {
            var steps = (FirstSteps + (StepsPerAtomSquared * atoms * atoms)) << (2 * Math.Min(round, RoundsOutside));
            (state.Slack, state.WasCut) = (FirstSlack << Math.Min(round, 20), false);
            if (
                state.Attempt(strategy, new(problem, lemmas?.Context ?? context, goal), isBounded ? steps : long.MaxValue) is
                { } outcome
            )
            {
                return outcome;
            }

            if (state.WasCut && !IsOutside())
            {
                continue;
            }

            if (strategy == Strategies.Default && Otherwise(goal, steps) is { } other)
            {
                return other;
            }

            if (round + 1 >= RoundsOutside)
            {
                return null;
            }
        }
    }

    private Outcome? Otherwise(Sequent goal, long steps) =>
        SmallModels.Find(context, goal, steps) is { } memory
            ? new Refuted(memory)
            : (lemmas ??= new(problem, state)).Find(goal, steps);

    private bool IsOutside()
    {
        if (!isClassified && new Classifier(problem.Study, context, problem.Tags).Obstacle(problem.Symbols) is { } cause)
        {
            state.Obstacle = $"outside the decidable class: {cause}; a lemma may help";
        }

        isClassified = true;
        return state.Obstacle is not null;
    }
}
