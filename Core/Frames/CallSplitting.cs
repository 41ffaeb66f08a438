using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;

namespace Cslid.Core.Frames;

/// <summary>
/// Guesses where an atom of the footprint lies at an unknown depth. It is (Factor) on the left: a call becomes an inner call of its
/// unfolding, and an outer part that leads there. Whether the guesses cover every model is for the ordinary prover to say.
/// </summary>
/// <param name="outerParts">Describes the outer parts.</param>
internal sealed class CallSplitting(OuterParts outerParts)
{
    /// <summary>The cases of the goal in which the wanted atom begins at a cell or inside a call, or ends inside one.</summary>
    public IEnumerable<Goal> Placements(Goal goal, PartialFold fold, Atom wanted) =>
        wanted.IsCall && SegmentFolding.Chain(fold, wanted, []) is { Length: > 0 } chain
            ? Arrays.Range(0, chain.Length).Where(at => chain[at].IsCall).SelectMany(at => Prefixes(goal, chain[..at], chain[at], wanted))
            : from own in fold.LeftRemainder.OrderBy(own => !wanted.Args.Any(term => term.IsFree && own.Mentions(term)))
              from placed in Within(goal, own, wanted)
              where Emptiness.Contradiction(placed) is null
              select placed;

    /// <summary>
    /// The goal with a formula in the place of some atoms. Its existentials become new variables, and its atoms come last.
    /// </summary>
    public static Goal Replaced(Goal goal, Atom[] atoms, Formula formula)
    {
        var opened = formula.Map(term => term.IsBound ? TermId.Free(goal.FirstFresh + term.BoundIndex) : term);
        var marks = atoms.Gather(atom => atom.Marks).Keep(mark => mark.IsDown);
        return goal.WithLeft(goal.Left.WithAtoms(Multisets.Without(goal.Left.Atoms, atoms, goal.Meter) ?? []).And(marks).Star(opened));
    }

    /// <summary>The case in which the wanted atom is this one, or begins where it does.</summary>
    private static IEnumerable<Goal> At(Goal goal, Atom own, Atom wanted)
    {
        var roots = goal.Context.Roots;
        if (own.IsCell && own.IsLike(wanted))
        {
            var equal = PartialFold.Of(goal.Antecedent, new([wanted], []), 0).Unify(wanted, own);
            return [goal.WithLeft(goal.Left.And([.. equal.OpenLiterals, .. equal.IntegerLiterals.Where(literal => !literal.HasBound)]))];
        }

        return wanted.IsCall && roots.Of(wanted) is { IsFree: true } root && roots.Of(own) is { } start
            ? [goal.WithLeft(goal.Left.And(Literal.Equal(root, start), Literal.Distinct(root, TermId.Nil)))]
            : [];
    }

    private IEnumerable<Goal> Within(Goal goal, Atom own, Atom wanted)
    {
        var signature = goal.Context.Signature;
        goal.Meter.Descend();
        if (!own.IsCall)
        {
            return At(goal, own, wanted);
        }

        // A callee that leads back to this predicate is among the inner calls already.
        IEnumerable<Goal> Below(Goal split, Atom inner) =>
            from unfolded in Unfold.At(split, Array.LastIndexOf(split.Left.Atoms, inner), NewAtoms.Last).Premises
            from atom in unfolded.Left.Atoms[(split.Left.Atoms.Length - 1)..]
            where !signature.IsCondition(atom)
            where atom.IsCall ? !signature.Reaches(atom.Symbol, own.Symbol) : wanted.IsCell || !signature.IsRecursive(own.Symbol)
            from placed in Within(unfolded, atom, wanted)
            select placed;
        bool HasWantedCell(Symbol symbol) => signature[symbol].Clauses.Any(clause => clause.Body.Atoms.Any(wanted.IsLike));
        return wanted.IsCell && !signature.Reached([own.Symbol]).Exists(HasWantedCell) ? []
            : !signature.IsRecursive(own.Symbol) ? Below(goal, own)
            : from parts in outerParts.Splits(goal, own)
              let split = Replaced(goal, [own], parts)
              from placed in At(split, split.Left.Atoms[^1], wanted).Concat(Below(split, split.Left.Atoms[^1]))
              select placed;
    }

    /// <summary>The cases in which the wanted call takes some atoms, and then an outer part of the next.</summary>
    private static IEnumerable<Goal> Prefixes(Goal goal, Atom[] before, Atom own, Atom wanted)
    {
        foreach (var parts in OuterParts.Segments(goal, own, wanted.Symbol, own.Symbol, OuterPart.WeakSegment).Take(1))
        {
            var (outer, inner) = (parts.Atoms[0], parts.Atoms[1]);
            TermId Argument(TermId own, int at) =>
                before.Length == 0 || goal.Context.Roots.LeadsOn(outer, at) ? own : wanted.Args[at].Shifted(parts.BoundCount);
            Atom[] atoms = [new(outer.Symbol, [.. outer.Args.Select(Argument)]), inner];
            yield return Replaced(goal, [.. before, own], parts.WithAtoms(atoms).And(goal.Context.SameCells([.. before, own], atoms)));
        }
    }
}
