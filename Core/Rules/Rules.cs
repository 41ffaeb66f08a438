using Cslid.Core.Rules;
using LanguageExt;

namespace Cslid;

/// <summary>
/// The rules of the paper's algorithm (section 10), each a <see cref="Rule"/>. A rule that does not apply has no alternative.
/// <see cref="Factor"/>, <see cref="Amalg"/> and <see cref="Split"/> prepare and make one cut: around the antecedent's
/// first cell, or else around its first atom.
/// </summary>
public static class Rules
{
    /// <summary>(Pred L): an alternative for each call of the antecedent, with a subgoal for each clause.</summary>
    public static Seq<Alternative> Unfold(Goal goal) => new(Core.Rules.Unfold.All(goal));

    /// <summary>(Pred R) and (∗↦): an alternative for each cell of the antecedent, which it removes from both sides.</summary>
    public static Seq<Alternative> Match(Goal goal) => new(Core.Rules.Match.All(goal));

    /// <summary>(Factor): cuts the calls of the succedent into wands, at each address on the boundary of the cut.</summary>
    public static Seq<Alternative> Factor(Goal goal) => new(Core.Rules.Factor.All(goal));

    /// <summary>The cases that (∃Amalg) needs: an existential that atoms share is a named term, an unnamed cell, or fresh.</summary>
    public static Seq<Alternative> Amalg(Goal goal) => new(Core.Rules.Amalg.All(goal));

    /// <summary>(∗): an alternative for each way to answer every subset of the disjuncts by one side of the cut.</summary>
    public static Seq<Alternative> Split(Goal goal) => new(Core.Rules.Split.All(goal));

    /// <summary>Substitutes equalities, and drops what is decided or irrelevant. It always applies.</summary>
    public static Seq<Alternative> Normalize(Goal goal) => new([Core.Rules.Normalize.Of(goal)]);

    /// <summary>(Case L): an alternative for each pair of terms of which it is not known whether they are equal.</summary>
    public static Seq<Alternative> CaseEqual(Goal goal) => new(Cases.Equalities(goal));

    /// <summary>(Case L): an alternative for each variable and call of which it is not known whether it is allocated there.</summary>
    public static Seq<Alternative> CaseAllocated(Goal goal) => new(Cases.Allocations(goal));

    /// <summary>
    /// (Emp), and (Id) for a disjunct that repeats the antecedent. On the empty heap it may first need a case analysis.
    /// </summary>
    public static Seq<Alternative> Close(Goal goal) => new(Core.Rules.Close.All(goal));

    /// <summary>(Unsat): closes a goal whose antecedent no base pairs fit.</summary>
    public static Seq<Alternative> Unsat(Goal goal) => new(Core.Rules.Unsat.All(goal));
}
