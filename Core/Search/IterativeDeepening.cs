using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Matchers;
using Cslid.Core.Models;
using Cslid.Core.Rules;
using Cslid.Core.Strategies.Shapes;

namespace Cslid.Core.Search;

/// <summary>
/// Runs a strategy on an entailment, in rounds that let goals grow further each time. In the decidable class the rounds go on
/// until one settles it. Outside, each is short, small models and lemmas come between them, and the last gives the reason.
/// </summary>
internal sealed class IterativeDeepening(PreparedQuery prepared, Tactic strategy, SearchState state)
{
    private const int FirstSlack = 8;
    private const int RoundsOutside = 3;
    private const long FirstSteps = 40_000;
    private const long StepsPerAtomSquared = 50;

    private readonly SearchContext context = prepared.Analysis.Context(prepared.Symbols, state.Meter);
    private LemmaSearch? lemmas;
    private bool isClassified;

    public Finding Find()
    {
        var proofs = new List<Proved>();
        foreach (var goal in prepared.Problem.Goals)
        {
            switch (Settle(goal))
            {
                case Refuted refuted:
                    return Countermodel(goal, refuted.Memory.Covering(prepared.Problem.Highest));
                case Proved proved:
                    proofs.Add(proved);
                    break;
            }
        }

        var table = (lemmas?.Context ?? context).Table;
        return proofs.Count == prepared.Problem.Goals.Length
            ? new Finding.Proof(ProofAssembly.Of(prepared, prepared.Analysis.Normal(state.Meter), table, [.. proofs]))
            : new Finding.Nothing(
                IsOutside() && state.Obstacle is { } obstacle ? obstacle : "the strategy found neither a proof nor a countermodel"
            );
    }

    private Finding Countermodel(Sequent goal, Memory memory) =>
        JunkCells.Disguised(prepared.Problem, memory, other => SatisfiedDisjunct.Refutes(context, goal, other)) is { } found
            ? new Finding.Model(found.Compact(), null, prepared.Analysis.WrittenRoots(state.Meter).Cost)
            : new Finding.Nothing("the only countermodel that was found gives true a cell of a kind that the input does not declare");

    private Outcome? Settle(Sequent goal)
    {
        // Without roots a search may run on for ever within its limits, so only then is it worth classifying first.
        var isBounded =
            !context.Signature.Reached(prepared.Symbols).TrueForAll(context.Roots.IsRooted) && IsOutside();
        long atoms = goal.Formulas.Total(formula => formula.Atoms.Length);
        for (var round = 0; ; round++)
        {
            var steps = (FirstSteps + (StepsPerAtomSquared * atoms * atoms)) << (2 * Math.Min(round, RoundsOutside));
            (state.Slack, state.WasCut) = (FirstSlack << Math.Min(round, 20), false);
            if (
                state.Attempt(strategy, new(prepared, lemmas?.Context ?? context, goal), isBounded ? steps : long.MaxValue) is
                { } outcome
            )
            {
                return outcome;
            }

            if (state.WasCut && !IsOutside())
            {
                continue;
            }

            if (strategy == Cslid.Strategies.Default && Otherwise(goal, steps) is { } other)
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
            : (lemmas ??= new(prepared, context, state)).Find(goal, steps);

    private bool IsOutside()
    {
        if (!isClassified && new Classifier(prepared, context).Obstacle(prepared.Symbols) is { } cause)
        {
            state.Obstacle = $"outside the decidable class: {cause}; a lemma may help";
        }

        isClassified = true;
        return state.Obstacle is not null;
    }
}
