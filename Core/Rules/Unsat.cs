using Cslid.Core.Analysis;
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
        goal.Setting.Fit(goal.Sequent) is Fitting.None none ? [Alternative.Closing(Of(goal.Sequent, none.Branches))] : [];

    public static Proved Of(Sequent goal, int[] branches) => Proved.By(goal, [], new Inference.Unsat(branches));
}
