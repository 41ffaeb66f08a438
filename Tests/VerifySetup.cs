using System.Runtime.CompilerServices;

namespace Cslid.Tests;

/// <summary>The settings of every snapshot test.</summary>
internal static class VerifySetup
{
    /// <summary>A changed snapshot is left beside the old one as <c>*.received.*</c>, and no diff tool opens.</summary>
    [ModuleInitializer]
    internal static void Initialize() => DiffEngine.DiffRunner.Disabled = true;
}
