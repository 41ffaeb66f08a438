namespace Cslid.Core.Common;

/// <summary>
/// The numbers that choose an algorithm or bound a search. None bears on soundness, since all evidence is checked. A theory has one
/// such record, and tests lower it so that small goals reach the code for large ones. A constant here is the same for every theory.
/// Thresholds that only choose between a scan and a hash table stay with their code.
/// </summary>
internal sealed record SearchLimits
{
    public static readonly SearchLimits Default = new();

    // Base pairs

    /// <summary>A table of base pairs that takes longer is not shared whole: each query gets the part that it reaches.</summary>
    public int SharedTableSteps { get; init; } = 20_000;

    /// <summary>A part that took longer is not kept, since it would take its memory from every later query.</summary>
    public int KeptTableSteps { get; init; } = 5_000_000;
}
