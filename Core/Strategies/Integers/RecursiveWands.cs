using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// The predicate of a wand that may be empty calls one that may not, so an induction on it would need two lemmas at once. This trades such
/// a wand of the succedent for a segment predicate that says the same and calls itself.
/// </summary>
internal static class RecursiveWands
{
    /// <summary>Goes on with the traded goal, and fails if there is nothing to trade.</summary>
    public static Tactic Trade { get; } =
        new Tactic((goal, next) => State.Bind(state =>
        {
            var segments = state.Local(() => Segments.Of(goal, state));
            var extended = goal.In(state.Extension ?? goal.Context);
            ProvedLemma[] lemmas =
                [.. segments.Pairs.Select(pair => Inclusion(extended, pair.Segment, pair.Wand, state)).OfType<ProvedLemma>()];
            Search<Outcome> Rewrite(Goal current) =>
                lemmas.SelectMany(lemma => CutRight.All(current, lemma)).FirstOrDefault() is { } step
                    ? Tactic.Solve(step, Rewrite)
                    : next(current);
            return lemmas.Length == 0 ? Fail<Outcome>() : Tactic.Solve(Substitute.Of(extended), Rewrite);
        })).When(goal => Signature.CalledBy(goal.Right).Any(symbol => HeadOf(goal.Context.Signature, symbol) is not null));

    /// <summary>The predicate that is both the head and the one hole of the wand, if only its own calls lead back to it.</summary>
    private static Symbol? HeadOf(Signature signature, Symbol symbol) =>
        signature[symbol].Wand is ({ Holes: [var hole], Symbol: var head }, true)
        && hole.Symbol == head
        && signature.CalleesOf(head).All(callee => callee == head || !signature.Reaches(callee, head))
            ? head
            : null;

    /// <summary>
    /// The segment gives the wand. In each step the hypothesis gives the inner wand, whose clauses then fold into the outer.
    /// </summary>
    private static ProvedLemma? Inclusion(Goal goal, Symbol segment, Symbol wand, SearchState state)
    {
        var parameters = TermId.Range(1, goal.Context.Signature[wand].Arity);
        var induction = new Tactic((start, _) =>
        {
            var companion = new Companion(start);
            Search<Outcome> Step(Goal unfolded) =>
                Array.Find(unfolded.Left.Atoms, atom => atom.Symbol == segment) is not { } inner
                    ? IntegerSteps.Close(unfolded)
                    : IntegerSteps.Cut(unfolded, ProvedLemma.Hypothesis(companion), [TermId.Nil, .. inner.Args], cut =>
                        IntegerSteps.Unfold(cut, cut.Left.Atoms.Length - 1, IntegerSteps.Close));
            return Tactic.Solve(Unfold.At(start, 0, NewAtoms.Last), Step).Optional().Bind(outcome => Require(companion.Settle(outcome)));
        });
        return LemmaStore.Of(state)
            .Prove(goal, new(new([new(segment, parameters)], []), [new([new(wand, parameters)], [])]), induction, long.MaxValue);
    }

    /// <summary>The segment predicate of each wand of a query.</summary>
    private sealed record Segments((Symbol Segment, Symbol Wand)[] Pairs)
    {
        public static Segments Of(Goal goal, SearchState state)
        {
            var signature = (state.Extension ?? goal.Context).Signature;
            var (predicates, pairs) = (signature.Predicates.ToList(), new List<(Symbol, Symbol)>());
            foreach (var wand in signature.Symbols)
            {
                if (HeadOf(signature, wand) is { } head)
                {
                    var (own, arity) = (Symbol.Predicate(predicates.Count), signature[head].Arity);
                    var hole = TermId.Range(arity + 1, arity);
                    var steps =
                        from body in signature[head].Clauses.Convert(clause => clause.Body)
                        from at in Arrays.Range(0, body.Atoms.Length)
                        where body.Atoms[at].Symbol == head
                        select new Clause(body.WithAtoms(body.Atoms.With(at, new(own, [.. body.Atoms[at].Args, .. hole]))));
                    Clause empty = new(new([], [.. TermId.Range(1, arity).Zip(hole, Literal.Equal)]));
                    predicates.Add(new($"{signature[head].Name}'segment", 2 * arity, [empty, .. steps]));
                    pairs.Add((own, wand));
                }
            }

            var roots = new Definitions.Roots(new([.. predicates]), goal.Meter);
            state.Extend(goal, roots, roots.Signature.Symbols);
            return new([.. pairs]);
        }
    }
}
