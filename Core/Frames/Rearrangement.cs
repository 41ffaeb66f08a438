using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Strategies.Integers;
using static Cslid.Search;

namespace Cslid.Core.Frames;

/// <summary>
/// Rearranges an antecedent, in Smallfoot's sense, until the footprint folds over whole atoms. The best partial fold tells what is in
/// the way, and only that is unfolded, analysed or rewritten. The outcome is a <see cref="ProofSketch"/>.
/// </summary>
/// <param name="outerParts">How to split a call at an unknown depth. Without it the footprint is only followed from roots.</param>
/// <param name="isRefuted">Whether the query is soon seen to have a countermodel, which spares all further work.</param>
internal sealed class Rearrangement(OuterParts? outerParts, Func<bool> isRefuted)
{
    /// <param name="goal">Its succedent is the footprint beside <c>true</c>.</param>
    /// <param name="isAssuming">Whether to assume what a fold needs, and leave the other cases to the ordinary prover.</param>
    public Search<Outcome> Begin(Goal goal, bool isAssuming)
    {
        var fuel = goal.Limits.SpareRearrangements + (2 * goal.Right.Take(1).Sum(footprint => footprint.Atoms.Length));
        return On(new(fuel, isAssuming))(goal).Catch<BranchLimits>(_ => Fail<Outcome>());
    }

    /// <summary>
    /// (=L) on the atoms and the succedent. Unlike <see cref="Substitute"/> it keeps the equalities, which the frame needs.
    /// </summary>
    public static Goal WithLeaders(Goal goal)
    {
        TermId Leader(TermId term) => goal.Sorts[term] == Sort.Location ? goal.Facts.Leader(term) : term;
        var atoms = goal.Facts.HasEqualities ? Atom.Map(goal.Left.Atoms, Leader) : goal.Left.Atoms;
        var left = atoms == goal.Left.Atoms ? goal.Left : goal.Left.WithAtoms(atoms);
        return goal.Facts.HasEqualities ? goal.With(new(left, goal.Right.Convert(footprint => footprint.Map(Leader)))) : goal;
    }

    /// <summary>The folds that may leave atoms on the right, from those that assume least and match most.</summary>
    private static List<(PartialFold Fold, Comparison[] Guards)> PartialFolds(Goal goal) =>
    [
        .. from fold in new FoldSearch(goal.Antecedent, isComplete: false, goal.Limits.GuessedEqualities) { KeepsRemainders = true }
            .For(goal.Right).Take(goal.Limits.MostFootprintFolds)
           let guards = fold.OpenGuards()
           where guards.Length == 0 || goal.Antecedent.AllowsWithConditions(guards)
           orderby fold.OpenLiterals.Count(literal => literal.IsEqual) + goal.Antecedent.BeyondInvariants(guards).Length,
               fold.RightRemainder.Count(atom => atom.IsCell), fold.LeftRemainder.Count, fold.RightRemainder.Count
           select (fold, guards),
    ];

    /// <summary>The folds that leave nothing on the right, up to the first that only matches atoms and needs nothing.</summary>
    private static IEnumerable<(PartialFold Fold, Comparison[] Guards)> CompleteFolds(Goal goal)
    {
        var folds = new FoldSearch(goal.Antecedent, isComplete: true, guesses: 0).For(goal.Right).Take(goal.Limits.MostFootprintFolds);
        foreach (var fold in folds.Where(fold => !fold.OpenLiterals.Any()))
        {
            var guards = goal.Antecedent.BeyondConditions(fold.OpenGuards());
            if (guards.Length == 0 || goal.Antecedent.AllowsWithConditions(guards))
            {
                yield return (fold, guards);
            }

            if (guards.Length == 0 && fold.Moves.IsEmpty)
            {
                yield break;
            }
        }
    }

    /// <summary>Keeps what the consumed atoms say, drops the calls that must be empty, and leaves the goal open.</summary>
    private static Search<Outcome> Finish(Goal goal, PartialFold fold)
    {
        static Search<Outcome> Tidy(Goal goal, PartialFold fold) =>
            Emptiness.DropOne(goal, new FoldedCase(goal, fold).Consumed.Other) is var (step, call)
                ? Tactic.Solve(step, next => State.Bind(_ => Tidy(next, fold with { LeftRemainder = fold.LeftRemainder.Remove(call) })))
                : Return<Outcome>(ProofSketch.Leaf(goal, fold.Under(goal.Antecedent)));
        return Tactic.Solve(Emptiness.KeepFacts(goal, [.. fold.Matches.Select(match => match.Own)]), known => Tidy(known, fold));
    }

    /// <summary>Whether a call of the footprint was folded as empty, although an atom begins where it does.</summary>
    private static bool StopsShort(Goal goal, PartialFold fold) =>
        !fold.Moves.IsEmpty && goal.Right[fold.Source].Atoms.Any(atom => AtRoot(fold, atom).Any());

    private static IEnumerable<Atom> AtRoot(PartialFold fold, Atom wanted) =>
        fold.Antecedent.Context.Roots.Of(fold.Resolve(wanted)) is { IsFree: true } root
            ? fold.LeftRemainder.Where(own => fold.Antecedent.Context.Roots.Of(own) == root)
            : [];

    /// <summary>The guess that these subgoals are all the cases that matter. Those in which the search fails are left out.</summary>
    private static Search<Outcome> SomeOf(Goal goal, IEnumerable<Goal> cases, Settler next) =>
        from proofs in cases.Aggregate(Return<Proved[]>([]), (earlier, one) =>
            from done in earlier
            from outcome in next(one).Optional()
            select outcome is Proved { Used.Length: > 0 } proved ? [.. done, proved] : done)
        where proofs.Length > 0
        select (Outcome)ProofSketch.Guess(goal.Sequent, proofs);

    private static Goal Assuming(Goal goal, PartialFold fold, Comparison[] guards) =>
        goal.WithLeft(goal.Left.And([.. fold.OpenLiterals]).And(guards));

    /// <summary>Fails, and ends the whole attempt if the query is invalid.</summary>
    private Search<Outcome> UnlessRefuted(BranchLimits branch) => isRefuted() ? Throw<Outcome>(branch) : Fail<Outcome>();

    /// <summary>
    /// A case in which the footprint cannot be found must have no model, which may take some unfolding to show. Failing that, a branch
    /// that has no fuel left ends the attempt, since the others would likely run on too.
    /// </summary>
    private Search<Outcome> DeadEnd(Goal goal, BranchLimits branch)
    {
        var refutation = goal.HasIntegers ? Induction.First(0) : Tactic.Fail;
        return branch.IsAssuming ? Fail<Outcome>() : UnlessRefuted(branch)
            .Or(() => refutation.Run(goal.With(goal.Sequent.WithRight([])), _ => Fail<Outcome>()))
            .Or(() => branch.Fuel <= 0 ? Throw<Outcome>(branch) : Fail<Outcome>());
    }

    private Settler On(BranchLimits branch) =>
        goal => State.Bind(state =>
        {
            state.Goals++;
            return Emptiness.Contradiction(goal) is { } closing ? IntegerSteps.Closed(closing) : Solve(WithLeaders(goal), branch).Once();
        });

    private Search<Outcome> Solve(Goal goal, BranchLimits branch)
    {
        var folds = CompleteFolds(goal).ToList();
        if (folds.Where(one => one.Guards.Length == 0).Select(one => one.Fold).MinBy(fold => fold.LeftRemainder.Count) is { } best)
        {
            var longer = StopsShort(goal, best) && branch.Fuel > 0 ? PartialFolds(goal).Take(goal.Limits.FollowedFolds) : [];
            return Choose(longer).Bind(one => Choose(one.Fold.RightRemainder).Bind(call => Gather(goal, one.Fold, call, branch)))
                .Or(() => WithStrongest(goal, best, goal.Right[best.Source].Atoms, branch, tight => Finish(goal, tight)));
        }

        // A guard may follow once more is read, or some folds may share the cases among them, as the two clauses of a max do.
        var guards = folds.Select(one => one.Guards).FirstOrDefault(all => goal.Antecedent.BeyondInvariants(all).Length == 0)
            ?? (folds.Count > 1 && Fold.Closing(goal, folds.Select(one => one.Fold)) is not null ? folds[0].Guards : null);
        return guards is [var guard, ..] ? Tactic.Solve(Cases.On(goal, guard), On(branch))
            : branch.Fuel > 0 ? Advance(goal, branch)
            : DeadEnd(goal, branch);
    }

    private Search<Outcome> Advance(Goal goal, BranchLimits branch)
    {
        var folds = PartialFolds(goal);
        var isLoad = folds is [var (best, _), ..] && best.RightRemainder.Any(atom => atom.IsCell && AtRoot(best, atom).Any());
        if (!isLoad && Emptiness.DropOne(goal, Side.Whole) is var (step, _))
        {
            return Tactic.Solve(step, On(branch));
        }

        var followed = folds.OrderBy(one => branch.IsAssuming && !one.Fold.RightRemainder.IsEmpty).Take(goal.Limits.FollowedFolds);
        return Choose(followed).Bind(one => Follow(goal, one.Fold, one.Guards, branch)).Or(() => DeadEnd(goal, branch));
    }

    /// <summary>
    /// Removes the first obstacle of a fold: an atom that nothing matches, an open condition, or a bound that is too loose.
    /// </summary>
    private Search<Outcome> Follow(Goal goal, PartialFold fold, Comparison[] guards, BranchLimits branch) =>
        fold.RightRemainder.Select(fold.Resolve).OrderBy(atom => !AtRoot(fold, atom).Any()).FirstOrDefault() is { } wanted
            ? Expose(goal, fold, wanted, branch)
        : branch.IsAssuming && (guards.Length > 0 || fold.OpenLiterals.Any())
            ? SomeOf(goal, [Assuming(goal, fold, guards)], On(branch.Spent))
        : fold.OpenLiterals.ToList() is [var literal, ..] ? Tactic.Solve(Cases.On(goal, literal.Negation), On(branch.Spent))
        : guards is [var guard, ..] ? Tactic.Solve(Cases.On(goal, guard.Negation), On(branch.Spent))
        : WithStrongest(goal, fold, fold.Matches.Select(match => match.Wanted), branch, tight => Loosen(goal, tight, branch));

    private Search<Outcome> WithStrongest(
        Goal goal, PartialFold fold, IEnumerable<Atom> calls, BranchLimits branch, Func<PartialFold, Search<Outcome>> next)
    {
        var (tight, tie) = fold.Tightest(calls);
        return tie is not null && branch.Fuel > 0 ? Tactic.Solve(Cases.On(goal, tie), On(branch.Spent)) : next(tight);
    }

    /// <summary>Rewrites a call whose bound the fold needs looser than it is.</summary>
    private Search<Outcome> Loosen(Goal goal, PartialFold fold, BranchLimits branch)
    {
        foreach (var (wanted, own) in fold.Matches)
        {
            if (fold.Unify(wanted, own).OpenGuards().Length > 0)
            {
                return SegmentFolding.Rewrite(goal, fold, [own], fold.Resolve(wanted), On(branch.Spent));
            }

            fold = fold.Unify(wanted, own);
        }

        return Finish(goal, fold);
    }

    private Search<Outcome> Expose(Goal goal, PartialFold fold, Atom wanted, BranchLimits branch)
    {
        bool IsWrapper(Atom own) => own.IsCall && !goal.Context.Signature.IsRecursive(own.Symbol);
        Search<Outcome> Anywhere() => outerParts is null ? Fail<Outcome>() : Guess(goal, fold, wanted, new(outerParts), branch);
        if (AtRoot(fold, wanted).OrderBy(own => !goal.Context.Table.IsNeverEmpty(own)).FirstOrDefault() is { } start)
        {
            // A call that differs from the wanted one only on integers would do so at every depth.
            IEnumerable<TermId> Locations(Atom atom) => goal.Context.Arguments(atom, Sort.Location);
            var isSame = start.IsLike(wanted) && Locations(start).SequenceEqual(Locations(wanted));
            return wanted.IsCell || IsWrapper(start)
                ? Open(goal, start, branch)
                : Gather(goal, fold, wanted, branch).Or(() => UnlessRefuted(branch)).Or(Anywhere)
                    .Or(() => isSame ? Fail<Outcome>() : Open(goal, start, branch.Spent.Spent));
        }

        var near = fold.LeftRemainder.Where(own => IsWrapper(own) && wanted.Args.Any(term => term.IsFree && own.Mentions(term)));
        return Gather(goal, fold, wanted, branch).Or(() => Choose(near.Take(1)).Bind(own => Open(goal, own, branch))).Or(Anywhere);
    }

    private Search<Outcome> Gather(Goal goal, PartialFold fold, Atom wanted, BranchLimits branch) =>
        wanted.IsCall ? SegmentFolding.Gather(goal, fold, fold.Resolve(wanted), On(branch.Spent)) : Fail<Outcome>();

    /// <summary>The places at an unknown depth, and the cases in which a fold is complete as it is, unless a prefix has those.</summary>
    private Search<Outcome> Guess(Goal goal, PartialFold fold, Atom wanted, CallSplitting splitting, BranchLimits branch)
    {
        var complete =
            from one in PartialFolds(goal)
            where one.Fold.RightRemainder.IsEmpty
            where one.Fold.LeftRemainder.Count > fold.LeftRemainder.Count || !AtRoot(fold, wanted).Any()
            select Assuming(goal, one.Fold, one.Guards);
        var cases = splitting.Placements(goal, fold, wanted).Concat(complete).Take(goal.Limits.MostPlacements);
        return SomeOf(goal, cases, On(new(branch.Fuel - goal.Limits.SplittingCost, IsAssuming: true)));
    }

    /// <summary>(Pred L). A call that turns out empty is one atom fewer, so that costs no fuel.</summary>
    private Search<Outcome> Open(Goal goal, Atom call, BranchLimits branch)
    {
        var step = Unfold.At(goal, Array.IndexOf(goal.Left.Atoms, call), NewAtoms.Last);
        Search<Outcome> Next(Goal unfolded) => On(unfolded.HasFewerAtomsThan(goal) ? branch : branch.Spent)(unfolded);
        return branch.IsAssuming ? SomeOf(goal, step.Premises, Next) : Tactic.Solve(step, Next);
    }

    /// <summary>What the search may still do on a branch.</summary>
    /// <param name="Fuel">How many more unfoldings, case analyses and lemmas it may use.</param>
    /// <param name="IsAssuming">Whether it is inside a guess, where it follows only the cases that have the footprint.</param>
    private sealed record BranchLimits(int Fuel, bool IsAssuming)
    {
        public BranchLimits Spent => this with { Fuel = Fuel - 1 };
    }
}
