using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Cslid.Tests;

/// <summary>The folders of the core are layers. A public type is in the namespace Cslid, so its source tells its layer.</summary>
public sealed partial class ArchitectureTests
{
    /// <summary>From the ground up. Those up to Kernel are trusted.</summary>
    private static readonly string[] Layers =
    [
        "Syntax",
        "Kernel.Metering", "Kernel.Formulas", "Kernel.Arithmetic", "Kernel.Bags", "Kernel.Conditions", "Kernel.Definitions",
        "Kernel.Pairs", "Kernel.Models", "Kernel.Proofs",
        "Kernel",
        "Common",
        "Theories",
        "Definitions",
        "Matchers",
        "Rules",
        "Search",
        "Models",
        "Lemmas",
        "Strategies",
        "Frames",
        "Abduction",
        "Layout",
        "Certificates",
        "",
    ];

    private static readonly Architecture Compiled = new ArchLoader().LoadAssembly(typeof(Prover).Assembly).Build();

    private static readonly ILookup<string, string> FoldersByName = (
        from path in Directory.EnumerateFiles(CoreFolder(), "*.cs", SearchOption.AllDirectories)
        let folder = Path.GetRelativePath(CoreFolder(), Path.GetDirectoryName(path) ?? "")
            .Replace(Path.DirectorySeparatorChar, '.')
            .Trim('.')
        where !folder.StartsWith("obj", StringComparison.Ordinal)
        from declaration in Declaration().Matches(File.ReadAllText(path))
        select (Name: declaration.Groups[1].Value, Folder: folder)
    ).Distinct().ToLookup(type => type.Name, type => type.Folder);

    private static List<(IType From, IType To)> Uses =>
    [
        .. from type in Compiled.Types
           from dependency in type.Dependencies
           where IsOurs(type) && IsOurs(dependency.Target) && FolderOf(type) != FolderOf(dependency.Target)
           select (type, dependency.Target),
    ];

    /// <summary>The one exception is the public <c>Goal.Of</c>, which takes the theory that its caller has.</summary>
    [Fact]
    public void EachLayerUsesOnlyThoseBelowIt() =>
        Assert.Equal(
            ["Goal -> Theory"],
            Uses.Where(use => LayerOf(use.To) > LayerOf(use.From))
                .Select(use => $"{Outermost(use.From)} -> {Outermost(use.To)}")
                .Distinct()
        );

    [Fact]
    public void NoTwoFoldersOfALayerUseEachOther()
    {
        var edges = Uses.Where(use => Outermost(use.To) != nameof(Theory))
            .Select(use => (From: FolderOf(use.From), To: FolderOf(use.To)))
            .Distinct()
            .ToList();
        Assert.Contains(("Kernel", "Kernel.Proofs"), edges);
        while (edges.RemoveAll(edge => !edges.Exists(next => next.From == edge.To)) > 0) { }

        Assert.Empty(edges);
    }

    [Fact]
    public void AnInternalTypeIsInTheNamespaceOfItsFolder() =>
        Assert.All(typeof(Prover).Assembly.GetTypes().Where(type =>
            type is { IsNested: false, Namespace: ['C', 's', 'l', 'i', 'd', ..] }), type =>
            Assert.Equal(
                type.IsPublic ? "Cslid" : $"Cslid.Core.{FoldersByName[type.Name.Split('`')[0]].Single()}".TrimEnd('.'),
                type.Namespace));

    [Fact]
    public void OneNameMeansOneThing()
    {
        System.Type[] markers = [typeof(Prover), typeof(Parsing.Reader), typeof(Host.Cli)];
        var names = markers
            .SelectMany(marker => marker.Assembly.GetTypes())
            .Where(type => type is { IsNested: false, Namespace: ['C', 's', 'l', 'i', 'd', ..] })
            .GroupBy(type => type.Name.Split('`')[0], type => type.Namespace);
        Assert.Empty(names.Where(places => places.Distinct().Count() > 1).Select(places => places.Key));
    }

    /// <summary>A case of a union is always written with the union's name, and the kernel's nested types are its own affair.</summary>
    [Fact]
    public void OneNameMeansOneThingAmongNestedTypesToo()
    {
        static bool IsCompared(System.Type type) =>
            type is { Namespace: ['C', 's', 'l', 'i', 'd', ..], Name: [not ('<' or '_'), ..] }
            && (type.DeclaringType is not { } outer
                || !(type.IsSubclassOf(outer) || type.Namespace.StartsWith("Cslid.Core.Kernel", StringComparison.Ordinal)));
        var names = typeof(Prover).Assembly.GetTypes().Where(IsCompared).GroupBy(type => type.Name).ToList();
        Assert.Contains(names, types => types.First().IsNested);
        Assert.Empty(names.Where(types => types.Count() > 1).Select(types => string.Join(" and ", types)));
    }

    private static bool IsOurs(IType type) =>
        type is not GenericParameter && type.FullName.StartsWith("Cslid.", StringComparison.Ordinal);

    private static string Outermost(IType type) => type.FullName.Split('+', '/', '`', '<', '[', '&')[0].Split('.')[^1];

    private static string FolderOf(IType type) => FoldersByName[Outermost(type)].Single();

    private static int LayerOf(IType type) =>
        Array.IndexOf(Layers, FolderOf(type)) is >= 0 and var own ? own
        : Array.IndexOf(Layers, FolderOf(type).Split('.')[0]) is >= 0 and var outer ? outer
        : throw new InvalidOperationException($"{FolderOf(type)} is on no layer.");

    private static string CoreFolder([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(source, "..", "..", "Core"));

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|enum|interface|record(?! struct)|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
