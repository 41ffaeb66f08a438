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
internal sealed class ReversalChoice(Background background, Reversal[] reversals, SearchState state)
{
    private readonly Dictionary<(Reversal, bool), ProvedLemma?> lemmas = [];

    /// <summary>
    /// The predicates of a goal that are likely to be in the way: those with no root, and those that walk the cells of the first
    /// predicate with a root along another field.
    /// </summary>
    public static Symbol[] Contrary(Roots roots, Sequent goal)
    {
        var linear = PreparedQuery.SymbolsOf([goal]).Where(symbol => Reversal.IsLinear(roots.Signature, symbol)).ToList();
        var leading = linear.Where(roots.IsRooted).Take(1).SelectMany(symbol => Followed(roots, symbol)).ToList();
        bool IsContrary(Symbol symbol) =>
            Followed(roots, symbol).ToList() is var own
            && own.Exists(field => leading.Exists(other => other.Cell == field.Cell))
            && !own.Intersect(leading).Any();
        return [.. linear.Where(symbol => !roots.IsRooted(symbol) || IsContrary(symbol))];
    }

    /// <summary>
    /// The sets of predicates to trade: the contrary ones, the others, none, and then one more or one less than the first.
    /// </summary>
    public IEnumerable<Reversal[]> Choices(Sequent goal)
    {
        var (mentioned, contrary) = (PreparedQuery.SymbolsOf([goal]).ToHashSet(), Contrary(background.Context.Roots, goal));
        var useful = reversals.Keep(reversal => mentioned.Contains(reversal.Original));
        var first = useful.Keep(reversal => contrary.Contains(reversal.Original));
        var toggled = useful.Select(one => useful.Keep(other => first.Contains(other) != (other == one)));
        Reversal[][] all = [first, first.Length == 0 ? first : [.. useful.Except(first)], [], .. toggled];
        return all.DistinctBy(choice => string.Join(' ', choice.Select(reversal => reversal.Original)));
    }

    public Search<Outcome> Trade(Situation situation, Reversal[] chosen, Continuation next)
    {
        Reversal? Of(Atom atom) => Array.Find(chosen, reversal => reversal.Original == atom.Symbol);
        if (Array.Find(situation.Left.Atoms, atom => Of(atom) is not null) is { } call)
        {
            return Require(Lemma(Of(call), toTwin: true)).Bind(lemma =>
                Steps.Cut(situation, lemma, [TermId.Nil, .. call.Args], traded => Trade(traded, chosen, next)));
        }

        RefinedDisjunct? Traded(Formula disjunct, int source)
        {
            var calls = disjunct.Atoms.Keep(atom => Of(atom) is not null);
            ProvedLemma[] used = [.. calls.Select(atom => Lemma(Of(atom), toTwin: false)).OfType<ProvedLemma>()];
            var twinned =
                disjunct.WithAtoms(disjunct.Atoms.Convert(atom => Of(atom) is { } reversal ? new(reversal.Twin, atom.Args) : atom));
            Move[] moves = [.. used.Zip(calls, (lemma, atom) => new Move.Rewrite(lemma.Statement, [TermId.Nil, .. atom.Args]))];
            return used.Length < calls.Length ? null : new(twinned, moves, source) { Lemmas = used.Convert(lemma => lemma.Proof) };
        }

        RefinedDisjunct[] variants = [.. situation.Goal.Right.Select(Traded).OfType<RefinedDisjunct>()];
        var alternative = Alternative.OnRight(situation.Goal, variants);
        return next(situation.With(alternative.Premises[0]))
            .Select(outcome => outcome is Proved proved ? alternative.Conclude([proved]) : outcome);
    }

    /// <summary>The fields through which a predicate's cells lead to its own call.</summary>
    private static IEnumerable<((Symbol Tag, int Width) Cell, int Position)> Followed(Roots roots, Symbol symbol) =>
        from clause in roots.Signature[symbol].Clauses
        from call in clause.Body.Atoms
        where call.Symbol == symbol
        from cell in clause.Body.Atoms
        from at in Arrays.Range(1, cell.IsCell ? cell.Args.Length - 1 : 0)
        where cell.Args[at] == roots.Of(call)
        select ((cell.Symbol, cell.Args.Length), at);

    private ProvedLemma? Lemma(Reversal? reversal, bool toTwin) =>
        reversal is null ? null
        : lemmas.TryGetValue((reversal, toTwin), out var known) ? known
        : lemmas[(reversal, toTwin)] = new ReversalProofs(background, reversal, state) is var twins && toTwin
            ? twins.ToTwin()
            : twins.FromTwin();
}
