using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// Lists the plans for a goal, lazily. It follows the right side from its known roots, and drops a plan as soon as its
/// conditions contradict the antecedent.
/// </summary>
/// <param name="situation">The goal.</param>
/// <param name="isComplete">Whether every atom must be matched. Otherwise only cells are, and the rest is kept for lemmas.</param>
/// <param name="guesses">How many equalities of locations a plan may need that the antecedent does not have.</param>
internal sealed class FoldSearch(Situation situation, bool isComplete, int guesses)
{
    // Clauses with calls and no cell could be unfolded for ever.
    private const int MostIdleUnfoldings = 4;

    private Background Background => situation.Background;

    public IEnumerable<PartialFold> For(Formula[] disjuncts)
    {
        for (var source = 0; source < disjuncts.Length; source++)
        {
            var options = new Stack<IEnumerator<(PartialFold Plan, int Idle)>>(
                [Single(PartialFold.Of(situation, disjuncts[source], source)).GetEnumerator()]);
            while (options.TryPeek(out var top))
            {
                situation.Meter.Tick(4);
                if (!top.MoveNext())
                {
                    options.Pop().Dispose();
                }
                else if (!IsPossible(top.Current.Plan))
                {
                    continue;
                }
                else if (!top.Current.Plan.Pending.IsEmpty)
                {
                    options.Push(Successors(top.Current.Plan, top.Current.Idle).GetEnumerator());
                }
                else if (!isComplete || top.Current.Plan.IsOpen || top.Current.Plan.Unmatched.IsEmpty)
                {
                    yield return top.Current.Plan;
                }
            }
        }
    }

    private static IEnumerable<(PartialFold, int)> Single(PartialFold plan) => [(plan, 0)];

    private bool IsPossible(PartialFold plan)
    {
        var guessed = 0;
        foreach (var literal in plan.Placements(situation))
        {
            if ((literal.IsDistinct && literal.A == literal.B) || (!literal.HasBound && situation.Facts.Entails(literal.Negation)))
            {
                return false;
            }

            guessed += literal.IsEqual && !situation.Facts.Entails(literal) ? 1 : 0;
        }

        // The solver waits until the cells of the last clause are matched, which most wrong plans do not survive.
        return guessed <= guesses
            && (
                plan.Pending.Exists(atom => atom.IsCell && !plan.Resolve(atom.Args[0]).IsBound)
                || plan.Folds.IsEmpty
                || situation.Allows([.. plan.Arithmetic(situation),
                    .. plan.Pending.Concat(plan.Kept).Select(plan.Resolve).SelectMany(Background.Bounds)])
            );
    }

    private IEnumerable<(PartialFold, int)> Successors(PartialFold plan, int idle)
    {
        var chosen = plan.Pending.MinBy(atom => Urgency(plan, plan.Resolve(atom))) ?? plan.Pending[0];
        var (atom, rest) = (plan.Resolve(chosen), plan with { Pending = plan.Pending.Remove(chosen) });
        var root = Background.RootOf(atom);
        var isAtCell = plan.Unmatched.Exists(own => own.IsCell && own.Args[0] == root);

        // A lemma finds an atom whose root another atom leads to. One that nothing leads to may be anywhere.
        var isLedTo =
            root is { IsBound: true } start && rest.Pending.Concat(rest.Kept).Any(other => rest.Resolve(other).Mentions(start));
        var takesCells = isComplete || isAtCell || (root is not { IsBound: false } && !isLedTo);
        foreach (var source in !isComplete && !isLedTo && root is { IsBound: true } ? Sources(plan) : [])
        {
            yield return (plan.And(Literal.Equal(root ?? source, source)), idle);
        }

        if (atom.IsCell ? takesCells : isComplete)
        {
            foreach (var own in plan.Unmatched.Where(own => own.IsLike(atom) && !(isAtCell && Background.RootOf(own) != root))
                .Distinct())
            {
                yield return (rest.Match(atom, own), atom.IsCell ? 0 : idle);
            }
        }

        var clauses = atom.IsCall && (isComplete || !isLedTo) ? Background.Signature[atom.Symbol].Clauses : [];
        foreach (var clause in Arrays.Range(0, clauses.Length).OrderBy(clause => clauses[clause].Body.Atoms.Length))
        {
            var unfolded = rest.Unfold(situation, atom, clause);
            var isRecursive = Background.Signature.IsRecursive(atom.Symbol);
            foreach (var next in isRecursive ? Unfoldings(unfolded, clauses[clause], takesCells, idle) : [(unfolded, idle)])
            {
                yield return next;
            }
        }

        var isSpent =
            root is { IsBound: false } known && (known.IsNil || !plan.Unmatched.Exists(own => own.IsTrue || own.Mentions(known)));
        if (!isComplete && !isAtCell && !(isSpent && (atom.IsCell || IsAllocatedElsewhere(plan, root))))
        {
            yield return (rest with { Kept = rest.Kept.Add(chosen) }, idle);
        }
    }

    private bool IsAllocatedElsewhere(PartialFold plan, TermId? root) =>
        root is { } term
        && Multisets.Find(situation.Left.Atoms, [.. plan.Unmatched], situation.Meter) is { } side
        && situation.Facts.IsOutside(side, term);

    /// <summary>The roots of the unmatched atoms that no other leads to, and at which no atom of the right begins yet.</summary>
    private IEnumerable<TermId> Sources(PartialFold plan)
    {
        var taken = plan.Pending.Concat(plan.Kept).Select(atom => Background.RootOf(plan.Resolve(atom))).OfType<TermId>();
        return plan.Unmatched.Select(Background.RootOf)
            .OfType<TermId>()
            .Except(plan.Unmatched.SelectMany(Background.Exits))
            .Except(taken);
    }

    /// <summary>A clause with cells, of a recursive predicate, is worth unfolding only if one of them is matched at once.</summary>
    private IEnumerable<(PartialFold, int)> Unfoldings(PartialFold unfolded, Clause clause, bool takesCells, int idle)
    {
        var cells = unfolded.Pending.Take(clause.Body.Atoms.Count(atom => atom.IsCell)).ToList();
        if (cells.Count == 0)
        {
            var isIdle = clause.Body.Atoms.Length > 0;
            return isIdle && idle >= MostIdleUnfoldings ? [] : [(unfolded, idle + (isIdle ? 1 : 0))];
        }

        var cell = cells.MinBy(atom => Urgency(unfolded, unfolded.Resolve(atom))) ?? cells[0];
        var (address, rest) = (unfolded.Resolve(cell.Args[0]), unfolded with { Pending = unfolded.Pending.Remove(cell) });
        var isAtCell = rest.Unmatched.Exists(own => own.IsCell && own.Args[0] == address);
        return
            from own in rest.Unmatched
            where takesCells && own.IsLike(cell) && (own.Args[0] == address || (!isAtCell && (address.IsBound || guesses > 0)))
            select (rest.Match(cell, own), 0);
    }

    /// <summary>Atoms that leave little choice go first.</summary>
    private int Urgency(PartialFold plan, Atom atom)
    {
        Background.Meter.Scan(plan.Unmatched.Count);
        return Background.RootOf(atom) switch
        {
            { IsBound: false } root => plan.Unmatched.Exists(own => own.IsCell && own.Args[0] == root) ? (atom.IsCell ? 0 : 1)
                : root.IsNil || plan.Unmatched.Exists(own => Background.RootOf(own) == root) ? 2
                : 3,
            null => 4,
            _ => atom.IsCell ? 5 : 6,
        };
    }
}
