using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Lemmas;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Bags;
using static Cslid.Search;

namespace Cslid.Core.Frames;

/// <summary>Rewrites atoms into a call of the footprint where that takes induction, as two segments make up one.</summary>
internal static class SegmentFolding
{
    /// <summary>Tries the atoms that the call's root leads to, first with likely values for its open arguments.</summary>
    public static Search<Outcome> Gather(Goal goal, PartialFold fold, Atom call, Settler next) =>
        from part in Choose(Parts(goal, fold, call))
        let counted = fold.And(goal.Context.SameCells(part, [call]))
        from guess in Choose(new[] { WithLikelyValues(counted, part, call), counted }.Distinct())
        from outcome in WithContents(goal, guess, part, guess.Resolve(call), next)
            .Or(() => Rewrite(goal, guess, part, guess.Resolve(call), next))
        select outcome;

    /// <summary>(Lemma L) by the lemma that the part gives the call, under what the fold asks of the call's arguments.</summary>
    /// <remarks>The lemma also promises the conditions that are given. With bags it assumes the antecedent's, and gives them
    /// back.</remarks>
    public static Search<Outcome> Rewrite(Goal goal, PartialFold fold, Atom[] part, Atom call, Settler next, params Atom[] promised)
    {
        var guards = fold.OpenGuards();
        if (goal.Antecedent.BeyondInvariants(guards).Length > 0)
        {
            return Fail<Outcome>();
        }

        bool IsHidden(TermId term) => term.IsBound && !call.Mentions(term);
        var literals = fold.ShapeLiterals.Where(literal => literal.HasBound && !IsHidden(literal.A) && !IsHidden(literal.B));
        var result = new Formula([call, .. promised], [.. literals], fold.Without(IsHidden).Keep(one => one.Linear.Lowest < 0));
        Search<Outcome> Apply(Goal known)
        {
            var facts = new Formula(known.HasBags ? known.Antecedent.Conditions : [], []);
            var statement = new Sequent(Emptiness.Part(known, part, result.Occurrences()).Star(facts), [result.Star(facts).Canonical()]);
            return State.Bind(state => Require(Prove(known, statement, state)))
                .Bind(lemma => Tactic.Solve(Cut.With(known, lemma, TermId.UpTo(statement.Highest)), (rewritten, _) => next(rewritten)));
        }

        var informed = guards.Length > 0 ? AssumeInvariant.From(goal, 0) : Alternative.Identity(goal);
        return Tactic.Solve(informed.Then(known => Emptiness.KeepFacts(known, part)), (known, _) => Apply(known));
    }

    /// <summary>The locations among a call's arguments at which it stops, since no unfolding allocates them.</summary>
    public static TermId[] Ends(SearchContext context, Atom call)
    {
        bool IsAllocated(TermId parameter) => context.Table.PairsOf(call.Symbol).Any(pair => pair.Has(Literal.Down(parameter)));
        bool IsEnd(int at) =>
            context.SortOf(call, at) == Sort.Location && context.Roots.LeadsOn(call, at) && !IsAllocated(TermId.Free(at + 1));
        return Arrays.Range(0, call.Args.Length).Keep(IsEnd).Convert(at => call.Args[at]);
    }

    /// <summary>The unmatched atoms that the call's root leads to, up to these terms and the roots of the other wanted atoms.</summary>
    public static Atom[] Chain(PartialFold fold, Atom call, TermId[] stops)
    {
        var roots = fold.Antecedent.Context.Roots;
        var others = fold.RightRemainder.Select(fold.Resolve).Where(atom => !atom.Equals(call)).Select(roots.Of).OfType<TermId>();
        return roots.Of(call) is { IsFree: true } root
            ? [.. PointerWalk.Among(fold.Antecedent, fold.LeftRemainder, [root], [.. stops, .. others])]
            : [];
    }

    /// <summary>Tries what the part holds together as the value of the call's one open bag.</summary>
    private static Search<Outcome> WithContents(Goal goal, PartialFold fold, Atom[] part, Atom call, Settler next) =>
        goal.Context.Arguments(call, Sort.Bag).Where(bag => bag.IsBound).ToArray() is not [var open]
            ? Fail<Outcome>()
            : State.Bind(state =>
            {
                var library = ConditionLibrary.Of(state, goal);
                var value = library.AtomOf(BagTemplates.Equal(BagTerm.Of(open), BagRequest.Contents(goal.Context, part)));
                return Rewrite(library.Admitting(goal), fold, part, call, next, value);
            });

    /// <summary>Where no atom begins at the call's root, the part is all that shares locations with it.</summary>
    private static IEnumerable<Atom[]> Parts(Goal goal, PartialFold fold, Atom call)
    {
        IEnumerable<TermId> Locations(Atom atom) => goal.Context.Arguments(atom, Sort.Location).Where(term => term.IsFree);
        Atom[][] parts = Chain(fold, call, Ends(goal.Context, call)) is [var first, ..] chain
            ? [chain, Chain(fold, call, []), [first]]
            : [[.. PointerWalk.From(Locations(call), term => fold.LeftRemainder.Where(own => own.Mentions(term)), Locations).Distinct()]];
        return parts.Where(part => part.Any(atom => atom.IsCall)).DistinctBy(part => part.Length);
    }

    /// <summary>
    /// An argument that changes along a predicate is likely to be one of the first atom, and one that is handed down one of the last.
    /// They are paired in their order, but for the sizes, which the number of cells has settled.
    /// </summary>
    private static PartialFold WithLikelyValues(PartialFold fold, Atom[] part, Atom call)
    {
        var context = fold.Antecedent.Context;
        var sizes = context.SameCells(part, [call]).Gather(equation => equation.Linear.Terms);
        IEnumerable<TermId> Arguments(Atom atom, Sort sort, bool isHandedDown) =>
            atom.Args.Where((term, at) =>
                context.SortOf(atom, at) == sort && !sizes.Has(term) && (atom.IsCell || context.Roots.LeadsOn(atom, at) == isHandedDown));
        foreach (var (sort, isHandedDown) in Enum.GetValues<Sort>().SelectMany(_ => (bool[])[false, true], (sort, side) => (sort, side)))
        {
            var offered = Arguments(isHandedDown ? part[^1] : part[0], sort, isHandedDown);
            foreach (var (wanted, value) in Arguments(call, sort, isHandedDown).Zip(offered))
            {
                fold = fold.Resolve(wanted).IsBound ? fold.And(Literal.Equal(wanted, value)) : fold;
            }
        }

        return fold;
    }

    /// <summary>
    /// Nothing, if the lemma is false. One that induction does not prove soon is assumed. So is one without integers, since the
    /// decision procedure proves it on the normal form and not on the definitions as written.
    /// </summary>
    private static ProvedLemma? Prove(Goal goal, Sequent statement, SearchState state)
    {
        var (assumed, steps) = (new ProvedLemma(statement, ProofSketch.Guess(statement, [])), goal.Limits.InductionSteps(0));
        if (!goal.HasIntegers && goal.Context.Signature == goal.Prepared.Problem.Signature)
        {
            var normal = goal.Prepared.Analysis.Context(PreparedQuery.SymbolsOf([statement]), goal.Meter);
            var search = Cslid.Strategies.Default.Run(new(goal.Prepared.InNormalForm(), normal, statement), _ => Fail<Outcome>());
            return new SearchState(goal.Meter).Run(search, Round.After(goal.Meter.Steps, steps)) is { IsProof: false } ? null : assumed;
        }

        return ConjectureTesting.Fails(goal.Lemma(statement), statement.Right) ? null
            : goal.HasIntegers ? LemmaStore.Of(state).Prove(goal, statement, Induction.First(0), steps) ?? assumed
            : assumed;
    }
}
