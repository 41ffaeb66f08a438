using System.Text;
using System.Text.Json;
using Cslid.Host;

namespace Cslid.Tests;

/// <summary>What a command printed and returned.</summary>
internal sealed record HostResult(int Status, string Out, string Error)
{
    public List<JsonElement> Json =>
        [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public IEnumerable<string?> Each(string member) => Json.Select(answer => answer.GetProperty(member).GetString());

    public override string ToString() => $"{Out}{(Error.Length > 0 ? $"--- standard error\n{Error}" : "")}--- status {Status}\n";
}

/// <summary>A temporary folder, and the host run on it in this process. In arguments, <c>~/</c> stands for the folder.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Lists = """
        pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
        check append: ls(x, y) * ls(y, z) |- ls(x, z)   expect valid
        check longer: ls(x, y) |- x -> y                expect invalid
        sat cycle: ls(x, x)                             expect sat
        sat clash: ls(x, y) * ls(x, nil)                expect unsat

        """;

    private readonly string folder = Directory.CreateTempSubdirectory("cslid ").FullName;

    public string Input { get; set; } = "";

    public Interruption Interruption { get; } = new();

    public Func<TextWriter, Option<Screen>> Screen { get; set; } = _ => Option<Screen>.None;

    /// <summary>A file that is kept beside these tests.</summary>
    public static string Fixture(string name) => Path.Join(AppContext.BaseDirectory, "Host", name);

    public string this[string name]
    {
        get => File.ReadAllText(PathOf(name));
        set
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
            File.WriteAllText(PathOf(name), value);
        }
    }

    public string PathOf(string name) => Path.Join(folder, name);

    public HostResult Run(string commandLine)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var shell = new Shell(
            output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(Input)), Interruption, () => Screen(output));
        var status = Cli.Run(Arguments(commandLine), shell);
        return new(status, Relative(output.ToString()), Relative(error.ToString()));
    }

    public string[] Arguments(string commandLine) =>
        [.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Replace("~/", $"{folder}/"))];

    public string Relative(string text) => text.Replace($"{folder}/", "");

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
