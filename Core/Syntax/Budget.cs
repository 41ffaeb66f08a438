using LanguageExt;

namespace Cslid;

/// <summary>When to give up and answer <see cref="Verdict.Unknown"/>. The core has no clock, so the caller decides.</summary>
public sealed record Budget
{
    /// <summary>No limit.</summary>
    public static Budget Unlimited { get; } = new();

    /// <summary>The most units of work. The same query always takes the same number.</summary>
    public long Steps { get; init; } = long.MaxValue;

    /// <summary>Stops the work when cancelled.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Called often, on the caller's thread. A reason stops the work and becomes the verdict's reason.</summary>
    public Func<Option<string>> Interrupt { get; init; } = () => Option<string>.None;
}
