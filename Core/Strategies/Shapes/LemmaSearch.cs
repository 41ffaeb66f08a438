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
    private const int MostRewrites = 4;
    private const int FilterSteps = 3_000;

    private readonly PreparedQuery prepared;
    private readonly SearchState state;
    private readonly List<ProvedLemma> proved = [];

    // The statements that are neither proved nor refuted yet. The user's come first, in their order.
    private readonly List<Sequent> open;

    public LemmaSearch(PreparedQuery prepared, SearchContext context, SearchState state)
    {
        (this.prepared, this.state) = (prepared, state);
        var (normal, before) = (context.Signature, context.Roots);
        var reached = normal.Reached(prepared.Symbols.Then(PreparedQuery.SymbolsOf(prepared.Lemmas)));
        var unrooted = reached.FindAll(symbol => !before.IsRooted(symbol) && normal.IsRecursive(symbol));
        var (roots, twins) = RootedDefinitions.Of(before, unrooted, state.Meter);
        var signature = roots.Signature;
        var peers =
            from symbol in unrooted
            from peer in reached
            where before.IsRooted(peer) && normal.IsRecursive(peer) && normal[peer].Arity == normal[symbol].Arity
            select (Original: symbol, Twin: peer);
        Context = SearchContext.Of(roots, signature.Reached([.. reached, .. twins.Select(pair => pair.Twin)]), state.Meter, prepared.Limits);
        var guesses = twins
            .Concat(peers)
            .SelectMany(pair => ShapeConjectures.Inclusions(signature, pair.Original, pair.Twin))
            .Concat(unrooted.SelectMany(symbol => ShapeConjectures.Compositions(roots, symbol)));
        open = [.. prepared.Lemmas, .. guesses.Where(guess => SmallModels.Find(Context, guess, FilterSteps) is null)];

        // The models in the old table are checked against a signature that lacks the twins.
        state.Memo = new();
    }

    /// <summary>The problem's setting, with the twins.</summary>
    public SearchContext Context { get; }

    /// <summary>The usual search, which on its way trades each unrooted atom for a rooted one where a lemma allows that.</summary>
    private Tactic Rooted =>
        Tactic.Cyclic(
            new(
                (goal, next) =>
                    Close.Identity(goal) is null && Rooting(goal).FirstOrDefault() is { } rewrite
                        ? Tactic.Solve(rewrite, next)
                        : Cslid.Strategies.Guided.Run(goal, next)
            )
        );

    /// <summary>Tries the goal again after each new lemma, with about so many steps for each attempt.</summary>
    public Outcome? Find(Sequent goal, long steps)
    {
        foreach (var statement in open.ToList())
        {
            var outcome = Attempt(statement, steps / 4);
            if (outcome is not null)
            {
                open.Remove(statement);
            }

            if (outcome is not Proved proof)
            {
                continue;
            }

            proved.Add(new(statement, proof));

            // Conjectures come in pairs, so the goal waits for the second of each.
            var awaitsConverse = open.Exists(other => other.Right is [var only] && only.Equals(statement.Left));
            if (!awaitsConverse && state.Attempt(Rooted, new(prepared, Context, goal), steps / 4) is { } early)
            {
                return early;
            }
        }

        return Attempt(goal, steps);
    }

    private Outcome? Attempt(Sequent sequent, long steps)
    {
        var goal = new Goal(prepared, Context, sequent);
        IEnumerable<Tactic> plans =
        [
            Rooted,
            Cslid.Strategies.Default,
            .. Arrays.Range(1, proved.Count == 0 ? 0 : MostRewrites).Select(Rewritten),
            Induction(),
        ];
        return plans.Select(plan => state.Attempt(plan, goal, steps)).FirstOrDefault(outcome => outcome is not null);
    }

    /// <summary>Some rewrites by any lemma, on either side.</summary>
    private Tactic Rewritten(int count) =>
        count == 0
            ? Hasty(Rooted)
            : Any(goal => proved.SelectMany(lemma => Rewriting.Left(goal, lemma).Concat(Rewriting.Right(goal, lemma))))
                .Then(Rewritten(count - 1));

    /// <summary>Unfolds a call, and applies the goal itself to smaller parts of the heap for as long as that helps.</summary>
    private Tactic Induction()
    {
        Tactic Hypotheses(int count) =>
            count == 0
                ? Hasty(Rooted)
                : Any(goal => ProvedLemma.Hypotheses(goal).SelectMany(hypothesis => Rewriting.Left(goal, hypothesis)))
                    .Then(Hypotheses(count - 1))
                    .Or(Hypotheses(0));

        // The normal form hides a clause's later cells, and the calls under them, in predicates of one clause.
        bool IsHidden(Atom atom) =>
            atom.IsCall && atom.Symbol.Index >= prepared.UserPredicates && Context.Signature[atom.Symbol].Clauses.Length == 1;
        IEnumerable<Alternative> Hidden(Goal goal) =>
            from atom in Arrays.Range(0, goal.Left.Atoms.Length)
            where IsHidden(goal.Left.Atoms[atom]) && Unfold.Applies(goal, atom)
            select Unfold.At(goal, atom);
        Tactic Reveal(int count) =>
            count == 0 ? Tactic.Skip : Tactic.Commit(goal => new(Hidden(goal)), Tactic.Skip).Then(Reveal(count - 1));
        return Tactic.Cyclic(Any(Unfold.All).Then(Reveal(MostRewrites)).Then(Hypotheses(2).Or(Rewritten(1))));
    }

    /// <summary>A branch that fails must not use up the steps of those after it, nor leave its failures to them.</summary>
    private Tactic Hasty(Tactic tactic) =>
        new(
            (goal, next) =>
            {
                var deadline = state.Deadline;
                state.Memo.ForgetFailures();
                state.Deadline = state.Meter.Steps + ((deadline - state.Meter.Steps) / 3);
                return tactic
                    .Run(goal, next)
                    .Optional()
                    .Bind(outcome =>
                    {
                        state.Deadline = deadline;
                        return Require(outcome);
                    });
            }
        );

    private Tactic Any(Func<Goal, IEnumerable<Alternative>> rule) =>
        Tactic.Apply(goal => new(rule(goal).TakeWhile(_ => state.Meter.Steps <= state.Deadline)));

    private IEnumerable<Alternative> Rooting(Goal goal)
    {
        bool IsRooted(Formula formula) => formula.Atoms.All(atom => atom.IsTrue || Context.Roots.Of(atom) is not null);
        bool IsUnrootedCall(Formula formula) => formula is { Atoms.Length: 1, Pure: [], HasBound: false } && !IsRooted(formula);

        // A lemma whose converse is proved too loses nothing, so those go first.
        bool IsExact(ProvedLemma lemma) =>
            lemma.Statement.Right is [var only]
            && proved.Exists(other => other.Statement.Equals(new(only, [lemma.Statement.Left])));
        return proved
            .OrderBy(lemma => !IsExact(lemma))
            .SelectMany(lemma =>
                IsUnrootedCall(lemma.Statement.Left) && IsExact(lemma) && lemma.Statement.Right.All(IsRooted)
                    ? Rewriting.Left(goal, lemma)
                : lemma.Statement.Right is [var result] && IsUnrootedCall(result) && IsRooted(lemma.Statement.Left)
                    ? Rewriting.Right(goal, lemma)
                : []
            );
    }
}
