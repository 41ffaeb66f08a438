using Cslid.Core.Definitions;
using Cslid.Core.Frames;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Core.Abduction;

/// <summary>
/// Looks for a pure fact that the antecedent implies and the footprint denies. It starts from all that each disjunct of the antecedent
/// says of the footprint's variables, and drops what is not needed.
/// </summary>
internal sealed class ContradictionSearch(Question question, PreparedQuery prepared, EntailmentOracle oracle)
{
    public Verdict? Find()
    {
        var externalizer = new FrameExternalizer(prepared, [], oracle.Meter);
        var goals = FrameSearch.Goals(prepared, oracle.Meter).Keep(goal => Emptiness.Contradiction(goal) is null);
        SymbolicHeap[] fact = [.. goals.SelectMany(goal => externalizer.Heaps(PureFacts(goal), goal.Context.Signature))];
        if (Denied(fact) is null)
        {
            return Proved([]);
        }

        for (var at = 0; at < fact.Length; at++)
        {
            foreach (var constraint in fact[at].Constraints.AsEnumerable().Reverse().Take(prepared.Limits.MostDroppedFacts))
            {
                var weaker =
                    new SymbolicHeap(fact[at].Exists, fact[at].Constraints.Filter(other => !ReferenceEquals(other, constraint)), []);
                var used = weaker.Exists.Filter(Syntax.Traversal.Variables(weaker).Contains);
                fact[at] = Denied([weaker]) is null ? fact[at] : new(used, weaker.Constraints, []);
            }
        }

        return Proved([.. fact.DistinctBy(disjunct => disjunct.ToString())]);
    }

    private static IEnumerable<Formula> PureFacts(Goal start)
    {
        var asked = start.Right.Gather(footprint => footprint.Occurrences()).Keep(term => term.IsFree).Unique();
        var near =
            start.Antecedent.Spatial.Keep(atom => atom.IsCall && atom.Args.Any(term => asked.Has(term) || start.Sorts.IsInteger(term)));
        return
            from goal in Emptiness.KeepFacts(start, near).Premises
            let literals = goal.Facts.Restrict(new Side([], true), asked).Pure.Keep(literal => literal.IsBinary)
            let integers = goal.Left.Pure.Keep(literal => goal.Sorts[literal] == Sort.Integer)
            select new Formula(goal.Antecedent.Conditions, [.. literals.Except(integers)], [.. goal.Antecedent.Arithmetic]);
    }

    private (FactClaim Claim, CheckedProof Proof)? Denied(SymbolicHeap[] fact) =>
        FactClaim.Admit(question, new(fact)).Case is FactClaim claim
            && oracle.Decide(claim.Denied, long.MaxValue) is Verdict.Unsat(var proof)
            ? (claim, proof)
            : null;

    private Verdict? Proved(SymbolicHeap[] fact) =>
        Denied(fact) is var (claim, denied) && oracle.Decide(claim.Implied, long.MaxValue) is Verdict.Valid(var implied)
            ? Contradiction.Check(claim, implied, denied).Case as Verdict
            : null;
}
