using Cslid.Core.Definitions;
using Cslid.Core.Lemmas;
using Cslid.Core.Models;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Shapes;

/// <summary>
/// The default strategy's way on when a predicate has no root. It proves what it can of the user's lemmas and of its own
/// conjectures, rewrites the goal with them, and hands the result to the usual search.
/// </summary>
internal sealed class LemmaSearch
{
    private readonly SearchContext context;
    private readonly LemmaStore store;
    private readonly Goal first;

    // The user's come first, in their order.
    private readonly Sequent[] statements;

    private LemmaSearch(Goal goal, SearchState state)
    {
        var (prepared, before) = (goal.Prepared, state.Extension ?? goal.Context);
        var (normal, old) = (before.Signature, before.Roots);
        var lemmas = prepared.Lemmas.Keep(lemma =>
            !lemma.Formulas.Any(normal.Compares) && !PreparedQuery.SymbolsOf([lemma]).Any(normal.Computes));
        var reached = normal.Reached(prepared.Symbols.Keep(symbol => !normal.Computes(symbol)).Then(PreparedQuery.SymbolsOf(lemmas)));
        var unrooted = reached.FindAll(symbol => !old.IsRooted(symbol) && normal.IsRecursive(symbol));
        var (roots, twins) = RootedDefinitions.Of(before, unrooted);
        var peers =
            from symbol in unrooted
            from peer in reached
            where old.IsRooted(peer) && normal.IsRecursive(peer) && normal[peer].Arity == normal[symbol].Arity
            select (Original: symbol, Twin: peer);
        context = state.Extend(goal, roots, [.. reached, .. twins.Select(pair => pair.Twin)]);
        (store, first) = (LemmaStore.Of(state), goal.In(context));
        var conjectures = twins
            .Concat(peers)
            .SelectMany(pair => ShapeConjectures.Inclusions(roots.Signature, pair.Original, pair.Twin))
            .Concat(unrooted.SelectMany(symbol => ShapeConjectures.Compositions(roots, symbol)));
        statements = [.. lemmas, .. conjectures.Where(one => SmallModels.Find(first.Lemma(one), goal.Limits.ConjectureTestSteps) is null)];
    }

    private ProvedLemma[] Proved => store.Proved(first);

    /// <summary>The usual search, which on its way trades each unrooted atom for a rooted one where a lemma allows that.</summary>
    private Tactic Rooted =>
        Tactic.Cyclic(
            new(
                (goal, next) =>
                    Close.Identity(goal) is null && Rooting(goal).FirstOrDefault() is { } rewrite
                        ? Tactic.Solve(rewrite, next)
                        : Probe.Step.Run(goal, next)
            )
        );

    /// <summary>The search as a tactic, with about so many steps for each attempt at the goal.</summary>
    public static Tactic Within(long steps) =>
        new((goal, next) => State.Bind(state =>
        {
            var search = state.Local(() => new LemmaSearch(goal, state));
            return Tactic.FirstOf(search.Attempts(steps)).Run(goal.In(search.context), next);
        }));

    /// <summary>The goal gets a short try after each new lemma, and a full one at the end.</summary>
    private IEnumerable<Tactic> Attempts(long steps)
    {
        var share = steps / first.Limits.LemmaShare;
        foreach (var statement in statements.Keep(statement => store.IsOpen(first, statement)))
        {
            // Conjectures come in pairs, so the goal waits for the second of each.
            bool IsConverse(Sequent other) => other.Right is [var only] && only.Equals(statement.Left) && store.IsOpen(first, other);
            if (store.Prove(first, statement, Portfolio(share), share) is not null && !statements.Any(IsConverse))
            {
                yield return Rooted.WithDeadline(share);
            }
        }

        yield return Portfolio(steps);
    }

    private Tactic Portfolio(long steps)
    {
        Tactic[] tactics =
        [
            Rooted,
            Tactic.Cyclic(Probe.Step),
            .. Arrays.Range(1, Proved.Length == 0 ? 0 : first.Limits.MostRewrites).Select(Rewritten),
            Induction(),
        ];
        return Tactic.FirstOf(tactics.Select(tactic => tactic.WithDeadline(steps)));
    }

    /// <summary>Some rewrites by any lemma, on either side.</summary>
    private Tactic Rewritten(int count) =>
        count == 0
            ? Rooted.WithShare(first.Limits.BranchShare)
            : Any(goal => Proved.SelectMany(lemma => Left(goal, lemma).Concat(CutRight.All(goal, lemma))))
                .Then(Rewritten(count - 1));

    /// <summary>Unfolds a call, and applies the goal itself to smaller parts of the heap for as long as that helps.</summary>
    private Tactic Induction()
    {
        Tactic Hypotheses(int count) =>
            count == 0
                ? Rooted.WithShare(first.Limits.BranchShare)
                : Any(goal => ProvedLemma.Hypotheses(goal).SelectMany(hypothesis => Left(goal, hypothesis)))
                    .Then(Hypotheses(count - 1))
                    .Or(Hypotheses(0));

        // The normal form hides a clause's later cells, and the calls under them, in predicates of one clause.
        bool IsHidden(Atom atom) =>
            atom.IsCall && atom.Symbol.Index >= first.Prepared.UserPredicates && context.Signature[atom.Symbol].Clauses.Length == 1;
        IEnumerable<Alternative> Hidden(Goal goal) =>
            from atom in Arrays.Range(0, goal.Left.Atoms.Length)
            where IsHidden(goal.Left.Atoms[atom]) && Unfold.Applies(goal, atom)
            select Unfold.At(goal, atom);
        Tactic Reveal(int count) =>
            count == 0 ? Tactic.Skip : Tactic.Commit(goal => new(Hidden(goal)), Tactic.Skip).Then(Reveal(count - 1));
        return Tactic.Cyclic(Any(Unfold.All).Then(Reveal(first.Limits.MostRewrites)).Then(Hypotheses(2).Or(Rewritten(1))));
    }

    private static IEnumerable<Alternative> Left(Goal goal, ProvedLemma lemma) => Cut.All(goal, lemma, [], NewAtoms.First);

    /// <summary>Tries each alternative in turn, until the deadline.</summary>
    private static Tactic Any(Func<Goal, IEnumerable<Alternative>> rule) =>
        new((goal, next) => State.Bind(state => Tactic.Apply(_ => new(rule(goal).TakeWhile(_ => !state.IsOverdue()))).Run(goal, next)));

    private IEnumerable<Alternative> Rooting(Goal goal)
    {
        var proved = Proved;
        bool IsRooted(Formula formula) => formula.Atoms.All(atom => atom.IsTrue || context.Roots.Of(atom) is not null);
        bool IsUnrootedCall(Formula formula) => formula is { Atoms.Length: 1, Pure: [], HasBound: false } && !IsRooted(formula);

        // A lemma whose converse is proved too loses nothing, so those go first.
        bool IsExact(ProvedLemma lemma) =>
            lemma.Statement.Right is [var only]
            && proved.Any(other => other.Statement.Equals(new(only, [lemma.Statement.Left])));
        return proved
            .OrderBy(lemma => !IsExact(lemma))
            .SelectMany(lemma =>
                IsUnrootedCall(lemma.Statement.Left) && IsExact(lemma) && lemma.Statement.Right.All(IsRooted)
                    ? Left(goal, lemma)
                : lemma.Statement.Right is [var result] && IsUnrootedCall(result) && IsRooted(lemma.Statement.Left)
                    ? CutRight.All(goal, lemma)
                : []
            );
    }
}
