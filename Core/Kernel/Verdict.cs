namespace Cslid;

/// <summary>
/// An answer, with the evidence that was checked for it. In a verdict that the library returns, the kernel has also confirmed that the
/// evidence is about the very query and definitions that were given. One that a caller builds promises only what its evidence does.
/// </summary>
public abstract record Verdict
{
    private protected Verdict() { }

    /// <summary>The verdict in one lower-case word.</summary>
    public sealed override string ToString() =>
        this switch
        {
            Valid => "valid",
            Invalid or Contradictory => "invalid",
            Sat => "sat",
            Unsat => "unsat",
            _ => "unknown",
        };

    /// <summary>The entailment holds. For a <see cref="FrameQuery"/>, that entailment is <c>A |- exists w. B * F</c>.</summary>
    public sealed record Valid(CheckedProof Evidence) : Verdict
    {
        /// <summary>The F of a <see cref="FrameQuery"/>.</summary>
        public LanguageExt.Option<Frame> Frame { get; internal init; }

        /// <summary>The M of an <see cref="AbductionQuery"/>. The entailment and the frame are then those of <c>A * M</c>.</summary>
        public LanguageExt.Option<MissingPart> Missing { get; internal init; }
    }

    /// <summary>An <see cref="AbductionQuery"/> is invalid: no missing part can do. Two proofs show that, and no model could.</summary>
    public sealed record Contradictory(Contradiction Evidence) : Verdict;

    /// <summary>The entailment has a countermodel.</summary>
    public sealed record Invalid(CheckedModel Evidence) : Verdict;

    /// <summary>The formula has a model.</summary>
    public sealed record Sat(CheckedModel Evidence) : Verdict;

    /// <summary>The formula has no model: it entails the empty disjunction, by a table of base pairs.</summary>
    public sealed record Unsat(CheckedProof Evidence) : Verdict;

    /// <summary>No evidence was found.</summary>
    public sealed record Unknown(string Reason) : Verdict
    {
        /// <summary>The kind of reason, for a program that reacts to it.</summary>
        public UnknownCause Cause { get; init; }
    }
}
