using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>
/// Where the model checker finds the clauses of a call. Every verdict is checked with this very class, which reads them off the
/// definitions and records nothing. The search derives from it, to ask about atoms with holes and to learn why an atom holds.
/// </summary>
internal class Unfolder(Signature signature)
{
    protected Signature Signature { get; } = signature;

    /// <summary>The clauses, whose parameters are the call's <see cref="Atom{T}.Terms"/>.</summary>
    public virtual Clause[] ClausesOf(Atom<Value> call) => Signature[call.Symbol].Clauses;

    /// <summary>Whether a wrong choice among the clauses shows only far below, so that the tables do better than a descent.</summary>
    public virtual bool IsAmbiguous(Atom<Value> call) => false;

    /// <summary>The reason for an answer, from the position of a clause, its existentials and the answers of its atoms.</summary>
    public virtual object? Explain(Atom<Value> call, int clause, ReadOnlySpan<Value> locals, ReadOnlySpan<Answer> parts) => null;
}
