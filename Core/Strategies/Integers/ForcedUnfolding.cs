using Cslid.Core.Definitions;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Finds the calls whose unfolding loses nothing and cannot go on for ever.</summary>
internal static class ForcedUnfolding
{
    /// <summary>A call that is not recursive, or must be empty, or has the root of another atom, so that one of the two is empty.</summary>
    public static int? Call(Goal goal)
    {
        var (signature, roots, atoms) = (goal.Context.Signature, goal.Context.Roots, goal.Left.Atoms);
        bool SharesRoot(int at) =>
            roots.Of(atoms[at]) is { } root
            && signature[atoms[at].Symbol].Clauses.All(clause =>
                clause.Body.Atoms.All(signature.IsCondition) || clause.Cell is not null)
            && atoms.Where((other, i) => i != at && roots.Of(other) == root).Any();
        var calls = Arrays.Range(0, atoms.Length).Keep(at => goal.Context.IsInductive(atoms[at]));
        return calls
            .Where(at => !signature.IsRecursive(atoms[at].Symbol) || MustBeEmpty(goal, at))
            .Concat(calls.Where(SharesRoot))
            .Select(at => (int?)at)
            .FirstOrDefault();
    }

    /// <summary>Unfolds the calls at which every disjunct wants a cell, as a frame's entailment does. It fails if there is none.</summary>
    public static Tactic AtWantedCells { get; } = new Tactic(Expose).When(goal => AtWantedCell(goal) is not null);

    private static Search<Outcome> Expose(Goal raw, Settler next) =>
        Unsat.Of(raw) is { } closing
            ? IntegerSteps.Closed(closing)
            : Tactic.Solve(Substitute.Of(raw), goal =>
                AtWantedCell(goal) is { } call ? IntegerSteps.Unfold(goal, call, unfolded => Expose(unfolded, next)) : next(goal));

    /// <summary>Each clause with atoms must bring a cell, so that the cells of a disjunct bound the unfoldings.</summary>
    private static int? AtWantedCell(Goal goal)
    {
        var atoms = goal.Left.Atoms;
        TermId? FirstMissing(PartialFold fold) =>
            fold.Pending.Find(atom => atom.IsCell && !fold.Resolve(atom.Args[0]).IsBound) is not { } cell ? null
            : fold.LeftRemainder.Find(own => own.IsLike(cell) && own.Args[0] == fold.Resolve(cell.Args[0])) is { } own
                ? FirstMissing((fold with { Pending = fold.Pending.Remove(cell) }).Match(cell, own))
            : fold.Resolve(cell.Args[0]);
        bool BringsCell(Atom call) =>
            goal.Context.Signature[call.Symbol].Clauses.All(clause =>
                clause.Body.Atoms.Length == 0
                    || (clause.Cell is { Args: [{ IsFree: true } at, ..] } && call.Args[at.Code - 1] == goal.Context.Roots.Of(call)));
        var isSmall = atoms.Length < goal.Limits.LargeGoalAtoms && goal.Right.All(disjunct => disjunct.Atoms.Any(atom => atom.IsCell));
        return isSmall
            && goal.Right.Select(disjunct => FirstMissing(PartialFold.Of(goal.Antecedent, disjunct, 0))).Distinct().ToList() is [{ } root]
            && !atoms.Any(atom => atom.IsCell && atom.Args[0] == root)
            && Array.FindIndex(atoms, atom => atom.IsCall && goal.Context.Roots.Of(atom) == root && BringsCell(atom)) is >= 0 and var call
                ? call
                : null;
    }

    private static bool MustBeEmpty(Goal goal, int call)
    {
        var kept = goal.Left.Atoms.Length - 1;
        bool IsPossible(Goal unfolded) =>
            !unfolded.Facts.IsContradictory && unfolded.Antecedent.Allows(unfolded.Left.Atoms[kept..].Gather(goal.Context.Bounds));
        return Unfold.At(goal, call, NewAtoms.Last)
            .Premises.All(unfolded => unfolded.HasFewerAtomsThan(goal) || !IsPossible(unfolded));
    }
}
