using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Pred L): replaces a call of the antecedent by each of its clauses.
/// <code>
///   A(t, z) ∗ F ⊢ G    for each clause ∃z. A(t, z) of P(t), with z fresh
///   ────────────────
///     P(t) ∗ F ⊢ G
/// </code>
/// </summary>
internal static class Unfold
{
    public static IEnumerable<Alternative> All(Goal goal) =>
        Arrays.Range(0, goal.Left.Atoms.Length).Where(atom => Applies(goal, atom)).Select(atom => At(goal, atom));

    /// <summary>A ↓ mark becomes a ↓ on the whole heap, which says the same only when the call is alone.</summary>
    public static bool Applies(Goal goal, int atom) =>
        goal.Left.Atoms[atom] is { IsCall: true } call
        && (goal.Left.Atoms.Length == 1 || call.Marks.All(mark => mark.IsUp));

    public static Alternative At(Goal goal, int atom)
    {
        var call = goal.Left.Atoms[atom];
        var rest = goal.Left.Without(atom).And(call.Marks.Keep(mark => mark.IsDown));
        var ups = call.Marks.Keep(mark => mark.IsUp);
        Formula Unfolded(Clause clause)
        {
            var body = clause.Instance(call.Args, TermId.Range(goal.FirstFresh, clause.Locals));
            return new(body.Atoms.Convert(part => part.WithMarks(ups)).Then(rest.Atoms), body.Pure.Then(rest.Pure), rest.Comparisons);
        }

        var clauses = goal.Context.Signature[call.Symbol].Clauses;
        return Alternative.OnLeft(goal, new Inference.Unfold(atom, goal.FirstFresh), clauses.Convert(Unfolded));
    }
}
