using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Strategies.LargeGoals;

namespace Cslid.Core.Strategies.Integers;

/// <summary>The attempts at a problem's goals on one signature. It keeps what is proved from round to round.</summary>
internal sealed class Workshop
{
    private readonly Background background;
    private readonly SearchState state;
    private readonly ReversalChoice orientation;
    private readonly Dictionary<Sequent, Proved> proofs = [];
    private readonly Dictionary<Sequent, Sequent> gaps = [];

    public Workshop(PreparedQuery prepared, Roots roots, Reversal[] reversals, SearchState state)
    {
        var (signature, problem) = (roots.Signature, prepared.Problem);
        var context = SearchContext.Of(roots, signature.Reached(signature.Symbols), state.Meter, prepared.Limits);
        background = new(prepared, context, reversals.Length == 0 ? prepared.Sorts : new(signature, problem.Goals, problem.Highest));
        (this.state, orientation) = (state, new(background, reversals, state));
    }

    public bool IsDone => background.Prepared.Problem.Goals.All(proofs.ContainsKey);

    /// <summary>What the search could not close, as a statement that the user can edit into a lemma.</summary>
    public Entailment Gap()
    {
        var (prepared, externalizer) = (background.Prepared, background.Prepared.Externalizer(background.Signature));
        var open = Array.Find(prepared.Problem.Goals, goal => !proofs.ContainsKey(goal)) ?? prepared.Problem.Goals[0];
        if (!gaps.TryGetValue(open, out var part))
        {
            return externalizer.Entailment(open, prepared.Variables);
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
        var goals = background.Prepared.Problem.Goals;
        return goals.All(goal => Prove(goal, background.Prepared.Lemmas, round, steps, isRetry))
            ? Invariants.Assemble(background, goals.Convert(goal => proofs[goal]), goal => Run(goal, long.MaxValue, Close))
            : null;
    }

    /// <summary>Tries a large goal in linear time, with about so many steps for each lemma, and tells whether it is proved.</summary>
    public bool Peel(Sequent goal, long steps) => Peeled(goal, steps) is { } proof && proofs.TryAdd(goal, proof);

    /// <summary>The same for a goal whose runs of segments must first be joined, or be traded for the succedent's.</summary>
    public bool Reshape(Sequent goal, long steps)
    {
        Proved? Fold(Sequent part) => Peeled(part, steps);
        var found = Run(goal, long.MaxValue, new SegmentMerging(Fold, rest => Small(rest, steps)).Prove)
            ?? Run(goal, long.MaxValue, new PredicateConversion(Fold).Prove);
        return found is { } proof && proofs.TryAdd(goal, proof);
    }

    private static Search<Outcome> Close(Situation situation) => Steps.Normalize(situation, CloseByFolding.Close);

    private Proved? Peeled(Sequent goal, long steps) =>
        Run(goal, long.MaxValue, new LinearProof(lemma => Small(lemma, steps)).Prove);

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
            yield return Run(goal, steps, start => Steps.Assume(start, 0, known => Inconsistency.ByUnfolding(known, calls * (1 + round))));
        }

        if (!isRetry && (round > 0 || goal.Right.Length == 0))
        {
            yield return Run(goal, steps, start => Inconsistency.ByEmptiness(start, 0, Close));
        }

        foreach (var traded in goal.Right.Length == 0 ? [] : orientation.Choices(goal).Skip(isRetry ? 1 : 0))
        {
            var strategy = new InductiveSearch(round, atoms, []);
            yield return Run(goal, steps, start => orientation.Trade(start, traded, strategy.Begin));
            if (traded.Length == 0 && strategy.FirstFailure is { } gap)
            {
                gaps.TryAdd(goal, gap);
            }
        }

        // A lemma may use those before it.
        ProvedLemma[] known = [.. lemmas.Where((lemma, i) => Prove(lemma, lemmas[..i], round, steps, isRetry))
            .Select(lemma => new ProvedLemma(lemma, proofs[lemma]))];
        foreach (var rewrites in Arrays.Range(1, known.Length == 0 ? 0 : 2 + round))
        {
            yield return Run(goal, steps, start => new InductiveSearch(round, atoms, known).Begin(start, rewrites));
        }
    }

    /// <summary>The search starts from a goal with no equality on an existential, as every later one is.</summary>
    private Proved? Run(Sequent sequent, long steps, Continuation search)
    {
        var goal = new Goal(background.Prepared, background.Context, sequent.WithRight(
            sequent.Right.Convert(disjunct => disjunct.WithoutRenamings())));
        var limit = steps == long.MaxValue ? steps : state.Meter.Steps + steps;
        return state.Meter.Until(limit, () => search(Situation.Of(background, goal)).Computation.Run(state)) as Proved;
    }
}
