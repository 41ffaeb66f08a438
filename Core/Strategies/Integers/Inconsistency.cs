using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Looks for contradictions in an antecedent with integers.</summary>
internal static class Inconsistency
{
    /// <summary>A proof, if the locations or the integers are contradictory by themselves.</summary>
    public static Proved? Evident(Situation situation) =>
        situation.Facts.IsContradictory ? Unsat.Of(situation.Goal.Sequent, [])
        : !situation.Allows([]) ? ArithmeticStep.Contradiction(situation)
        : situation.Goal.Context.Fit(situation.Goal.Sequent) is BasePairSat.Unsat unsat ? Unsat.Of(situation.Goal.Sequent, unsat.Branches)
        : null;

    /// <summary>
    /// A call whose unfolding loses nothing and cannot go on for ever: it is not recursive, or it must be empty, or another
    /// call has the same root, so that one of the two is empty.
    /// </summary>
    public static int? ForcedCall(Situation situation)
    {
        var (background, atoms) = (situation.Background, situation.Left.Atoms);
        bool MustBeEmpty(int at) =>
            background.Signature[atoms[at].Symbol].Clauses.All(
                clause => clause.Body.Atoms.Length == 0 || !IsPossible(situation, at, clause));
        bool SharesRoot(int at) =>
            background.RootOf(atoms[at]) is { } root
            && background.Signature[atoms[at].Symbol].Clauses.All(clause => clause.Body.Atoms.Length == 0 || clause.Cell is not null)
            && atoms.Where((other, i) => i != at && background.RootOf(other) == root).Any();
        var calls = Arrays.Range(0, atoms.Length).Keep(at => atoms[at].IsCall);
        return calls
            .Where(at => !background.Signature.IsRecursive(atoms[at].Symbol) || MustBeEmpty(at))
            .Concat(calls.Where(SharesRoot))
            .Select(at => (int?)at)
            .FirstOrDefault();
    }

    /// <summary>
    /// Unfolds the oldest call so many times, and at the end takes each call's invariant by cases. It gives up at the first
    /// branch that stays consistent, so it is cheap on an antecedent that has a model.
    /// </summary>
    public static Search<Outcome> ByUnfolding(Situation situation, int unfoldings) =>
        Evident(situation) is { } closed ? Return<Outcome>(closed)
        : unfoldings > 0 && Array.FindIndex(situation.Left.Atoms, atom => atom.IsCall) is >= 0 and var call
            ? Steps.Unfold(situation, call, next => ByUnfolding(next, unfoldings - 1))
        : Fail<Outcome>();

    /// <summary>Takes the invariant of each call from a position on by its cases: empty, or not.</summary>
    public static Search<Outcome> ByEmptiness(Situation situation, int first, Continuation last) =>
        Evident(situation) is { } closed ? Return<Outcome>(closed)
        : Array.FindIndex(situation.Left.Atoms, first, atom => atom.IsCall) is >= 0 and var call
            ? Steps.Assume(situation, Granularity.ByEmptiness, [call], next => ByEmptiness(next, call + 1, last))
        : last(situation);

    private static bool IsPossible(Situation situation, int call, Clause clause)
    {
        var body = clause.Instance(situation.Left.Atoms[call].Args, TermId.Range(situation.FirstFresh, clause.Locals));
        var integers = situation.Background.Sorts.IntegersIn(situation.Integers, body);
        return !new Facts(situation.Goal.Context, situation.Left.Without(call).Star(body)).IsContradictory
            && situation.Allows([.. Sorts.Arithmetic(body, integers), .. body.Atoms.SelectMany(situation.Background.Bounds)]);
    }
}
