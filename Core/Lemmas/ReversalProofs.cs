using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Strategies.Integers;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Proves that a predicate and its twin entail each other. The proofs have the same outline for every predicate, so they need
/// no search: each is an induction that moves one clause from one end of the outwards part to the other.
/// </summary>
internal sealed class ReversalProofs(Background background, Reversal reversal, SearchState state)
{
    private readonly TermId[] head = TermId.Range(1, reversal.Predicate.Arity);
    private readonly TermId[] inner = TermId.Range(reversal.Predicate.Arity + 1, reversal.MovingCount);

    private Clause[] Clauses => reversal.Predicate.Clauses;

    private int FirstLocal => head.Length + inner.Length + 1;

    /// <summary><c>P ⊢ twin</c>: the hypothesis turns the call into the twin, whose outwards part then takes in the clause.</summary>
    public ProvedLemma? ToTwin() =>
        Prove(Inclusion(reversal.Original, reversal.Twin), (start, self) => Unfold(start, 0, (unfolded, clause, locals) =>
        {
            if (!reversal.IsRecursive(Clauses[clause]))
            {
                return Close(unfolded);
            }

            var call = Array.Find(unfolded.Left.Atoms, atom => atom.Symbol == reversal.Original)?.Args ?? [];
            return Require(Extension(Clauses[clause])).Bind(extension =>
                Cut(unfolded, self, call, twinned => Unfold(twinned, twinned.Left.Atoms.Length - 1, (opened, _, _) =>
                    Cut(opened, extension, [.. head, .. InnerOf(opened), .. locals], Close))));
        }));

    /// <summary><c>twin ⊢ P</c>: each base clause with the outwards part gives the predicate.</summary>
    public ProvedLemma? FromTwin()
    {
        var (bases, opening) = (Clauses.Keep(clause => !reversal.IsRecursive(clause)), Opening());
        return opening is null
            ? null
            : Prove(Inclusion(reversal.Twin, reversal.Original), (start, _) => Unfold(start, 0, (unfolded, clause, locals) =>
            Require(Completion(bases[clause], opening)).Bind(completion =>
                Cut(unfolded, completion, [.. head, .. InnerOf(unfolded), .. locals[..bases[clause].Locals]], Close))));
    }

    private static Search<Outcome> Close(Situation situation) =>
        Inconsistency.Evident(situation) is { } closed ? Return<Outcome>(closed) : Steps.Normalize(situation, CloseByFolding.Close);

    private static Search<Outcome> Cut(Situation situation, ProvedLemma lemma, TermId[] instance, Continuation next) =>
        Steps.Cut(situation, lemma, [TermId.Nil, .. instance], next);

    /// <summary>Goes on with each premise, the position of its clause, and the names of that clause's existentials.</summary>
    private static Search<Outcome> Unfold(Situation situation, int atom, Func<Situation, int, TermId[], Search<Outcome>> next)
    {
        var (unfold, clauses) = (new Inference.Unfold(atom, situation.FirstFresh),
            situation.Background.Signature[situation.Left.Atoms[atom].Symbol].Clauses);
        var premises = LeftRules.Unfold(situation.Goal.Context, situation.Goal.Sequent, unfold).Obligations;
        return Steps.All(situation, unfold, Arrays.Range(0, premises.Length).Convert<int, Func<Search<Outcome>>>(i =>
            () => next(
                situation.With(premises[i].Goal).Beyond(unfold.FirstFresh + clauses[i].Locals),
                i,
                TermId.Range(unfold.FirstFresh, clauses[i].Locals))));
    }

    private Sequent Inclusion(Symbol one, Symbol other) => new(new([new(one, head)], []), [new([new(other, head)], [])]);

    private Atom OutwardsOf(Situation situation) => situation.Left.Atoms.Last(atom => atom.Symbol == reversal.Outwards);

    private TermId[] InnerOf(Situation situation) => OutwardsOf(situation).Args[^inner.Length..];

    /// <summary>A clause at the head, beside the outwards part that ends at its call.</summary>
    private Formula Outermost(Clause clause, TermId[] locals) =>
        reversal.WithoutCall(clause.Instance(head, locals), out var call).Star(reversal.From(inner, call));

    /// <summary>The outwards part takes in one more clause at the head.</summary>
    private ProvedLemma? Extension(Clause clause)
    {
        var locals = TermId.Range(FirstLocal, clause.Locals);
        var left = Outermost(clause, locals);
        return Prove(new(left, [new([reversal.From(inner, head)], [])]), (start, self) =>
            Unfold(start, left.Atoms.Length - 1, (unfolded, step, _) =>
            step == 0 ? Close(unfolded) : Cut(unfolded, self, [.. head, .. InnerOf(unfolded), .. locals], Close)));
    }

    /// <summary>The outwards part is empty, or it has a clause at the head.</summary>
    private ProvedLemma? Opening()
    {
        Formula[] cases =
        [
            new([], Reversal.Equations(inner, reversal.MovingOf(head))),
            .. Clauses.Where(reversal.IsRecursive)
            .Select(clause => Outermost(clause, TermId.Existentials(0, clause.Locals)).WithoutRenamings()),
        ];
        return Prove(new(new([reversal.From(inner, head)], []), cases), (start, self) => Unfold(start, 0, (unfolded, step, _) =>
            step == 0 ? Close(unfolded) : Cut(unfolded, self, [.. head, .. InnerOf(unfolded)], Close)));
    }

    /// <summary>A base clause and the outwards part from it are an unfolding of the head.</summary>
    private ProvedLemma? Completion(Clause clause, ProvedLemma opening)
    {
        var locals = TermId.Range(FirstLocal, clause.Locals);
        var left = clause.Instance(reversal.Moved(head, inner), locals).Star(reversal.From(inner, head));
        return Prove(new(left, [new([new(reversal.Original, head)], [])]), (start, self) =>
            Cut(start, opening, [.. head, .. inner], opened =>
            !opened.Left.Atoms.Any(atom => atom.Symbol == reversal.Outwards)
                ? Close(opened)
                : Cut(opened, self, [.. reversal.HeadOf(OutwardsOf(opened), head), .. inner, .. locals], Close)));
    }

    /// <summary>The kernel will see to it that the hypothesis is used only on smaller heaps.</summary>
    private ProvedLemma? Prove(Sequent statement, Func<Situation, ProvedLemma, Search<Outcome>> outline)
    {
        var goal = new Goal(background.Prepared, background.Context, statement);
        var companion = new Companion(goal);
        var self = new ProvedLemma(statement, new(companion, Renaming.Identity(statement.Highest), [], [companion]));
        var start = Situation.Of(background, goal).Beyond(FirstLocal + Clauses.Max(clause => clause.Locals));
        return companion.Settle((Outcome?)outline(start, self).Computation.Run(state)) is Proved proof ? new(statement, proof) : null;
    }
}
