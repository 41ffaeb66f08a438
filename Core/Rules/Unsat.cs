using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Unsat): an antecedent that no base pairs fit entails anything (section 9).
/// <code>
///   ─────   F unsatisfiable
///   F ⊢ G
/// </code>
/// </summary>
internal static class Unsat
{
    public static IEnumerable<Alternative> All(Goal goal) =>
        goal.Context.Fit(goal.Sequent) is BasePairSat.Unsat unsat ? [Alternative.Closing(Of(goal.Sequent, unsat.Branches))] : [];

    public static Proved Of(Sequent goal, int[] branches) => Proved.By(goal, [], new Inference.Unsat(branches));
}
