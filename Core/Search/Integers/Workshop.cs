using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Core.Search.Integers;

/// <summary>The attempts at a problem's goals on one signature. It keeps what is proved from round to round.</summary>
internal sealed class Workshop
{
    private readonly Background background;
    private readonly SearchState state;
    private readonly Orientation orientation;
    private readonly Dictionary<Sequent, Proved> proofs = [];
    private readonly Dictionary<Sequent, Sequent> gaps = [];

    public Workshop(Inquiry inquiry, Roots roots, Reversal[] reversals, SearchState state)
    {
        var (signature, problem) = (roots.Signature, inquiry.Problem);
        var setting = Setting.Of(roots, signature.Reached(signature.Symbols), state.Meter);
        background = new(inquiry, setting, reversals.Length == 0 ? inquiry.Sorts : new(signature, problem.Goals, problem.Highest));
        (this.state, orientation) = (state, new(background, reversals, state));
    }

    public bool IsDone => background.Inquiry.Problem.Goals.All(proofs.ContainsKey);

    /// <summary>What the search could not close, as a statement that the user can edit into a lemma.</summary>
    public Entailment Gap()
    {
        var (inquiry, externalizer) = (background.Inquiry, background.Inquiry.Externalizer(background.Signature));
        var open = Array.Find(inquiry.Problem.Goals, goal => !proofs.ContainsKey(goal)) ?? inquiry.Problem.Goals[0];
        if (!gaps.TryGetValue(open, out var part))
        {
            return externalizer.Entailment(open, inquiry.Variables);
        }

        var integers = background.Sorts.IntegersIn([], part.Formulas);
        Term Name(TermId term) => term.IsNil ? Term.Nil : $"{(integers.Contains(term) ? "n" : "x")}{term.Code}";
        return externalizer.Entailment(part, TermId.UpTo(part.Highest).Convert(Name));
    }

    /// <summary>The proof of all the goals, with about so many steps for each attempt.</summary>
    /// <param name="round">How far the search may go.</param>
    /// <param name="steps">The steps of one attempt.</param>
    /// <param name="isRetry">Whether the goals have been tried as they stand in this round.</param>
    public ProofGraph? Prove(int round, long steps, bool isRetry)
    {
        var goals = background.Inquiry.Problem.Goals;
        return goals.All(goal => Prove(goal, background.Inquiry.Lemmas, round, steps, isRetry))
            ? Invariants.Assemble(background, goals.Convert(goal => proofs[goal]), goal => Run(goal, long.MaxValue, Close))
            : null;
    }

    /// <summary>Tries a large goal in linear time, with about so many steps for each lemma, and tells whether it is proved.</summary>
    public bool Peel(Sequent goal, long steps) => Peeled(goal, steps) is { } proof && proofs.TryAdd(goal, proof);

    /// <summary>The same for a goal whose runs of segments must first be joined, or be traded for the succedent's.</summary>
    public bool Reshape(Sequent goal, long steps)
    {
        Proved? Fold(Sequent part) => Peeled(part, steps);
        var found = Run(goal, long.MaxValue, new Shortening(Fold, rest => Small(rest, steps)).Prove)
            ?? Run(goal, long.MaxValue, new Conversion(Fold).Prove);
        return found is { } proof && proofs.TryAdd(goal, proof);
    }

    private static Search<Outcome> Close(Situation situation) => Steps.Normalize(situation, Closing.Close);

    private Proved? Peeled(Sequent goal, long steps) =>
        Run(goal, long.MaxValue, new LargeGoals(lemma => Small(lemma, steps)).Prove);

    private Proved? Small(Sequent goal, long steps) => Prove(goal, [], 0, steps, isRetry: false) ? proofs[goal] : null;

    private bool Prove(Sequent goal, Sequent[] lemmas, int round, long steps, bool isRetry)
    {
        if (!proofs.ContainsKey(goal)
            && Attempts(goal, lemmas, round, steps, isRetry).FirstOrDefault(proof => proof is not null) is { } found)
        {
            proofs[goal] = found;
        }

        return proofs.ContainsKey(goal);
    }

    private IEnumerable<Proved?> Attempts(Sequent goal, Sequent[] lemmas, int round, long steps, bool isRetry)
    {
        var (calls, atoms) = (goal.Left.Atoms.Count(atom => atom.IsCall), goal.Formulas.Max(formula => formula.Atoms.Length));
        steps *= 1 + (atoms / 4);
        if (!isRetry)
        {
            yield return Run(goal, steps, start => Steps.Assume(start, 0, known => Refuting.ByUnfolding(known, calls * (1 + round))));
        }

        if (!isRetry && (round > 0 || goal.Right.Length == 0))
        {
            yield return Run(goal, steps, start => Refuting.ByEmptiness(start, 0, Close));
        }

        foreach (var traded in goal.Right.Length == 0 ? [] : orientation.Choices(goal).Skip(isRetry ? 1 : 0))
        {
            var strategy = new IntegerStrategy(round, atoms, []);
            yield return Run(goal, steps, start => orientation.Trade(start, traded, strategy.Begin));
            if (traded.Length == 0 && strategy.FirstFailure is { } gap)
            {
                gaps.TryAdd(goal, gap);
            }
        }

        // A lemma may use those before it.
        Known[] known = [.. lemmas.Where((lemma, i) => Prove(lemma, lemmas[..i], round, steps, isRetry))
            .Select(lemma => new Known(lemma, proofs[lemma]))];
        foreach (var rewrites in Arrays.Range(1, known.Length == 0 ? 0 : 2 + round))
        {
            yield return Run(goal, steps, start => new IntegerStrategy(round, atoms, known).Begin(start, rewrites));
        }
    }

    /// <summary>The search starts from a goal with no equality on an existential, as every later one is.</summary>
    private Proved? Run(Sequent sequent, long steps, Continuation search)
    {
        var goal = new Goal(background.Inquiry, background.Setting, sequent.WithRight(
            sequent.Right.Convert(disjunct => disjunct.WithoutRenamings())));
        var limit = steps == long.MaxValue ? steps : state.Meter.Steps + steps;
        return state.Meter.Until(limit, () => search(Situation.Of(background, goal)).Computation.Run(state)) as Proved;
    }
}
