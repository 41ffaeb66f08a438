using System.Numerics;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Kernel.Models;

/// <summary>What the check of an <see cref="IntegerMemory"/> asks of untrusted code. No answer can make a verdict wrong.</summary>
internal interface IModelAdvisor
{
    /// <summary>The position of the entry to work on next, given the value of each slot that has one.</summary>
    int Choose(Agenda agenda, Func<int, BigInteger?> known);

    /// <summary>A refutation, if there is one. The kernel checks it.</summary>
    Refutation? Refute(IReadOnlyList<Comparison> comparisons, Meter meter);

    /// <summary>The same for comparisons and conditions.</summary>
    ClausalRefutation? Refute(Conjunction conjunction, Meter meter) => null;
}
