namespace Cslid.Core.Kernel.Metering;

/// <summary>Why work ended without a result: its kind for a program, and its words for a reader.</summary>
internal sealed record Stop(UnknownCause Cause, string Reason);
