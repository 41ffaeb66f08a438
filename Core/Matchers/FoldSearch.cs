using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Bags;

namespace Cslid.Core.Matchers;

/// <summary>
/// Lists the partial folds of some disjuncts over an antecedent, lazily. It follows the right side from its known roots, and drops a
/// fold as soon as its conditions contradict the antecedent.
/// </summary>
/// <param name="antecedent">The left side.</param>
/// <param name="isComplete">Whether every atom must be matched. Otherwise only cells are, and the others may stay in the
/// remainders.</param>
/// <param name="guesses">How many equalities of locations a fold may need that the antecedent does not have.</param>
internal sealed class FoldSearch(Antecedent antecedent, bool isComplete, int guesses)
{
    /// <summary>
    /// Whether a search that is not complete matches calls too, and leaves the rest of the antecedent alone. Then the right
    /// remainder is what a frame has yet to expose, or what is missing.
    /// </summary>
    public bool KeepsRemainders { get; init; }

    private SearchContext Context => antecedent.Context;

    public IEnumerable<PartialFold> For(Formula[] disjuncts) =>
        disjuncts.SelectMany((disjunct, source) => From(PartialFold.Of(antecedent, disjunct, source)));

    /// <summary>The folds that go on from one, until nothing is pending.</summary>
    public IEnumerable<PartialFold> From(PartialFold start)
    {
        var options = new Stack<IEnumerator<(PartialFold Fold, int Idle)>>([Single(start).GetEnumerator()]);
        while (options.TryPeek(out var top))
        {
            Context.Meter.Tick(4);
            if (!top.MoveNext())
            {
                options.Pop().Dispose();
            }
            else if (!IsPossible(top.Current.Fold))
            {
                continue;
            }
            else if (!top.Current.Fold.Pending.IsEmpty)
            {
                options.Push(Successors(top.Current.Fold, top.Current.Idle).GetEnumerator());
            }
            else if (!isComplete || top.Current.Fold.IsOpen || top.Current.Fold.LeftRemainder.IsEmpty)
            {
                yield return top.Current.Fold;
            }
        }
    }

    private static IEnumerable<(PartialFold, int)> Single(PartialFold fold) => [(fold, 0)];

    private bool IsPossible(PartialFold fold)
    {
        var guessed = 0;
        foreach (var literal in fold.ShapeLiterals)
        {
            if ((literal.IsDistinct && literal.A == literal.B) || (!literal.HasBound && antecedent.Facts.Entails(literal.Negation)))
            {
                return false;
            }

            guessed += literal.IsEqual && !antecedent.Facts.Entails(literal) ? 1 : 0;
        }

        // The solver waits until the cells of the last clause are matched, which most wrong folds do not survive.
        return guessed <= guesses
            && (
                fold.Pending.Exists(atom => atom.IsCell && !fold.Resolve(atom.Args[0]).IsBound)
                || fold.Moves.IsEmpty
                || antecedent.Allows([.. fold.Arithmetic(),
                    .. fold.Pending.Concat(fold.RightRemainder).Select(fold.Resolve).SelectMany(Context.Bounds)])
            );
    }

    private IEnumerable<(PartialFold, int)> Successors(PartialFold fold, int idle)
    {
        var chosen = fold.Pending.MinBy(atom => Urgency(fold, fold.Resolve(atom))) ?? fold.Pending[0];
        var (atom, rest) = (fold.Resolve(chosen), fold with { Pending = fold.Pending.Remove(chosen) });
        var root = Context.Roots.Of(atom);
        var isAtCell = fold.LeftRemainder.Exists(own => own.IsCell && own.Args[0] == root);

        return KeepsRemainders ? WithRemainders(rest, atom, isAtCell, idle) : ForEntailment(fold, rest, chosen, isAtCell, idle);
    }

    private IEnumerable<(PartialFold, int)> WithRemainders(PartialFold rest, Atom atom, bool isAtCell, int idle)
    {
        var root = Context.Roots.Of(atom);
        var isAnywhere = root is not { IsBound: false };
        var matches =
            from own in rest.LeftRemainder.Where(own => own.IsLike(atom) && (isAnywhere || Context.Roots.Of(own) == root)).Distinct()
            select (rest.MatchLoosely(atom, own), atom.IsCell ? 0 : idle);
        var folds = matches.Concat(Unfoldings(rest, atom, isAtCell || isAnywhere, idle));
        return isAtCell ? folds : folds.Append((rest with { RightRemainder = rest.RightRemainder.Add(atom) }, idle));
    }

    private IEnumerable<(PartialFold, int)> ForEntailment(PartialFold fold, PartialFold rest, Atom chosen, bool isAtCell, int idle)
    {
        var atom = fold.Resolve(chosen);
        var root = Context.Roots.Of(atom);

        // A lemma finds an atom whose root another atom leads to. One that nothing leads to may be anywhere.
        var isLedTo =
            root is { IsBound: true } start && rest.Pending.Concat(rest.RightRemainder).Any(other => rest.Resolve(other).Mentions(start));
        var takesCells = isComplete || isAtCell || (root is not { IsBound: false } && !isLedTo);
        foreach (var source in !isComplete && !isLedTo && root is { IsBound: true } ? Sources(fold) : [])
        {
            yield return (fold.And(Literal.Equal(root ?? source, source)), idle);
        }

        if (atom.IsCell ? takesCells : isComplete)
        {
            bool MayBeAtRoot(TermId? other) =>
                isAtCell ? other == root
                : guesses > 0 || root is not { IsBound: false } known || antecedent.Facts.Entails(Literal.Equal(known, other ?? known));
            foreach (var own in fold.LeftRemainder.Where(own => own.IsLike(atom) && MayBeAtRoot(Context.Roots.Of(own))).Distinct())
            {
                yield return (rest.Match(atom, own), atom.IsCell ? 0 : idle);
            }
        }

        foreach (var next in isComplete || !isLedTo ? Unfoldings(rest, atom, takesCells, idle) : [])
        {
            yield return next;
        }

        bool MayLieAhead(TermId address) =>
            fold.LeftRemainder.Exists(own => own.IsTrue || own.Mentions(address))
            || (Context.Signature.HasBags && antecedent.Conditions.Any(call => IsKeyOf(call, address)));
        var isSpent = root is { IsBound: false } known && (known.IsNil || !MayLieAhead(known));
        if (!isComplete && !isAtCell && !(isSpent && (atom.IsCell || IsAllocatedElsewhere(fold, root))))
        {
            yield return (rest with { RightRemainder = rest.RightRemainder.Add(chosen) }, idle);
        }
    }

    /// <summary>A bag may hold the addresses of the cells of a call.</summary>
    private bool IsKeyOf(Atom condition, TermId address) => Context.Signature.CallOf(condition, Linear.Of)!.Keys().Contains(address);

    private bool IsAllocatedElsewhere(PartialFold fold, TermId? root) =>
        root is { } term
        && Multisets.Find(antecedent.Formula.Atoms, [.. fold.LeftRemainder], Context.Meter) is { } side
        && antecedent.Facts.IsOutside(side, term);

    /// <summary>The roots of the unmatched atoms that no other leads to, and at which no atom of the right begins yet.</summary>
    private IEnumerable<TermId> Sources(PartialFold fold)
    {
        var taken = fold.Pending.Concat(fold.RightRemainder).Select(atom => Context.Roots.Of(fold.Resolve(atom))).OfType<TermId>();
        return fold.LeftRemainder.Select(Context.Roots.Of)
            .OfType<TermId>()
            .Except(fold.LeftRemainder.SelectMany(Context.Exits))
            .Except(taken);
    }

    /// <summary>(Pred R) on a call, by each clause from the shortest.</summary>
    private IEnumerable<(PartialFold, int)> Unfoldings(PartialFold rest, Atom atom, bool takesCells, int idle)
    {
        var clauses = atom.IsCall ? Context.Signature[atom.Symbol].Clauses : [];
        return
            from clause in Arrays.Range(0, clauses.Length).OrderBy(clause => clauses[clause].Body.Atoms.Length)
            let unfolded = rest.Unfold(atom, clause)
            from next in Context.Signature.IsRecursive(atom.Symbol)
                ? Unfoldings(unfolded, clauses[clause], takesCells, idle)
                : [(unfolded, idle)]
            select next;
    }

    /// <summary>A clause with cells, of a recursive predicate, is worth unfolding only if one of them is matched at once.</summary>
    private IEnumerable<(PartialFold, int)> Unfoldings(PartialFold unfolded, Clause clause, bool takesCells, int idle)
    {
        var cells = unfolded.Pending.Take(clause.Body.Atoms.Count(atom => atom.IsCell)).ToList();
        if (cells.Count == 0)
        {
            var isIdle = !clause.Body.Atoms.All(Context.Signature.IsCondition);
            return isIdle && idle >= Context.Limits.MostIdleUnfoldings ? [] : [(unfolded, idle + (isIdle ? 1 : 0))];
        }

        var cell = cells.MinBy(atom => Urgency(unfolded, unfolded.Resolve(atom))) ?? cells[0];
        var (address, rest) = (unfolded.Resolve(cell.Args[0]), unfolded with { Pending = unfolded.Pending.Remove(cell) });
        var isAtCell = rest.LeftRemainder.Exists(own => own.IsCell && own.Args[0] == address);
        return
            from own in rest.LeftRemainder
            where takesCells && own.IsLike(cell) && (own.Args[0] == address || (!isAtCell && (address.IsBound || guesses > 0)))
            select (rest.Match(cell, own), 0);
    }

    /// <summary>Atoms that leave little choice go first.</summary>
    private int Urgency(PartialFold fold, Atom atom)
    {
        Context.Meter.Scan(fold.LeftRemainder.Count);
        return Context.Roots.Of(atom) switch
        {
            { IsBound: false } root => fold.LeftRemainder.Exists(own => own.IsCell && own.Args[0] == root) ? (atom.IsCell ? 0 : 1)
                : root.IsNil || fold.LeftRemainder.Exists(own => Context.Roots.Of(own) == root) ? 2
                : 3,
            null => 4,
            _ => atom.IsCell ? 5 : 6,
        };
    }
}
