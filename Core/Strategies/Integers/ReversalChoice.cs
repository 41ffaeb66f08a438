using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// Induction works when both sides of a goal take their cells from the same end. This trades some predicates of a goal for
/// their twins, on both sides.
/// </summary>
internal static class ReversalChoice
{
    /// <summary>Goes on with the goal on definitions that have the twins. They cost a second analysis, so they wait until now.</summary>
    public static Tactic AddTwins { get; } = new((goal, next) => State.Bind(state => next(goal.In(TwinsOf(goal, state).Context))));

    /// <summary>
    /// The sets of predicates to reverse: the contrary ones, the others, none, and then one more or one less than the first.
    /// </summary>
    public static IEnumerable<Symbol[]> Orientations(Goal goal)
    {
        var own = goal.Prepared.Problem.Signature;
        var linear = PreparedQuery.SymbolsOf([goal.Sequent])
            .Keep(symbol => own.Defines(symbol) && ReversalProofs.IsDirect(goal.Context.Signature, symbol));
        var (contrary, useful) = (Contrary(goal.Context.Roots, linear), linear.Sorted((one, other) => one.CompareTo(other)));
        var first = useful.Keep(contrary.Contains);
        var toggled = useful.Select(one => useful.Keep(other => first.Contains(other) != (other == one)));
        Symbol[][] all = [first, first.Length == 0 ? first : [.. useful.Except(first)], [], .. toggled];
        return all.DistinctBy(choice => string.Join(' ', choice));
    }

    /// <summary>Replaces each call of these predicates by its twin, after <see cref="AddTwins"/>.</summary>
    public static Tactic Reverse(Symbol[] symbols) =>
        new((goal, next) => State.Bind(state =>
        {
            var chosen = TwinsOf(goal, state).Reversals.Keep(reversal => symbols.Contains(reversal.Original));
            return Reverse(goal, chosen, reversal => new(goal, reversal, LemmaStore.Of(state)), next);
        }));

    /// <summary>
    /// The predicates that are likely to be in the way: those with no root, and those that walk the cells of the first predicate with
    /// a root along another field.
    /// </summary>
    private static Symbol[] Contrary(Roots roots, Symbol[] linear)
    {
        List<(Symbol Tag, int Width, int Position)> Followed(Symbol symbol) =>
            [.. roots.FollowedFields([symbol], atom => atom.Symbol == symbol)];
        var leading = linear.Where(roots.IsRooted).Take(1).SelectMany(Followed).ToList();
        bool IsContrary(Symbol symbol) =>
            Followed(symbol) is var own
            && own.Exists(field => leading.Exists(other => (other.Tag, other.Width) == (field.Tag, field.Width)))
            && !own.Intersect(leading).Any();
        return linear.Keep(symbol => !roots.IsRooted(symbol) || IsContrary(symbol));
    }

    private static Search<Outcome> Reverse(Goal goal, Reversal[] chosen, Func<Reversal, ReversalProofs> proofs, Settler next)
    {
        (Atom Call, Reversal Reversal)[] Chosen(Formula formula) =>
            [.. from atom in formula.Atoms from reversal in chosen where reversal.Original == atom.Symbol select (atom, reversal)];
        if (Chosen(goal.Left) is [var (call, first), ..])
        {
            return Require(proofs(first).ToTwin()).Bind(lemma =>
                IntegerSteps.Cut(goal, lemma, [TermId.Nil, .. call.Args], traded => Reverse(traded, chosen, proofs, next)));
        }

        RefinedDisjunct? Reversed(Formula disjunct, int source)
        {
            var calls = Chosen(disjunct);
            ProvedLemma[] used = [.. calls.Select(one => proofs(one.Reversal).FromTwin()).OfType<ProvedLemma>()];
            Atom Twin(Atom atom) =>
                Array.Find(chosen, one => one.Original == atom.Symbol) is { } reversal ? new(reversal.Twin, atom.Args) : atom;
            Move[] moves = [.. used.Zip(calls, (lemma, one) => new Move.Rewrite(lemma.Statement, [TermId.Nil, .. one.Call.Args]))];
            return used.Length < calls.Length
                ? null
                : new(disjunct.WithAtoms(disjunct.Atoms.Convert(Twin)), moves, source) { Lemmas = used.Convert(lemma => lemma.Proof) };
        }

        var plain = Substitute.Of(goal);
        return Tactic.Solve(plain, substituted =>
            Tactic.Solve(Alternative.OnRight(substituted, [.. substituted.Right.Select(Reversed).OfType<RefinedDisjunct>()]), next));
    }

    private static Twins TwinsOf(Goal goal, SearchState state) =>
        state.Local(() =>
        {
            var roots = (state.Extension ?? goal.Context).Roots;
            var (predicates, reversals) = (roots.Signature.Predicates.ToList(), new List<Reversal>());
            foreach (var symbol in goal.Prepared.Problem.Signature.Symbols.Keep(symbol => ReversalProofs.IsDirect(roots.Signature, symbol)))
            {
                reversals.Add(new(roots, symbol, predicates.Count));
                predicates.AddRange(reversals[^1].Definitions());
            }

            var extended = new Roots(new([.. predicates]), goal.Meter);
            return new Twins(state.Extend(goal, extended, extended.Signature.Symbols), [.. reversals]);
        });

    private sealed record Twins(SearchContext Context, Reversal[] Reversals);
}
