using Cslid.Core.Common;
using Cslid.Core.Lemmas;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// One round of the search for a proof with integers. On each goal it takes the steps that lose nothing, tries to close it by
/// folding, decomposes it into lemmas, and failing that analyses cases and unfolds. Later rounds may go further.
/// </summary>
internal sealed class InductiveSearch
{
    private readonly int round;
    private readonly ProvedLemma[] lemmas;
    private readonly LemmaSynthesis synthesis;

    /// <param name="round">How far it may go.</param>
    /// <param name="atoms">The atoms of the widest formula of its first goal.</param>
    /// <param name="lemmas">The user's lemmas, which are tried before the search's own.</param>
    public InductiveSearch(int round, int atoms, ProvedLemma[] lemmas)
    {
        (this.round, this.lemmas) = (round, lemmas);
        var depth = atoms + SearchLimits.SpareLemmaDepth + (SearchLimits.LemmaDepthPerRound * round);
        synthesis = new(depth, (goal, attempt) => Begin(goal, lemmas.Length > 0 ? round : 0, attempt));
    }

    /// <summary>
    /// Whether a goal that does not fold gets the invariants that hold only under a condition. They cost a second analysis.
    /// </summary>
    public bool UsesConditionalInvariants { get; init; }

    /// <summary>See <see cref="LemmaSynthesis.Unproved"/>.</summary>
    public (LemmaQuery Query, Sequent Statement)? Unproved => synthesis.Unproved;

    /// <summary>
    /// The search on a goal of the query or on the statement of an attempt, with up to so many uses of the user's lemmas.
    /// </summary>
    public Search<Outcome> Begin(Goal goal, int rewrites = 0, LemmaAttempt? attempt = null) =>
        IntegerSteps.Invariants.Run(goal, On(new(attempt, 1 + round, 1 + (round / 2), rewrites)));

    /// <summary>Whether the decomposition would only ask for the attempt's own atoms again, before any of them is unfolded.</summary>
    private static bool Restates(Goal goal, LemmaAttempt? attempt, Decomposition decomposition) =>
        decomposition is { Parts.Length: 1, Fold.Moves.IsEmpty: true }
        && attempt is { Conjecture.Pattern: { Right.Length: 1 } pattern }
        && pattern.Left.Atoms.SequenceEqual(goal.Antecedent.Spatial);

    private static bool HasCalls(Goal goal) => goal.Left.Atoms.Any(goal.Context.IsInductive);

    /// <summary>The best come first: those that guess fewest equalities, and match most.</summary>
    private static List<Decomposition> Decompositions(Goal goal, Formula[] wanted) =>
    [
        .. new FoldSearch(goal.Antecedent, isComplete: !HasCalls(goal), HasCalls(goal) ? goal.Limits.GuessedEqualities : int.MaxValue)
            .For(wanted)
            .Take(goal.Limits.MostDecompositions)
            .SelectMany(fold => goal.HasBags ? WithEachCallFirst(fold) : [fold])
            .Select(Decomposition.Of)
            .OfType<Decomposition>()
            .OrderBy(decomposition => decomposition.OpenLiterals.Count(literal => literal.IsEqual))
            .ThenByDescending(decomposition => decomposition.Progress)
            .ThenBy(decomposition => decomposition.Fold.RightRemainder.Count),
    ];

    /// <summary>
    /// Beside <c>true</c>, atoms that no root leads to are looked for in the first that is left. A bag may say that they are in any
    /// call.
    /// </summary>
    private static IEnumerable<PartialFold> WithEachCallFirst(PartialFold fold)
    {
        bool HasNoStart(Atom atom) => fold.Antecedent.Context.Roots.Of(fold.Resolve(atom)) is var root
            && !fold.LeftRemainder.Exists(own => fold.Antecedent.Context.Roots.Of(own) == root);
        return fold.IsOpen && fold.RightRemainder is [_, ..] && fold.RightRemainder.TrueForAll(HasNoStart)
            ? fold.LeftRemainder.Where(own => own.IsCall)
                .Select(call => fold with { LeftRemainder = [call, .. fold.LeftRemainder.Remove(call)] })
            : [fold];
    }

    /// <summary>Whether the decomposition would carry along the cells that the attempt has unfolded, as it then could for ever.</summary>
    private bool Outgrows(LemmaAttempt? attempt, Decomposition decomposition)
    {
        var first = attempt;
        for (var generation = 0; generation < round && first?.Outer is not null; generation++)
        {
            first = first.Outer;
        }

        static int Cells(Atom[] atoms) => atoms.Count(atom => atom.IsCell);
        return decomposition is { Parts: [var only], Fold.Moves.IsEmpty: true }
            && first is not null
            && attempt?.Depth > round
            && Cells(only.Left) > Cells(first.Conjecture.Pattern.Left.Atoms) + round;
    }

    private Settler On(Branch branch) =>
        raw => State.Bind(state =>
        {
            state.Goals++;
            return Unsat.Of(raw) is { } closing
                ? IntegerSteps.Closed(closing)
                : Tactic.Solve(Substitute.Of(raw), goal => Solve(goal, branch));
        });

    private Search<Outcome> Solve(Goal goal, Branch branch) =>
        IntegerSteps.Closed(Fold.Closing(goal))
            .Or(() => UsesConditionalInvariants && AssumeInvariant.Conditional(goal) is { IsIdentity: false } step
                ? Tactic.Solve(step, On(branch))
                : Continue(goal, branch))
            .Once();

    private Search<Outcome> Continue(Goal goal, Branch branch) =>
        (branch.Attempt is { } attempt ? synthesis.Observe(goal, attempt) : Fail<Outcome>())
            .Or(() => ForcedUnfolding.Call(goal) is { } call
                ? IntegerSteps.Unfold(goal, call, On(branch))
                : Rewrite(goal, branch).Or(() => Advance(goal, branch)));

    private Search<Outcome> Rewrite(Goal goal, Branch branch) =>
        from lemma in Choose(branch.Rewrites > 0 ? lemmas : [])
        from cut in Choose(Cut.All(goal, lemma, branch.Wanted(goal), NewAtoms.Last).Take(goal.Limits.MostLemmaInstances))
        let kept = goal.Left.Atoms.Length - lemma.Statement.Left.Atoms.Length
        from outcome in IntegerSteps.After(cut, kept, On(branch with { Rewrites = branch.Rewrites - 1 }))
        select outcome;

    private Search<Outcome> Advance(Goal goal, Branch branch)
    {
        var (decompositions, attempt) = (Decompositions(goal, branch.Wanted(goal)), branch.Attempt);
        var mayInduce = HasCalls(goal) && branch.Inductions > 0;
        var spent = branch with { Unfoldings = Math.Min(branch.Unfoldings, round + 1), Inductions = branch.Inductions - 1 };
        var byLemmas = new CutByLemmas(synthesis, attempt, On(spent)) { Again = On(branch) };
        return Choose(decompositions.Where(one => mayInduce && one.IsReady && !Restates(goal, attempt, one) && !Outgrows(attempt, one)))
            .Bind(decomposition => byLemmas.Follow(goal, decomposition))
            .Or(() => Analyse(goal, branch, decompositions))
            .Or(() => mayInduce && round > 0 && Alike(goal, decompositions) is { } all ? byLemmas.FollowAny(goal, all) : Fail<Outcome>());
    }

    /// <summary>
    /// With a cell to match, the cases of a fold come first. With none, an unfolding usually settles them. The case in which the fold's
    /// condition fails goes first, since it is the one that nothing has a plan for.
    /// </summary>
    private Search<Outcome> Analyse(Goal goal, Branch branch, List<Decomposition> decompositions)
    {
        var unfoldsFirst =
            HasCalls(goal) && branch is { Unfoldings: > 0, Inductions: > 0 } && decompositions.TrueForAll(one => one.Progress == 0);
        return (unfoldsFirst ? null : decompositions.Find(decomposition => !decomposition.IsReady)) switch
        {
            { OpenLiterals: [var literal, ..] } => Tactic.Solve(Cases.On(goal, literal.Negation), On(branch)),
            { OpenGuards: [var guard, ..] } => Tactic.Solve(Cases.On(goal, guard.Negation), On(branch)),
            _ => Unfold(goal, branch),
        };
    }

    /// <summary>A call at which the right side begins comes first.</summary>
    private Search<Outcome> Unfold(Goal goal, Branch branch)
    {
        var (roots, atoms, wanted) = (goal.Context.Roots, goal.Left.Atoms, branch.Wanted(goal).Gather(disjunct => disjunct.Atoms));
        var starts = wanted.Select(roots.Of)
            .Concat(atoms.Where(atom => atom.IsCell).SelectMany(goal.Context.Exits).Select(exit => (TermId?)exit))
            .ToList();
        int Rank(Atom call) => wanted.Contains(call) ? int.MaxValue : starts.IndexOf(roots.Of(call)) is >= 0 and var at ? at : starts.Count;
        var calls = Arrays.Range(0, atoms.Length).Where(at => goal.Context.IsInductive(atoms[at])).OrderBy(at => Rank(atoms[at]));
        return Choose(calls.Take(branch.Unfoldings > 0 ? 1 + round : 0))
            .Bind(call => IntegerSteps.Unfold(goal, call, On(branch with { Unfoldings = branch.Unfoldings - 1 })));
    }

    /// <summary>Which fold works may depend on the depths of the heap, and then only a lemma with all of them holds.</summary>
    private static Decomposition[]? Alike(Goal goal, List<Decomposition> decompositions)
    {
        var alike = decompositions
            .Where(decomposition => decomposition.Parts.Length > 0 && !decomposition.OpenLiterals.Any(literal => literal.IsEqual))
            .GroupBy(decomposition => new Formula([.. decomposition.Fold.LeftRemainder], []))
            .FirstOrDefault()
            ?.ToArray();
        return alike?.Length <= goal.Limits.MostLemmaDisjuncts && (alike.Length > 1 || alike[0].Parts.Length > 1) ? alike : null;
    }

    /// <summary>Where a goal stands in the search, and what the search may still do on its branch.</summary>
    /// <param name="Attempt">The lemma whose proof the goal belongs to, if any.</param>
    /// <param name="Unfoldings">How many calls it may unfold by choice.</param>
    /// <param name="Inductions">How many times it may decompose the goal into lemmas.</param>
    /// <param name="Rewrites">How many of the user's lemmas it may apply.</param>
    private sealed record Branch(LemmaAttempt? Attempt, int Unfoldings, int Inductions, int Rewrites)
    {
        public Formula[] Wanted(Goal goal) => LemmaAttempt.Wanted(goal, Attempt);
    }
}
