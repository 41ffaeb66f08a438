using System.Runtime.CompilerServices;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>Each <c>.sl</c> file of <c>examples</c> has a snapshot of its verdicts, proofs and models.</summary>
public sealed class ExampleSnapshots
{
    public static TheoryData<string> Names =>
        [
            .. Directory
                .EnumerateFiles(Folder(), "*.sl", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Folder(), path))
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Example(string name)
    {
        var document = Reader
            .ReadFile(Path.Combine(Folder(), name))
            .IfLeft(error => throw new InvalidDataException(error.ToString()));
        var theory = Theory.Prepare(document.Definitions).IfLeft(error => throw new InvalidDataException(error));
        var (lemmas, shown) = (new List<Lemma>(), new List<string>());
        foreach (var statement in document.Statements)
        {
            var verdict = Prover
                .Decide(
                    theory,
                    statement.Query,
                    new()
                    {
                        Lemmas = [.. lemmas],
                        Budget = new() { Steps = 100_000_000 },
                    }
                )
                .Verdict;
            statement.Expected.IfSome(expected => Assert.Equal($"{expected}", $"{verdict}", ignoreCase: true));
            shown.Add($"{statement.Name}: {Case.Show(verdict)}");
            lemmas.AddRange(statement is { IsLemma: true, Query: Entailment lemma } ? [new(statement.Name, lemma)] : []);
        }

        return Verify(string.Join('\n', shown))
            .UseDirectory("Examples")
            .UseFileName(Path.ChangeExtension(name, null).Replace(Path.DirectorySeparatorChar, '.'));
    }

    private static string Folder([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(source, "..", "..", "examples"));
}
