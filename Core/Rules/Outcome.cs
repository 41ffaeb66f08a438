using Cslid.Core.Kernel;
using Cslid.Core.Rules;

namespace Cslid;

/// <summary>
/// What the search found out about a goal: a proof, which may lean on goals below it, or a countermodel. Neither is checked yet.
/// </summary>
public abstract record Outcome
{
    private protected Outcome() { }

    /// <summary>Whether it is a proof.</summary>
    public bool IsProof => this is Proved or Decided(Finding.Proof);

    /// <summary><c>proved</c> or <c>refuted</c>.</summary>
    public sealed override string ToString() => IsProof ? "proved" : "refuted";
}
