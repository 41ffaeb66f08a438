using System.Collections;
using System.Runtime.InteropServices;

namespace Cslid.Host;

/// <summary>Unix's <c>execve</c>: all threads and memory go, and the id of the process and its standard streams stay.</summary>
internal static class ProcessImage
{
    /// <summary>Runs this program again, with one more variable in its environment. It ends only by throwing.</summary>
    public static void Replace(string[] arguments, (string Name, string Value) variable)
    {
        var program = Environment.ProcessPath ?? throw new IOException("the path of the program is not known");
        string[] assembly = Path.GetFileName(program) == "dotnet" ? [Environment.GetCommandLineArgs()[0]] : [];
        var environment = Environment.GetEnvironmentVariables();
        environment[variable.Name] = variable.Value;
        var words = Strings([program, .. assembly, .. arguments]);
        DeepStack.PrepareRestart();
        _ = Execute(words[0], words, Strings(environment.Cast<DictionaryEntry>().Select(entry => $"{entry.Key}={entry.Value}")));
        throw new IOException($"{program}: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    private static nint[] Strings(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];

    [DllImport("libc", EntryPoint = "execve", SetLastError = true)]
    private static extern int Execute(nint path, nint[] arguments, nint[] environment);
}
