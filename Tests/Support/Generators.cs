using System.Text.RegularExpressions;
using CsCheck;

namespace Cslid.Tests;

public enum Family
{
    /// <summary>The paper's class.</summary>
    Cone,

    /// <summary>
    /// Also empty clauses, several cells, wrappers, renamings, other roots, deep existentials, and binders in goals.
    /// </summary>
    Decidable,

    /// <summary>Also data fields, clauses with no root, and recursion with no cell.</summary>
    Any,

    /// <summary>The decidable class, with <c>true</c> in many of the goals.</summary>
    Open,
}

/// <summary>Random definitions of <c>p</c> and <c>q</c>, and random goals on them whose right side resembles the left.</summary>
internal static class Generators
{
    public static Gen<string> Definitions(Family family, int width)
    {
        Gen<string> Definition(string name) =>
            from first in Base(family, width)
            from others in Gen.Frequency((3, Step(family, width)), (1, Base(family, width))).Array[1, 2]
            select $"pred {name}(a, b) := {string.Join(" | ", others.Prepend(first))}\n";

        // Most of q is p's clauses again, so that many entailments between the two hold.
        var again =
            from p in Definition("p")
            from extra in Gen.OneOf(Gen.Const(""), Step(family, width).Select(clause => $" | {clause}"))
            select p + p.Replace("p(", "q(", StringComparison.Ordinal).TrimEnd() + extra + "\n";
        var helpers =
            family == Family.Cone
                ? ""
                : $"""
                    pred either(a, b) := p(a, b) | q(a, b)
                    pred flipped(b, a) := p(a, b)
                    pred via(a, m, b) := exists z. a = m & {Cell("a", "z", "nil", width)} * p(z, b) | exists z. {Cell(
                        "a",
                        "z",
                        "nil",
                        width
                    )} * via(z, m, b)

                    """;
        return Gen.OneOf(again, Definition("p").Select(Definition("q"), string.Concat)).Select(text => text + helpers);
    }

    public static Gen<Case> Entailments(Family family) => family == Family.Open ? Opened(Closed(Family.Decidable)) : Closed(family);

    /// <summary>A chain of three to six atoms, against one through some of its points. Either may be a call of <c>wide</c>.</summary>
    public static Gen<Case> Chains(Family family) =>
        from width in Gen.Int[1, 2]
        from definitions in Definitions(family, width)
        from inner in Gen.Int[2, 5].Select(count => Enumerable.Range(1, count).Select(i => $"u{i}").ToArray())
        from kept in Gen.Bool.Array[inner.Length].Select(flags => inner.Where((_, i) => flags[i]))
        from chain in Chain(["x", .. inner, "y"], family, width, [])
        from shorter in Chain(["x", .. kept, "y"], family, width, [])
        let exists = $"exists {string.Join(' ', inner)}."
        let plain = string.Join(" * ", Regex.Matches(chain, @"\w+\(\w+, \w+\)|\w+ -> (\(.*?\)|\w+)"))
        from goal in Gen.OneOf(
            $"{chain} |- {shorter}",
            $"{chain} |- {exists} {shorter}",
            $"{chain} |- {exists} {plain.Replace("p(", "q(", StringComparison.Ordinal)}",
            $"{chain} |- wide(x, y)",
            $"wide(x, y) |- {exists} {shorter}")
        select new Case($"{definitions}pred wide(x, y) := {exists} {plain}", $"check {goal}");

    public static Gen<Case> Formulas(Family family) =>
        family == Family.Open ? Opened(Formulas(Family.Decidable)) :
        from width in Gen.Int[1, 2]
        from definitions in Definitions(family, width)
        from points in Gen.OneOf("x", "y", "x", "nil").Array[2, 4]
        from formula in Chain(points, family, width, [])
        select new Case(definitions, $"sat {formula}");

    /// <summary>A <c>true</c> joins some disjuncts, or takes the place of an atom.</summary>
    private static Gen<Case> Opened(Gen<Case> cases) =>
        from closed in cases
        from left in Gen.Int[0, 11]
        from right in Gen.Int[0, 4].Array[closed.Entailment.Succedent.Count]
        let antecedent = closed.Entailment.Antecedent.Map(heap => Opened(heap, left)).AsEnumerable()
        let succedent = closed.Entailment.Succedent.AsEnumerable().Zip(right, Opened)
        select new Case(
            string.Join('\n', closed.Document.Definitions.AsEnumerable()),
            closed.Query is Satisfiable ? $"sat {new Satisfiable(antecedent)}" : $"check {new Entailment(antecedent, succedent)}");

    private static SymbolicHeap Opened(SymbolicHeap heap, int way)
    {
        var atoms = heap.Atoms.AsEnumerable();
        IEnumerable<SpatialAtom> opened = way switch
        {
            0 or 1 => [.. atoms, new AnyHeap()],
            2 => [new AnyHeap(), .. atoms.Skip(1)],
            3 => [.. atoms.SkipLast(1), new AnyHeap()],
            5 => [.. atoms, new AnyHeap().Marked(["y"], [])],
            6 => [new AnyHeap().Marked([], ["x"]), .. atoms.Skip(1), new AnyHeap().Marked([], ["y"])],
            _ => atoms,
        };
        return new SymbolicHeap(heap.Exists, heap.Constraints, opened).WithFresh(heap.Fresh);
    }

    private static Gen<Case> Closed(Family family) =>
        from width in Gen.Int[1, 2]
        from definitions in Definitions(family, width)
        from points in Gen.OneOf("x y", "x y u", "x y nil", "x y x", "x nil").Select(text => text.Split(' '))
        from left in Chain(points, family, width, [])
        from right in Disjunct(points, family, width).Array[1, 2]
        select new Case(definitions, $"check {left} |- {string.Join(" | ", right)}");

    private static string Cell(string root, string first, string second, int width) =>
        width == 1 ? $"{root} -> {first}" : $"{root} -> ({first}, {second})";

    private static Gen<string> Guard() => Gen.OneOf("", "", "", "", "a != b & ", "a = b & ", "b != nil & ");

    private static Gen<string> Callee() => Gen.OneOf("p", "p", "q");

    private static Gen<string> Base(Family family, int width)
    {
        var cell = Gen.Select(Guard(), Gen.OneOf("b", "b", "nil", "a"), Gen.OneOf("b", "nil"), (guard, f, g) =>
            guard + Cell("a", f, g, width)
        );
        return family switch
        {
            Family.Cone => cell,
            Family.Decidable => Gen.OneOf(cell, Gen.OneOf("a = b", "a = b", "a = nil")),
            _ => Gen.OneOf(cell, Gen.OneOf("a = b", "a = nil", "emp", $"exists d. {Cell("a", "d", "b", width)}")),
        };
    }

    private static Gen<string> Step(Family family, int width) =>
        from guard in Guard()
        from callee in Callee()
        from other in Callee()
        from end in Gen.OneOf("b", "b", "b", "a", "nil")
        from field in Gen.OneOf("nil", "nil", "a", "b")
        let cell = Cell("a", "z", field, width)
        let cone = (string[])
            [
                $"exists z. {guard}{cell} * {callee}(z, {end})",
                .. width == 1 ? [] : (string[])[$"exists z w. {guard}a -> (z, w) * {callee}(z, {end}) * {other}(w, b)"],
            ]
        let decidable = (string[])
            [
                $"exists z w. {guard}{cell} * {Cell("z", "w", field, width)} * {callee}(w, {end})",
                $"exists z w. w = {end} & {cell} * {callee}(z, w)",
                $"exists z. {cell} * flipped({end}, z)",
                $"exists z. {cell} * either(z, {end})",
                $"exists z m. {Cell("a", "z", "m", width)} * via(z, m, b)",
                $"{guard}{Cell("a", "b", field, width)} * {callee}(b, nil)",
                $"{guard}{callee}(a, b)",
            ]
        let any = (string[])
            [
                $"exists z. {guard}{Cell("z", "b", field, width)} * {callee}(a, z)",
                $"exists z d. {Cell("a", "z", "d", width)} * {callee}(z, {end})",
                $"exists z. {callee}(a, z) * {other}(z, b)",
                $"{callee}(b, a)",
            ]
        from clause in Gen.OneOf(
            family switch
            {
                Family.Cone => cone,
                Family.Decidable => [.. cone, .. cone, .. cone, .. decidable],
                _ => [.. cone, .. decidable, .. any, .. any],
            }
        )
        select clause;

    /// <summary>An atom from each point to the next, and now and then a literal or a mark.</summary>
    private static Gen<string> Chain(string[] points, Family family, int width, string[] extra) =>
        from names in Gen.OneOf(
            family == Family.Cone ? ["p", "p", "q", "q", "cell"] : (string[])["p", "p", "q", "q", "cell", "either"]
        ).Array[points.Length - 1]
        from a in Gen.OneOf([.. points, .. extra])
        from b in Gen.OneOf([.. points, "nil"])
        from literal in Gen.Frequency(
            (5, Gen.Const("")),
            (2, Gen.OneOf($"{a} != {b} & ", $"{a} = {b} & ", $"down({a}) & ", $"up({a}) & "))
        )
        from mark in Gen.Frequency((9, Gen.Const("")), (1, Gen.OneOf($"down({a})", $"up({a})")))
        let atoms = names
            .Select(
                (name, i) =>
                    name == "cell" ? Cell(points[i], points[i + 1], "nil", width) : $"{name}({points[i]}, {points[i + 1]})"
            )
            .ToArray()
        select literal + string.Join(" * ", atoms.Select((atom, i) => i == 0 && mark != "" ? $"({atom} & {mark})" : atom));

    private static Gen<string> Disjunct(string[] points, Family family, int width)
    {
        var plain = Gen.OneOf(Chain(points, family, width, []), Chain([points[0], points[^1]], family, width, points));
        var wand = Gen.Select(Callee(), Gen.OneOf("-*", "-*?"), (name, arrow) =>
            $"({name}({points[1]}, {points[^1]}) {arrow} {name}({points[0]}, {points[^1]}))"
            + (points.Length > 2 ? $" * {name}({points[1]}, {points[^1]})" : "")
        );
        var bound =
            from binder in Gen.OneOf("exists", "exists", "exists", "fresh")
            from route in Gen.OneOf<string[]>([points[0], "e", points[^1]], [points[0], "e"], ["e", points[^1]])
            from chain in Chain(route, family, width, points)
            select $"{binder} e. {chain}";
        return family == Family.Cone ? plain : Gen.Frequency((5, plain), (3, bound), (1, wand));
    }
}
