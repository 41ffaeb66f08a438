using Cslid.Core.Definitions;
using Cslid.Core.Frames;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;

namespace Cslid.Core.Abduction;

/// <summary>
/// Proposes missing parts. The right remainder of a partial fold is the spatial part, and the conditions that the antecedent does not
/// settle are the pure part. Where the fold meets a call, it passes a segment, or assumes the case of the call that has the wanted atom.
/// </summary>
/// <param name="prepared">The entailment <c>A |- exists w. B * true</c>.</param>
/// <param name="witnesses">The names <c>w</c>, which no part may use.</param>
/// <param name="oracle">For its budget.</param>
internal sealed class MissingParts(PreparedQuery prepared, string[] witnesses, EntailmentOracle oracle)
{
    private readonly HashSet<TermId> free = [.. prepared.Problem.Free];

    /// <summary>The proposals for each disjunct of the antecedent in turn, from the best.</summary>
    public IEnumerable<SymbolicHeap> All()
    {
        // Of several disjuncts, one whose best proposal is emp is not at fault.
        static bool Asks(SymbolicHeap part) => part.Atoms.Count + part.Constraints.Count > 0;
        var goals = FrameSearch.Goals(prepared, oracle.Meter).Keep(goal => Emptiness.Contradiction(goal) is null);
        return goals.SelectMany(goal =>
            Within(Rearrangement.WithLeaders(goal)).TakeWhile((part, i) => goals.Length == 1 || i > 0 || Asks(part)).Where(Asks));
    }

    /// <summary>
    /// Folds that assume no equality of addresses come first, and then those that match most and unfold least. Those that differ only on
    /// integers come together, as the two clauses of a <c>max</c> do.
    /// </summary>
    private static IEnumerable<PartialFold[]> Folds(Goal goal, Func<FoldSearch, IEnumerable<PartialFold>> start) =>
        from guesses in (int[])[0, goal.Limits.GuessedEqualities, int.MaxValue]
        from alike in start(new(goal.Antecedent, isComplete: false, guesses) { KeepsRemainders = true })
            .Take(goal.Limits.MostFolds)
            .Where(fold => guesses == 0 || fold.OpenLiterals.Any(literal => literal.IsEqual))
            .OrderBy(fold => (fold.OpenLiterals.Count(literal => literal.IsEqual), fold.LeftRemainder.Count, fold.Moves.Count))
            .Take(goal.Limits.MostFootprintFolds)
            .GroupBy(
                fold =>
                    new Formula([.. fold.LeftRemainder, Atom.True, .. fold.RightRemainder.Select(fold.Resolve)], [.. fold.OpenLiterals]))
        let possible = alike.Where(fold => goal.Antecedent.Allows(fold.Arithmetic())).ToArray()
        where possible.Length > 0
        select possible;

    /// <summary>Whether the call has a cell where the wanted atom begins, unless it is empty.</summary>
    private static bool Holds(SearchContext context, Atom own, Atom wanted) =>
        own.IsCall
        && context.Roots.Of(wanted) is { IsFree: true } root
        && own.Mentions(root)
        && (context.Roots.Of(own) == root || Emptiness.AllocatesUnlessEmpty(context, own, root));

    /// <summary>The folds in which the antecedent's call is an outer part of the wanted one, whose inner call is then wanted.</summary>
    private static IEnumerable<PartialFold> Passed(Goal goal, PartialFold fold, Atom own, Atom wanted)
    {
        var rest =
            fold with { RightRemainder = fold.RightRemainder.Remove(fold.RightRemainder.First(one => fold.Resolve(one).Equals(wanted))) };
        if (goal.Context.Signature[own.Symbol].Wand is var (generic, _))
        {
            var wand = generic.Map(Kernel.Definitions.Clause.Binding(own.Args, []));
            var passed = rest with { LeftRemainder = rest.LeftRemainder.Remove(own) };
            return wand.IsLike(wanted) ? [passed.Unify(wand, wanted).With(new(wand.Holes, []))] : [];
        }

        return
            from hole in OuterParts.InnerSymbols(goal.Context.Signature, wanted.Symbol)
            from parts in Split(goal, fold, wanted, own.Symbol, hole)
            select (rest.With(parts) with { Pending = [parts.Atoms[1]] }).MatchLoosely(parts.Atoms[0], own);
    }

    /// <summary>A wanted call as an outer and an inner call of these predicates, on existentials that are new to the fold.</summary>
    private static IEnumerable<Formula> Split(Goal goal, PartialFold fold, Atom wanted, Symbol outer, Symbol inner) =>
        from parts in OuterParts.Segments(goal, wanted, outer, inner, OuterPart.Segment).Take(1)
        select parts.Map(term => wanted.Mentions(term) ? term : term.Shifted(fold.BoundCount));

    /// <summary>The goal in which a call is not empty, as far as literals on its arguments can say so.</summary>
    private static Goal WithCells(Goal goal, Atom call)
    {
        var conditions =
            from empty in Unfold.At(goal, Array.IndexOf(goal.Left.Atoms, call), NewAtoms.Last).Premises
            where empty.HasFewerAtomsThan(goal) && Emptiness.Contradiction(empty) is null
            from literal in empty.Left.Pure[goal.Left.Pure.Length..].Where(one => !goal.Facts.Entails(one)).Take(1)
            select literal.Negation;
        return goal.WithLeft(goal.Left.And([.. conditions]));
    }

    /// <summary>The fold in which a missing call is empty, if that asks for nothing more, or if the call begins at nil.</summary>
    private static PartialFold WithoutNeedless(PartialFold fold, Atom call)
    {
        var (context, rest) = (fold.Antecedent.Context, fold with { RightRemainder = fold.RightRemainder.Remove(call) });
        static int Needs(PartialFold one) => one.OpenLiterals.Count() + one.OpenGuards().Length;
        var clauses = call.IsCall ? context.Signature[call.Symbol].Clauses : [];
        var emptied =
            from clause in Arrays.Range(0, clauses.Length)
            where clauses[clause].Body.Atoms.All(context.Signature.IsCondition)
            let empty = rest.Unfold(fold.Resolve(call), clause)
            where rest.RightRemainder.All(other => empty.Resolve(other).Equals(fold.Resolve(other)))
            where Needs(empty) == Needs(fold) || context.Roots.Of(fold.Resolve(call)) is { IsNil: true }
            select empty;
        return emptied.FirstOrDefault(fold);
    }

    /// <summary>A case that no part can complete is ruled out by the negation of one of its facts.</summary>
    private IEnumerable<SymbolicHeap> Within(Goal goal)
    {
        var fuel = goal.Limits.SpareRearrangements + goal.Left.Atoms.Length + goal.Right.Total(footprint => footprint.Atoms.Length);
        using var cases = Complete(goal, search => search.For(goal.Right), fuel).GetEnumerator();
        var steps = FrameJudge.Steps(prepared, goal.Limits.RearrangementSteps);
        for (var count = 0; count < goal.Limits.MostFootprintFolds; count++)
        {
            if (oracle.Within(steps, _ => cases.MoveNext() ? cases.Current : null) is not { } alike)
            {
                break;
            }

            foreach (var part in Written(goal, [.. alike.Select(folded => Part(goal, folded)).OfType<Formula>()]))
            {
                yield return part;
            }
        }

        Formula[] denials =
        [
            .. goal.Left.Pure.Where(literal => literal.IsBinary).Select(literal => new Formula([], [literal.Negation])),
            .. goal.Left.Comparisons.Select(comparison => new Formula([], [], [comparison.Negation])),
        ];
        foreach (var denial in denials.Where(one => prepared.Problem.Written.Length > 1 && one.Occurrences().All(IsNamed)))
        {
            yield return Written(goal, [denial]).Single();
        }
    }

    private bool IsNamed(TermId term) => term.IsNil || free.Contains(term);

    /// <summary>The folds whose right remainder lies outside the antecedent, each with the case of the goal that it is a fold of.</summary>
    private IEnumerable<FoldedCase[]> Complete(Goal goal, Func<FoldSearch, IEnumerable<PartialFold>> start, int fuel)
    {
        goal.Meter.Descend();
        IEnumerable<(Atom Own, Atom Wanted)> Obstacles(PartialFold fold) =>
            from wanted in fold.RightRemainder.Select(fold.Resolve)
            from own in fold.LeftRemainder
            where Holds(goal.Context, own, wanted)
            select (own, wanted);
        return fuel < 0 ? [] : Folds(goal, start).SelectMany(alike =>
            Obstacles(alike[0]).Take(1).ToList() is [var (own, wanted)]
                ? Around(goal, alike[0], own, wanted, fuel - 1)
                : Halved(goal, alike[0], fuel - 1).Append(alike.Convert(fold => new FoldedCase(goal, fold))));
    }

    /// <summary>A missing call with no root may be two calls of its predicate, of which the antecedent has either.</summary>
    private IEnumerable<FoldedCase[]> Halved(Goal goal, PartialFold fold, int fuel) =>
        from call in fold.RightRemainder
        let wanted = fold.Resolve(call)
        where wanted.IsCall && goal.Context.Roots.Of(wanted) is null && goal.Context.Signature.IsRecursive(wanted.Symbol)
        where fold.LeftRemainder.Exists(own => wanted.Args.Any(term => term.IsFree && own.Mentions(term)))
        from parts in Split(goal, fold, wanted, wanted.Symbol, wanted.Symbol)
        let halved = (fold with { RightRemainder = fold.RightRemainder.Remove(call) }).With(parts)
        from alike in Folds(goal, search => search.From(halved)).Take(1)
        where alike[0].LeftRemainder.Count < fold.LeftRemainder.Count
        from complete in Complete(goal, search => search.From(alike[0]), fuel)
        select complete;

    /// <summary>
    /// A wanted cell is in an unfolding of the antecedent's call. A wanted call goes on after that call, or ends inside it, or is made up
    /// of what its root leads to. The last comes first if both have one end, and the second if the end is open and there is a length.
    /// Failing all that, the antecedent's call is taken as empty.
    /// </summary>
    private IEnumerable<FoldedCase[]> Around(Goal goal, PartialFold fold, Atom own, Atom wanted, int fuel)
    {
        IEnumerable<FoldedCase[]> Resume(PartialFold next) => Complete(goal, search => search.From(next), fuel);
        IEnumerable<FoldedCase[]> In(IEnumerable<Goal> cases, int cost) =>
            cases.Where(one => Emptiness.Contradiction(one) is null).Select(Rearrangement.WithLeaders)
                .SelectMany(one => Complete(one, search => search.For(one.Right), Math.Min(fuel, goal.Limits.SpareRearrangements) - cost));
        IEnumerable<Goal> Unfolded(Goal start) => Unfold.At(start, Array.IndexOf(start.Left.Atoms, own), NewAtoms.Last).Premises;

        var (context, splitting) = (goal.Context, new CallSplitting(new(OuterPart.Segment)));
        var emptied = In(Unfolded(goal).Where(one => one.HasFewerAtomsThan(goal)), 0);
        var isWrapper = !context.Signature.IsRecursive(own.Symbol) && context.Signature[own.Symbol].Wand is null;
        if (isWrapper || (wanted.IsCell && context.Roots.Of(own) == wanted.Args[0]))
        {
            return In(Unfolded(WithCells(goal, own)), 0).Concat(emptied);
        }

        if (context.Roots.Of(own) != context.Roots.Of(wanted))
        {
            var inside = splitting.Placements(WithCells(goal, own), fold with { LeftRemainder = [own] }, wanted);
            return In(inside, goal.Limits.SplittingCost).Concat(emptied);
        }

        var passed = Passed(goal, fold, own, wanted).SelectMany(Resume);
        var prefixes = In(splitting.Placements(goal, fold, wanted), goal.Limits.SplittingCost);
        var mayEndInside = SegmentFolding.Ends(context, wanted).Any(end => end.IsBound) && context.Arguments(wanted, Sort.Integer).Any();
        var filled = context.Table.IsNeverEmpty(wanted) ? WithCells(goal, own) : goal;
        var gathered = Gathered(goal, fold.Under(filled.Antecedent), wanted)
            .SelectMany(next => Complete(filled, search => search.From(next), fuel));
        var endsAlike = SegmentFolding.Ends(context, wanted).Intersect(SegmentFolding.Ends(context, own)).Any();
        return (endsAlike ? gathered.Take(1) : [])
            .Concat(mayEndInside ? prefixes.Concat(passed) : passed.Concat(prefixes))
            .Concat(gathered)
            .Concat(emptied);
    }

    /// <summary>
    /// The folds in which the atoms that the call's root leads to are that call, with as many cells. If need be it ends where they do.
    /// </summary>
    private static IEnumerable<PartialFold> Gathered(Goal goal, PartialFold fold, Atom wanted)
    {
        var ends = SegmentFolding.Ends(goal.Context, wanted);
        var chain = SegmentFolding.Chain(fold, wanted, ends);
        var whole = fold.And(goal.Context.SameCells(chain, [wanted])) with
        {
            LeftRemainder = fold.LeftRemainder.RemoveRange(chain),
            RightRemainder = fold.RightRemainder.RemoveAll(atom => fold.Resolve(atom).Equals(wanted)),
        };
        var exits = chain.TakeLast(1).SelectMany(goal.Context.Exits).Append(TermId.Nil);
        return ends.Take(1).SelectMany(_ => exits, (end, exit) => whole.And(Literal.Equal(end, exit))).Prepend(whole);
    }

    /// <summary>
    /// The right remainder, with the conditions of the fold and of its case on the query's variables, less those that the antecedent
    /// has. Nothing, if that contradicts the case.
    /// </summary>
    private Formula? Part(Goal start, FoldedCase folded)
    {
        var (goal, fold) = (folded.Goal, folded.Fold.RightRemainder.Aggregate(folded.Fold, WithoutNeedless));
        fold = fold.Tightest(fold.RightRemainder, isStrongest: false).Fold;
        var asked = new Formula([.. fold.RightRemainder.Select(fold.Resolve), .. fold.Conditions()], [.. fold.ShapeLiterals],
            [.. fold.Arithmetic()]);
        var whole = CallSplitting.Replaced(goal, [], asked);
        if (Emptiness.Contradiction(whole) is not null)
        {
            return null;
        }

        var assumed = goal.Left.Atoms.Except(start.Left.Atoms).SelectMany(goal.Context.Bounds);
        var known = asked.And(goal.Left.Pure.Keep(literal => literal.IsBinary)).And([.. goal.Left.Comparisons, .. assumed]);
        var part = ExistentialElimination.Of(known, term => !IsNamed(term), goal.Meter);
        var (atoms, pure, comparisons, own) = (part.Atoms, part.Pure, part.Comparisons, start.Antecedent);
        var held = atoms.Gather(atom => atom.Terms).ToHashSet();
        bool IsAsked(TermId[] terms) => terms.All(term => IsNamed(term) || held.Contains(term));
        var literals = pure.Keep(literal => IsAsked([literal.A, literal.B]) && (literal.HasBound || !own.Facts.Entails(literal)));
        var defining = comparisons.Keep(one => one.Sign == Sign.Zero && !one.Linear.Terms.All(IsNamed) && IsAsked(one.Linear.Terms));
        var guards = own.BeyondInvariants([.. comparisons.Where(one => IsAsked(one.Linear.Terms)).Except(defining)]);
        return new(atoms, literals, [.. defining, .. guards]);
    }

    /// <summary>The existentials become free variables, under names that the query does not have.</summary>
    private IEnumerable<SymbolicHeap> Written(Goal goal, List<Formula> parts) =>
        from heap in new FrameExternalizer(prepared, [], goal.Meter) { Reserved = witnesses }.Heaps(parts, goal.Context.Signature)
        select new SymbolicHeap([], heap.Constraints, heap.Atoms);
}
