using LanguageExt;

namespace Cslid;

/// <summary>A cyclic proof, laid out for reading.</summary>
/// <param name="Steps">
/// A tree in preorder. Step 1, at index 0, concludes the query. With integers, a further tree follows for each invariant.
/// </param>
/// <param name="Auxiliary">The predicates that the steps mention beyond the user's own.</param>
public sealed record Proof(Arr<ProofStep> Steps, Arr<Definition> Auxiliary);

/// <summary>One inference.</summary>
/// <param name="Number">The position in <see cref="Proof.Steps"/>, from 1.</param>
/// <param name="Rule">
/// The rule's name in the paper, such as <c>Pred L</c> or <c>∗↦</c>. A leaf that repeats an ancestor is a <c>Bud</c>,
/// and one that repeats a step of an earlier branch is a <c>Subst</c>.
/// </param>
/// <param name="Goal">The conclusion.</param>
/// <param name="Premises">The numbers of the steps that it follows from.</param>
/// <param name="Companion">For a <c>Bud</c> or a <c>Subst</c>, the number of the step that it repeats.</param>
public sealed record ProofStep(int Number, string Rule, Entailment Goal, Arr<int> Premises, Option<int> Companion)
{
    /// <summary>
    /// With a <see cref="Companion"/>, what turns that step's goal into this one. Otherwise the instance of this goal that the
    /// step below it uses. Variables that stay as they are have no entry.
    /// </summary>
    public Arr<(string Variable, Term Value)> Substitution { get; init; } = Arr<(string, Term)>.Empty;

    /// <summary>The equalities that rewrote the premise which the step below needs into this goal.</summary>
    public Arr<Constraint> Equalities { get; init; } = Arr<Constraint>.Empty;

    /// <summary>The numbers of the steps that state the invariants which this one assumes.</summary>
    public Arr<int> Invariants { get; init; } = Arr<int>.Empty;
}
