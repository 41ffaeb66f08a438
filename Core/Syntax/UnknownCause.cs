namespace Cslid;

/// <summary>The kind of reason for an unknown verdict. Later releases may add kinds.</summary>
public enum UnknownCause
{
    /// <summary>The search ended with neither a proof nor a model.</summary>
    Incomplete,

    /// <summary>The query or the definitions are ill-formed.</summary>
    IllFormed,

    /// <summary>The steps of the budget ran out.</summary>
    OutOfSteps,

    /// <summary>The budget's token was cancelled, or its callback gave a reason.</summary>
    Interrupted,

    /// <summary>The calling thread's stack is too small. A thread with a larger one may get an answer.</summary>
    OutOfStack,

    /// <summary>A formula has more variables than the prover can number.</summary>
    TooLarge,

    /// <summary>The kernel refused what the search found, which is a fault of the search.</summary>
    EvidenceRefused,
}
