using Cslid.Core.Kernel.Models;
using Cslid.Core.Rules;

namespace Cslid;

/// <summary>An answer, with the evidence that was checked for it.</summary>
public abstract record Verdict
{
    private protected Verdict() { }

    /// <summary>The verdict in one lower-case word.</summary>
    public sealed override string ToString() =>
        this switch
        {
            Valid => "valid",
            Invalid => "invalid",
            Sat => "sat",
            Unsat => "unsat",
            _ => "unknown",
        };

    /// <summary>The entailment holds.</summary>
    public sealed record Valid(CheckedProof Evidence) : Verdict;

    /// <summary>The entailment has a countermodel.</summary>
    public sealed record Invalid(CheckedModel Evidence) : Verdict;

    /// <summary>The formula has a model.</summary>
    public sealed record Sat(CheckedModel Evidence) : Verdict;

    /// <summary>The formula has no model: it entails the empty disjunction, by a table of base pairs.</summary>
    public sealed record Unsat(CheckedProof Evidence) : Verdict;

    /// <summary>No evidence was found.</summary>
    public sealed record Unknown(string Reason) : Verdict;
}

/// <summary>A verdict, and the work that it took.</summary>
public sealed record Decision(Verdict Verdict, Statistics Statistics);

/// <summary>Counts that depend on the query alone.</summary>
/// <param name="Goals">The goals that the search visited.</param>
/// <param name="MemoHits">Those of them that an earlier result or a companion settled.</param>
/// <param name="CaseSplits">The case analyses that it made.</param>
/// <param name="ProofSize">The inferences that the kernel checked.</param>
public sealed record Statistics(long Goals, long MemoHits, long CaseSplits, int ProofSize);
