using System.Runtime.CompilerServices;
using Cslid.Host;

namespace Cslid.Tests;

/// <summary>This assembly as a program: cslid, with work that never looks at its budget.</summary>
internal static class FaultyHost
{
    /// <summary>Such as <c>spin=decide 0.1,allocate=read 2</c>: a fault, and the name of the work that has it.</summary>
    public const string Variable = "CSLID_TEST_FAULTS";

    public static int Main(string[] arguments)
    {
        var faults = (Environment.GetEnvironmentVariable(Variable) ?? "").Split(',').Select(fault => fault.Split('=')).ToList();
        var shell = Shell.OfProcess(arguments);
        shell.Backstop.OnStart = name => Misbehave(faults.Find(fault => name.StartsWith(fault[^1], StringComparison.Ordinal))?[0]);
        return Cli.Run(arguments, shell);
    }

    private static void Misbehave(string? fault)
    {
        List<byte[]> kept = [];
        while (fault is "spin" or "allocate")
        {
            if (fault == "allocate")
            {
                kept.Add([.. Enumerable.Repeat((byte)1, 10_000)]);
            }
        }

        if (fault == "recurse")
        {
            Recurse(0);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Recurse(long depth) => depth < 0 ? 0 : Recurse(depth + 1) ^ (depth * depth);
}
