namespace Cslid;

/// <summary>A verdict, and the work that it took.</summary>
public sealed record Decision(Verdict Verdict, Statistics Statistics);

/// <summary>Counts that depend on the query alone.</summary>
/// <param name="Goals">The goals that the search visited.</param>
/// <param name="MemoHits">Those of them that an earlier result or a companion settled.</param>
/// <param name="CaseSplits">The case analyses that it made.</param>
/// <param name="ProofSize">The inferences that the kernel checked.</param>
public sealed record Statistics(long Goals, long MemoHits, long CaseSplits, int ProofSize);
