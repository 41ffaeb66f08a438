using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Layout;

/// <summary>The paper's names for the rules that a node applies.</summary>
internal static class RuleNames
{
    public const string Arithmetic = "Arith";

    public static string Of(Node node) => Of(node.Inference, node.Goal);

    public static string Of(Inference inference, Sequent goal) =>
        inference switch
        {
            Inference.Axiom => goal.Left.Atoms.Length == 0 ? "Emp" : "Id",
            Inference.Unsat => "Unsat",
            Inference.Calculate => Arithmetic,
            Inference.Define => "Def",
            Inference.Decide => "Cond",
            Inference.Deduce => "Bag",
            Inference.Assume => "Invariant",
            Inference.Case or Inference.Inside or Inference.Compare => "Case L",
            Inference.Unfold => "Pred L",
            Inference.Cut => "Lemma L",
            Inference.Match => "∗↦",
            Inference.Split split => split.Pairs.All(pair => pair.Links.Length == 0) ? "∗" : "∗, ∃Amalg",
            Inference.Refine refine => string.Join(
                ", ",
                refine.Disjuncts.SelectMany(d => d.Moves).Select(Of).Distinct().Order(StringComparer.Ordinal).DefaultIfEmpty("∃R")
            ),
            _ => "?",
        };

    private static string Of(Move move) =>
        move switch
        {
            Move.Plug => "Factor",
            Move.Name => "⇑Elim",
            Move.Rewrite => "Lemma R",
            _ => "Pred R",
        };
}
