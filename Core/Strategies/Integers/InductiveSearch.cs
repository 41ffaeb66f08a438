using Cslid.Core.Lemmas;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// One round of the search for a proof with integers. On each goal it takes the steps that lose nothing, tries to close it by
/// folding, divides it into lemmas, and failing that analyses cases and unfolds. Later rounds may go further.
/// </summary>
internal sealed class InductiveSearch
{
    private const int MostProspects = 60;
    private const int MostDisjuncts = 6;

    private readonly int round;
    private readonly ProvedLemma[] lemmas;
    private readonly LemmaSynthesis synthesis;

    public InductiveSearch(int round, int atoms, ProvedLemma[] lemmas)
    {
        (this.round, this.lemmas) = (round, lemmas);
        synthesis = new(atoms + 3 + (2 * round), Begin);
    }

    public Sequent? FirstFailure => synthesis.FirstFailure;

    /// <summary>The search on a query's goal, or on the statement of a lemma.</summary>
    public Search<Outcome> Begin(Situation situation) => Begin(situation, lemmas.Length > 0 ? round : 0);

    /// <summary>The same, with up to so many uses of the user's lemmas, which are tried before the search's own.</summary>
    public Search<Outcome> Begin(Situation situation, int rewrites) =>
        Steps.Assume(situation with { Fuel = new(1 + round, 1 + (round / 2), rewrites) }, 0, Solve);

    private static int Progress(Situation situation, Decomposition decomposition) => situation.Left.Atoms.Length - decomposition.Fold.LeftRemainder.Count;

    /// <summary>Whether the prospect would only ask for the attempt's own atoms again, before any of them is unfolded.</summary>
    private static bool Restates(Situation situation, Decomposition decomposition) =>
        decomposition is { Parts.Length: 1, Fold.Moves.IsEmpty: true }
        && situation.Attempt is { Conjecture.Pattern: { Right.Length: 1 } pattern }
        && pattern.Left.Atoms.SequenceEqual(situation.Left.Atoms);

    /// <summary>Whether the prospect would carry along the cells that the attempt has unfolded, as it then could for ever.</summary>
    private bool Outgrows(Situation situation, Decomposition decomposition)
    {
        var first = situation.Attempt;
        for (var generation = 0; generation < round && first?.Outer is not null; generation++)
        {
            first = first.Outer;
        }

        static int Cells(Atom[] atoms) => atoms.Count(atom => atom.IsCell);
        return decomposition is { Parts: [var only], Fold.Moves.IsEmpty: true }
            && first is not null
            && situation.Attempt?.Depth > round
            && Cells(only.Left) > Cells(first.Conjecture.Pattern.Left.Atoms) + round;
    }

    private Search<Outcome> Solve(Situation raw) =>
        State.Bind(state =>
        {
            state.Goals++;
            return Inconsistency.Evident(raw) is { } closed
                ? Return<Outcome>(closed)
                : Steps.Normalize(raw, situation =>
                    Close(situation)
                        .Or(() => Inconsistency.ForcedCall(situation) is { } call
                            ? Steps.Unfold(situation, call, Solve)
                            : Rewrite(situation).Or(() => Advance(situation)))
                        .Once());
        });

    /// <summary>If the goal holds but for what its attempt has observed so far, the attempt has something to learn.</summary>
    private Search<Outcome> Close(Situation situation)
    {
        if (situation.Attempt is not { Conjecture.Observed: not null } attempt)
        {
            return CloseByFolding.Close(situation);
        }

        var (seen, query) = (Region.Empty, attempt.Query);
        void Record(Situation branch, PartialFold fold, IReadOnlyDictionary<TermId, Linear> witnesses)
        {
            var outputs = query.Outputs.Select(output => Comparison.Equal(
                Linear.Of(output), witnesses.GetValueOrDefault(fold.Resolve(output), Linear.Of(fold.Resolve(output)))));
            seen = seen.Join(
                Region.Of([.. branch.Known, .. outputs], [.. query.Integers, .. query.Outputs], branch.Meter), branch.Meter);
        }

        return CloseByFolding.Close(situation).Or(() =>
            from _ in CloseByFolding.Survey(situation, Record).Once()
            where !attempt.Conjecture.Observed.Contains(seen, situation.Meter)
            select (Outcome)synthesis.Observe(attempt, seen, situation.Meter));
    }

    private Search<Outcome> Rewrite(Situation situation) =>
        ApplyLemma.Any(
            situation with { Fuel = situation.Fuel with { Rewrites = situation.Fuel.Rewrites - 1 } },
            situation.Fuel.Rewrites > 0 ? lemmas : [],
            Solve);

    private Search<Outcome> Advance(Situation situation)
    {
        var hasCalls = situation.Left.Atoms.Any(atom => atom.IsCall);
        var decompositions = new FoldSearch(situation, isComplete: !hasCalls, guesses: hasCalls ? 2 : int.MaxValue)
            .For(situation.Wanted)
            .Take(MostProspects)
            .Select(fold => Decomposition.Of(situation, fold))
            .OfType<Decomposition>()
            .OrderBy(decomposition => decomposition.OpenLiterals.Count(literal => literal.IsEqual))
            .ThenByDescending(decomposition => Progress(situation, decomposition))
            .ThenBy(decomposition => decomposition.Fold.RightRemainder.Count)
            .ToList();
        var mayInduce = hasCalls && situation.Fuel.Inductions > 0;
        var (unfoldings, inductions, rewrites) = situation.Fuel;
        var spent = situation with { Fuel = new(Math.Min(unfoldings, round + 1), inductions - 1, rewrites) };
        return Choose(decompositions.Where(
            decomposition => mayInduce && decomposition.IsReady && !Restates(situation, decomposition) && !Outgrows(situation, decomposition)))
            .Bind(decomposition => CutByLemmas.Follow(synthesis, spent, decomposition, Solve))
            .Or(() => Analyse(situation, decompositions, hasCalls))
            .Or(() => mayInduce && round > 0 ? Disjunction(spent, decompositions) : Fail<Outcome>());
    }

    /// <summary>With a cell to match, the cases of a plan come first. With none, an unfolding usually settles them.</summary>
    private Search<Outcome> Analyse(Situation situation, List<Decomposition> decompositions, bool hasCalls)
    {
        var unfoldsFirst = hasCalls
            && situation.Fuel.Unfoldings > 0
            && situation.Fuel.Inductions > 0
            && decompositions.TrueForAll(p => Progress(situation, p) == 0);
        return (unfoldsFirst ? null : decompositions.Find(decomposition => !decomposition.IsReady)) switch
        {
            { OpenLiterals: [var literal, ..] } => Steps.Case(situation, literal, Solve),
            { OpenGuards: [var guard, ..] } => Steps.Case(situation, guard, Solve, Solve),
            _ => Unfold(situation),
        };
    }

    /// <summary>A call at which the right side begins comes first.</summary>
    private Search<Outcome> Unfold(Situation situation)
    {
        var (background, atoms) = (situation.Background, situation.Left.Atoms);
        var wanted = situation.Wanted.SelectMany(disjunct => disjunct.Atoms).ToList();
        var starts = wanted.Select(background.RootOf)
            .Concat(atoms.Where(atom => atom.IsCell).SelectMany(background.Exits).Select(exit => (TermId?)exit))
            .ToList();
        int Rank(Atom call) =>
            wanted.Contains(call) ? int.MaxValue : starts.IndexOf(background.RootOf(call)) is >= 0 and var at ? at : starts.Count;
        var calls = Arrays.Range(0, atoms.Length).Where(at => atoms[at].IsCall).OrderBy(at => Rank(atoms[at]));
        var spent = situation with { Fuel = situation.Fuel with { Unfoldings = situation.Fuel.Unfoldings - 1 } };
        return Choose(calls.Take(situation.Fuel.Unfoldings > 0 ? 1 + round : 0)).Bind(call => Steps.Unfold(spent, call, Solve));
    }

    /// <summary>Which plan works may depend on the depths of the heap, and then only a lemma with all of them holds.</summary>
    private Search<Outcome> Disjunction(Situation situation, List<Decomposition> decompositions)
    {
        var alike = decompositions
            .Where(decomposition => decomposition.Parts.Length > 0 && !decomposition.OpenLiterals.Any(literal => literal.IsEqual))
            .GroupBy(decomposition => new Formula([.. decomposition.Fold.LeftRemainder], []))
            .FirstOrDefault();
        return alike?.ToArray() is { Length: <= MostDisjuncts } all && (all.Length > 1 || all[0].Parts.Length > 1)
            ? CutByLemmas.FollowAny(synthesis, situation, all, Solve)
            : Fail<Outcome>();
    }
}
