using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;

namespace Cslid.Tests;

/// <summary>
/// Random definitions of <c>one</c> and <c>two</c>, each on a root, an end and an integer, and random entailments between them. Half
/// the problems have further predicates, of two to five parameters. Names and numbers suit the <see cref="IntegerOracle"/>.
/// </summary>
internal static class IntegerGenerators
{
    /// <summary>Each is the fact of the empty clause, the fact of the other clause, and the argument that it passes on.</summary>
    private static readonly Gen<(string Empty, string Step, string Passed)> Measures = Pick(
        ("n = 0", "", "n - 1"),
        ("n = 0", "n > 0", "n - 1"),
        ("n = 0", "", "n - 2"),
        ("n = 1", "", "n - 1"),
        ("n >= 0", "", "n - 1"),
        ("n = 0", "d = n", "n - 1"),
        ("n = 0", "", "n - d"),
        ("n = 0", "d >= 0", "n - d"),
        ("", "n <= d", "d"),
        ("", "n < d", "d"),
        ("", "n <= d", "n"),
        ("", "d != n", "n"),
        ("n <= 2", "", "max(n, d)")
    );

    private static readonly Gen<string> Lists =
        from measure in Measures
        from guard in Gen.Frequency((4, Gen.Const("")), (1, Gen.Const("x != y")))
        from atoms in Gen.Frequency(
            (4, Gen.Const($"x -> (z, d) * self(z, y, {measure.Passed})")),
            (1, Gen.Const($"z -> (y, d) * self(x, z, {measure.Passed})"))
        )
        select $"{All("x = y", measure.Empty)} | exists z d. {All(guard, measure.Step, atoms)}";

    private static readonly Gen<string> Trees =
        from fact in Pick("n = a + b + 1", "n = max(a, b) + 1", "n = min(a, b) + 1", "n = a + b + 1 & b <= a", "n = a + 1 & a = b")
        select $"x = y & n = 0 | exists u v a b. {fact} & a >= 0 & b >= 0 & x -> (u, v) * self(u, y, a) * self(v, y, b)";

    private static readonly Gen<string> Numbers = Pick("m", "m", "n", "n", "n", "m + n", "n + 1", "n - 1", "0", "1", "2");

    public static Gen<(string Definitions, bool IsTree)> Definitions { get; } =
        from isTree in Gen.Int[0, 4].Select(pick => pick == 0)
        from one in isTree ? Trees : Lists
        from two in Gen.OneOf(Gen.Const(one), isTree ? Trees : Lists)
        select (Definition("one", one) + Definition("two", two), isTree);

    /// <summary>Definitions of <c>three</c>, with the format of its arguments: a root, an end and two numbers.</summary>
    private static readonly Gen<(string Definitions, string Arguments)> Thirds =
        from first in Measures
        from second in Measures.Select(other => (Empty: OnM(other.Empty), Step: OnM(other.Step), Passed: OnM(other.Passed)))
        let empty = All("x = y", first.Empty)
        let cell = $"exists z d. {All(first.Step, "x -> (z, d)")}"
        from third in Pick(
            ("pred three(x, y) := x = y | exists z d. x -> (z, d) * three(z, y)", "{0}, {1}"),
            ($"pred three(n, x) := {All("x = nil", first.Empty)} | {cell} * three({first.Passed}, z)", "{2}, {0}"),
            ($"pred three(x, y, n, m) := {All(empty, second.Empty)} "
                + $"| {All($"{cell} * three(z, y, {first.Passed}, {second.Passed})", second.Step)}", "{0}, {1}, {2}, {3}"),
            ("pred three(x, y, n, m) := exists z. one(x, z, n) * two(z, y, m)", "{0}, {1}, {2}, {3}"),
            ($"pred three(x, y, n) := {empty} | {cell} * four(z, y, {first.Passed})\n"
                + $"pred four(x, y, n) := {cell} * three(z, y, {first.Passed})", "{0}, {1}, {2}"),
            ("pred three(x, y, n) := x = y & n = 0 | exists z w a. x -> (z, w, a) * one(w, nil, a) * three(z, y, n - a)",
                "{0}, {1}, {2}"),
            ($"pred three(x, y, lo, hi, n) := {empty} | {cell} * three(z, y, d, hi, {first.Passed}) & lo <= d & d <= hi",
                "{0}, {1}, 0, {3}, {2}"))
        select third;

    public static Gen<Case> OnTwoPredicates { get; } =
        from definitions in Definitions
        from left in Antecedent(definitions.IsTree)
        from right in Disjunct(definitions.IsTree).Array[1, 2]
        select new Case(definitions.Definitions, $"check {left} |- {string.Join(" | ", right)}");

    private static readonly Gen<Case> OnMorePredicates =
        from one in Lists
        from two in Gen.OneOf(Gen.Const(one), Lists)
        from third in Thirds
        from left in AntecedentOfThree(third.Arguments)
        from right in Gen.Frequency((2, DisjunctOfThree(third.Arguments)), (1, Disjunct(isTree: false))).Array[1, 2]
        select new Case(
            Definition("one", one) + Definition("two", two) + third.Definitions, $"check {left} |- {string.Join(" | ", right)}");

    public static Gen<Case> Entailments { get; } = Gen.OneOf(OnTwoPredicates, OnMorePredicates);

    /// <summary>A chain of three to five segments and cells, against one or two segments.</summary>
    public static Gen<Case> Chains { get; } =
        from one in Lists
        from two in Gen.Frequency((3, Gen.Const(one)), (1, Lists))
        from kinds in Gen.Int[0, 3].Array[3, 5]
        let links = kinds.Select(Link).ToArray()
        let end = $"x{links.Length}"
        let sum = string.Join(" + ", links.Select(link => link.Length))
        let left = string.Join(" * ", links.Select(link => link.Atom))
        from right in Pick(
            $"one(x0, {end}, {sum})",
            $"two(x0, {end}, {sum})",
            $"exists k. two(x0, {end}, k)",
            $"exists j k. one(x0, x2, j) * one(x2, {end}, k)",
            "exists k. one(x0, x2, k) * true")
        select new Case(Definition("one", one) + Definition("two", two), $"check {left} |- {right}");

    private static (string Atom, string Length) Link(int kind, int at) =>
        kind switch
        {
            0 => ($"x{at} -> (x{at + 1}, n{at})", "1"),
            1 => ($"one(x{at}, x{at + 1}, 2)", "2"),
            _ => ($"one(x{at}, x{at + 1}, n{at})", $"n{at}"),
        };

    private static string OnM(string text) => Regex.Replace(text, @"\bn\b", "m");

    private static string Three(string arguments, params object[] values) =>
        $"three({string.Format(CultureInfo.InvariantCulture, arguments, values)})";

    private static Gen<string> AntecedentOfThree(string arguments) =>
        from fact in Fact(Numbers)
        from atoms in Pick(
            Three(arguments, "x", "y", "n", "m"),
            Three(arguments, "x", "y", "n", "m"),
            "one(x, y, n)",
            $"x -> (z, m) * {Three(arguments, "z", "y", "n", "m")}",
            $"one(x, z, m) * {Three(arguments, "z", "y", "n", "m")}",
            $"{Three(arguments, "x", "z", "m", "n")} * {Three(arguments, "z", "y", "n", "m")}"
        )
        select All(fact, atoms);

    private static Gen<string> DisjunctOfThree(string arguments) =>
        from fact in Fact(Numbers)
        from a in Gen.OneOf(Numbers, Pick("n", "k"))
        from b in Pick("m", "m", "j", "m + 1")
        from atoms in Pick(
            Three(arguments, "x", "y", a, b),
            Three(arguments, "x", "y", a, b),
            $"{Three(arguments, "x", "w", a, b)} * true",
            $"two(x, w, k) * {Three(arguments, "w", "y", a, b)}"
        )
        select $"exists w j k. {All(fact, atoms)}";

    private static string Definition(string name, string clauses) =>
        $"pred {name}(x, y, n) := {clauses.Replace("self", name, StringComparison.Ordinal)}\n";

    private static Gen<T> Pick<T>(params T[] options) => Gen.Int[0, options.Length - 1].Select(index => options[index]);

    private static string All(params string[] parts) => string.Join(" & ", parts.Where(part => part != ""));

    private static Gen<string> Fact(Gen<string> numbers, params string[] others) =>
        Gen.Frequency(
            (4, Gen.Const("")),
            (2, Gen.Select(numbers, Pick("=", "!=", "<", "<=", "<="), numbers,
                (left, relation, right) => $"{left} {relation} {right}")),
            (1, Pick(["x != y", "y = nil", .. others]))
        );

    private static Gen<string> Antecedent(bool isTree) =>
        from fact in Fact(Numbers)
        from atoms in Pick(
            "one(x, y, n)",
            "one(x, y, n)",
            "one(x, y, m + n)",
            isTree ? "x -> (z, y) * one(z, y, n)" : "x -> (z, m) * one(z, y, n)",
            isTree ? "x -> (z, t) * one(z, y, m) * two(t, y, n)" : "one(x, z, m) * one(z, y, n)",
            isTree ? "two(x, y, n)" : "one(x, z, n) * z -> (y, m)"
        )
        select All(fact, atoms);

    private static Gen<string> Disjunct(bool isTree)
    {
        var numbers = Gen.Frequency((3, Numbers), (2, Pick("k", "k", "k + 1", "2k")));
        return from fact in Fact(numbers, "up(y)", "down(y)", "down(x)", "down(w)")
               from a in numbers
               from b in numbers
               from atoms in Pick(
                   $"two(x, y, {a})",
                   $"two(x, y, {a})",
                   $"one(x, y, {a})",
                   $"two(x, w, {a}) * true",
                   isTree ? $"x -> (w, r) * two(w, y, {a}) * two(r, y, {b})" : $"two(x, w, {a}) * two(w, y, {b})",
                   isTree ? "w -> (y, y) * true" : $"two(x, w, {a}) * w -> (y, {b})",
                   "x = y & emp"
               )
               select $"exists w r k. {All(fact, atoms)}";
    }
}
