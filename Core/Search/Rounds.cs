using Cslid.Core.Analysis;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>
/// Runs a strategy on an entailment, in rounds that let goals grow further each time. In the decidable class the rounds go on
/// until one settles it. Outside, each is short, small models and lemmas come between them, and the last gives the reason.
/// </summary>
internal sealed class Rounds(Inquiry inquiry, Tactic strategy, SearchState state)
{
    private const int FirstSlack = 8;
    private const int RoundsOutside = 3;
    private const long FirstSteps = 40_000;
    private const long StepsPerAtomSquared = 50;

    private readonly Setting setting = inquiry.Study.Setting(inquiry.Symbols, state.Meter);
    private LemmaSearch? lemmas;
    private bool isClassified;

    public Finding Find()
    {
        var proofs = new List<Proved>();
        foreach (var goal in inquiry.Problem.Goals)
        {
            switch (Settle(goal))
            {
                case Refuted refuted:
                    return Countermodel(goal, refuted.Memory.Covering(inquiry.Problem.Highest));
                case Proved proved:
                    proofs.Add(proved);
                    break;
            }
        }

        var table = (lemmas?.Setting ?? setting).Table;
        return proofs.Count == inquiry.Problem.Goals.Length
            ? new Finding.Proof(ProofAssembly.Of(inquiry, inquiry.Study.Normal(state.Meter), table, [.. proofs]))
            : new Finding.Nothing(
                IsOutside() && state.Obstacle is { } obstacle ? obstacle : "the strategy found neither a proof nor a countermodel"
            );
    }

    private Finding Countermodel(Sequent goal, Memory memory) =>
        Strays.Disguised(inquiry.Problem, memory, other => Observation.Refutes(setting, goal, other)) is { } found
            ? new Finding.Model(found.Compact(), null, inquiry.Study.WrittenRoots(state.Meter).Cost)
            : new Finding.Nothing("the only countermodel that was found gives true a cell of a kind that the input does not declare");

    private Outcome? Settle(Sequent goal)
    {
        // Without roots a search may run on for ever within its limits, so only then is it worth classifying first.
        var isBounded =
            !setting.Signature.Reached(inquiry.Symbols).TrueForAll(setting.Roots.IsRooted) && IsOutside();
        long atoms = goal.Formulas.Total(formula => formula.Atoms.Length);
        for (var round = 0; ; round++)
        {
            var steps = (FirstSteps + (StepsPerAtomSquared * atoms * atoms)) << (2 * Math.Min(round, RoundsOutside));
            (state.Slack, state.WasCut) = (FirstSlack << Math.Min(round, 20), false);
            if (
                state.Attempt(strategy, new(inquiry, lemmas?.Setting ?? setting, goal), isBounded ? steps : long.MaxValue) is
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
        SmallModels.Find(setting, goal, steps) is { } memory
            ? new Refuted(memory)
            : (lemmas ??= new(inquiry, setting, state)).Find(goal, steps);

    private bool IsOutside()
    {
        if (!isClassified && new Classifier(inquiry, setting).Obstacle(inquiry.Symbols) is { } cause)
        {
            state.Obstacle = $"outside the decidable class: {cause}; a lemma may help";
        }

        isClassified = true;
        return state.Obstacle is not null;
    }
}
