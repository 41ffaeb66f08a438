using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Proves that a predicate and its twin entail each other. The proofs have the same outline for every predicate, so they need
/// no search: each is an induction that moves one clause from one end of the outwards part to the other.
/// </summary>
/// <param name="goal">A goal on definitions that have the twin.</param>
/// <param name="reversal">One of a predicate that <see cref="IsDirect"/>.</param>
/// <param name="store">Keeps the lemmas.</param>
internal sealed class ReversalProofs(Goal goal, Reversal reversal, LemmaStore store)
{
    private readonly TermId[] head = TermId.Range(1, reversal.Predicate.Arity);
    private readonly TermId[] inner = TermId.Range(reversal.Predicate.Arity + 1, reversal.MovingCount);

    private Clause[] Clauses => reversal.Predicate.Clauses;

    private int FirstLocal => head.Length + inner.Length + 1;

    /// <summary>Whether the outline fits a predicate: it calls itself directly, at most once in a clause, and only beside a cell.</summary>
    public static bool IsDirect(Signature signature, Symbol symbol) =>
        Reversal.IsLinear(signature, symbol)
        && Reversal.Family(signature, symbol).Length == 1
        && signature[symbol].Clauses.All(clause => clause.Cell is not null || clause.Body.Atoms.All(atom => atom.Symbol != symbol));

    /// <summary><c>P ⊢ twin</c>: the hypothesis turns the call into the twin, whose outwards part then takes in the clause.</summary>
    public ProvedLemma? ToTwin() =>
        Prove(Inclusion(reversal.Original, reversal.Twin), (start, self) => Unfold(start, 0, (unfolded, clause, locals) =>
        {
            if (!reversal.IsRecursive(Clauses[clause]))
            {
                return IntegerSteps.Close(unfolded);
            }

            var call = Array.Find(unfolded.Left.Atoms, atom => atom.Symbol == reversal.Original)?.Args ?? [];
            return Require(Extension(Clauses[clause])).Bind(extension =>
                Cut(unfolded, self, call, twinned => Unfold(twinned, twinned.Left.Atoms.Length - 1, (opened, _, _) =>
                    Cut(opened, extension, [.. head, .. InnerOf(opened), .. locals]))));
        }));

    /// <summary><c>twin ⊢ P</c>: each base clause with the outwards part gives the predicate.</summary>
    public ProvedLemma? FromTwin() =>
        Prove(Inclusion(reversal.Twin, reversal.Original), (start, _) => Unfold(start, 0, (unfolded, at, locals) =>
        {
            var clause = Clauses.Keep(clause => !reversal.IsRecursive(clause))[at];
            return Require(Completion(clause)).Bind(completion =>
                Cut(unfolded, completion, [.. head, .. InnerOf(unfolded), .. locals[..clause.Locals]]));
        }));

    /// <summary>Unless more is to follow, the goal then closes.</summary>
    private static Search<Outcome> Cut(Goal goal, ProvedLemma lemma, TermId[] instance, Settler? next = null) =>
        IntegerSteps.Cut(goal, lemma, [TermId.Nil, .. instance], next ?? IntegerSteps.Close);

    /// <summary>Goes on with each subgoal, the position of its clause, and the names of that clause's existentials.</summary>
    private static Search<Outcome> Unfold(Goal goal, int atom, Func<Goal, int, TermId[], Search<Outcome>> next)
    {
        var clauses = goal.Context.Signature[goal.Left.Atoms[atom].Symbol].Clauses;
        return Tactic.Solve(Rules.Unfold.At(goal, atom, NewAtoms.Last), (unfolded, i) =>
            next(unfolded.Beyond(goal.FirstFresh + clauses[i].Locals), i, TermId.Range(goal.FirstFresh, clauses[i].Locals)));
    }

    private Sequent Inclusion(Symbol one, Symbol other) => new(new([new(one, head)], []), [new([new(other, head)], [])]);

    private Atom OutwardsOf(Goal current) => current.Left.Atoms.Last(atom => atom.Symbol == reversal.Outwards);

    private TermId[] InnerOf(Goal current) => OutwardsOf(current).Args[^inner.Length..];

    /// <summary>A clause at the head, beside the outwards part that ends at its call.</summary>
    private Formula Outermost(Clause clause, TermId[] locals) =>
        reversal.WithoutCall(clause.Instance(head, locals), out var call).Star(reversal.From(inner, call.Args));

    /// <summary>The outwards part takes in one more clause at the head.</summary>
    private ProvedLemma? Extension(Clause clause)
    {
        var locals = TermId.Range(FirstLocal, clause.Locals);
        var left = Outermost(clause, locals);
        return Prove(new(left, [new([reversal.From(inner, head)], [])]), (start, self) =>
            Unfold(start, left.Atoms.Length - 1, (unfolded, step, _) =>
                step == 0 ? IntegerSteps.Close(unfolded) : Cut(unfolded, self, [.. head, .. InnerOf(unfolded), .. locals])));
    }

    /// <summary>The outwards part is empty, or it has a clause at the head.</summary>
    private ProvedLemma? Inversion()
    {
        Formula[] cases =
        [
            new([], Reversal.Equations(inner, reversal.MovingOf(head))),
            .. Clauses.Where(reversal.IsRecursive)
                .Select(clause => Outermost(clause, TermId.Existentials(0, clause.Locals)).WithoutRenamings()),
        ];
        return Prove(new(new([reversal.From(inner, head)], []), cases), (start, self) => Unfold(start, 0, (unfolded, step, _) =>
            step == 0 ? IntegerSteps.Close(unfolded) : Cut(unfolded, self, [.. head, .. InnerOf(unfolded)])));
    }

    /// <summary>A base clause and the outwards part from it are an unfolding of the head.</summary>
    private ProvedLemma? Completion(Clause clause)
    {
        var locals = TermId.Range(FirstLocal, clause.Locals);
        var left = clause.Instance(reversal.Moved(head, inner), locals).Star(reversal.From(inner, head));
        return Prove(new(left, [new([new(reversal.Original, head)], [])]), (start, self) => Require(Inversion()).Bind(inversion =>
            Cut(start, inversion, [.. head, .. inner], opened =>
                !opened.Left.Atoms.Any(atom => atom.Symbol == reversal.Outwards)
                    ? IntegerSteps.Close(opened)
                    : Cut(opened, self, [.. reversal.HeadOf(OutwardsOf(opened), head), .. inner, .. locals]))));
    }

    /// <summary>The kernel will see to it that the hypothesis is used only on smaller heaps.</summary>
    private ProvedLemma? Prove(Sequent statement, Func<Goal, ProvedLemma, Search<Outcome>> outline)
    {
        var induction = new Tactic((start, _) =>
        {
            var companion = new Companion(start);
            return outline(start.Beyond(FirstLocal + Clauses.Max(clause => clause.Locals)), ProvedLemma.Hypothesis(companion))
                .Optional()
                .Bind(outcome => Require(companion.Settle(outcome)));
        });
        return store.Prove(goal, statement, induction, long.MaxValue);
    }
}
