using CsCheck;

namespace Cslid.Tests;

/// <summary>Values for the bags S and T and the keys a and b. A bag is the list of its members, in any order.</summary>
internal sealed record BagStore(int[] S, int[] T, int A, int B)
{
    private static readonly int[] Keys = [0, 1, 2];

    /// <summary>All lists of up to three of three keys.</summary>
    public static int[][] Lists { get; } =
        [.. Enumerable.Range(0, 4).SelectMany(length => Enumerable.Range(0, length).Aggregate(
            (IEnumerable<int[]>)[[]], (lists, _) => lists.SelectMany(_ => Keys, (list, key) => (int[])[.. list, key])))];

    public static BagStore[] Small { get; } =
        [.. from s in Lists.Where(IsSorted) from t in Lists.Where(IsSorted) from a in Keys from b in Keys
            select new BagStore(s, t, a, b)];

    /// <summary>A variable that the query does not have may be anything.</summary>
    public static BagStore Of(Model model)
    {
        Binding? Find(string name) => model.Store.AsEnumerable().FirstOrDefault(binding => binding.Variable == name);
        int[] Bag(string name) =>
            [.. Find(name)?.Bag.AsEnumerable().Single().Members.AsEnumerable().Select(member => (int)member) ?? []];
        return new(Bag("S"), Bag("T"), Find("a")?.Value ?? 0, Find("b")?.Value ?? 0);
    }

    private static bool IsSorted(int[] list) => list.SequenceEqual(list.Order());
}

/// <summary>A random term or fact on a <see cref="BagStore"/>, with a semantics that shares no code with the product.</summary>
internal sealed record RandomBags<T>(string Text, Func<BagStore, T> Value)
{
    public override string ToString() => Text;
}

internal static class BagGenerators
{
    private static readonly Gen<RandomBags<int>> Keys = OneOf<int>(
        new("a", store => store.A), new("b", store => store.B), new("a", store => store.A), new("a + 1", store => store.A + 1),
            new("1", _ => 1));

    public static Gen<RandomBags<int[]>> Terms(int depth) =>
        depth == 0
            ? Gen.OneOf(
                Gen.Const(new RandomBags<int[]>("S", store => store.S)),
                Gen.Const(new RandomBags<int[]>("T", store => store.T)),
                Keys.Array[0, 2].Select(keys =>
                    new RandomBags<int[]>($"{{{string.Join(", ", keys.AsEnumerable())}}}", store =>
                        keys.Convert(key => key.Value(store)))))
            : Gen.OneOf(Terms(0), Gen.Select(Terms(depth - 1), Terms(depth - 1), Gen.Int[0, 3], Joined));

    public static Gen<RandomBags<bool>> Facts(int depth) =>
        depth == 0
            ? Gen.Select(Terms(2), Terms(1), Keys, Gen.Int[0, 8], Fact)
            : Gen.Select(Facts(depth - 1), Facts(depth - 1), Gen.Int[0, 4], (one, other, kind) => kind switch
            {
                0 => new($"({one} | {other})", store => one.Value(store) || other.Value(store)),
                1 => new($"(not ({one}))", store => !one.Value(store)),
                2 => new($"({one} xor {other})", store => one.Value(store) != other.Value(store)),
                _ => one,
            });

    public static Gen<RandomBags<T>> OneOf<T>(params RandomBags<T>[] choices) =>
        Gen.Int[0, choices.Length - 1].Select(at => choices[at]);

    public static bool AreEqual(int[] one, int[] other) => one.Order().SequenceEqual(other.Order());

    private static int Count(int[] bag, int key) => bag.Count(member => member == key);

    private static RandomBags<int[]> Joined(RandomBags<int[]> one, RandomBags<int[]> other, int kind)
    {
        RandomBags<int[]> By(string text, Func<int, int, int> count) =>
            new(text, store => (one.Value(store), other.Value(store)) is var (left, right)
                ? [.. left.Union(right).SelectMany(key => Enumerable.Repeat(key, count(Count(left, key), Count(right, key))))]
                : []);
        return kind switch
        {
            0 => By($"({one} + {other} + {{}})", (m, n) => m + n),
            1 => By($"({one} + {{}} - {other})", (m, n) => Math.Max(0, m - n)),
            2 => By($"union({one}, {other})", Math.Max),
            _ => By($"inter({one}, {other})", Math.Min),
        };
    }

    /// <summary>Each side shows that it is a bag.</summary>
    private static RandomBags<bool> Fact(RandomBags<int[]> one, RandomBags<int[]> other, RandomBags<int> key, int kind)
    {
        RandomBags<bool> By(string relation, Func<int[], int[], bool> holds) =>
            new($"{{}} + {one} {relation} {{}} + {other}", store => holds(one.Value(store), other.Value(store)));
        return kind switch
        {
            0 => By("=", AreEqual),
            1 => By("!=", (left, right) => !AreEqual(left, right)),
            2 => By("subset", (left, right) => left.All(member => Count(left, member) <= Count(right, member))),
            3 => By("<", (left, right) => left.All(low => right.All(high => low < high))),
            4 => By("<=", (left, right) => left.All(low => right.All(high => low <= high))),
            5 => new($"{key} in {one}", store => one.Value(store).Contains(key.Value(store))),
            6 => new($"{key} notin {one}", store => !one.Value(store).Contains(key.Value(store))),
            7 => new($"{{}} + {one} is set", store => one.Value(store).All(member => Count(one.Value(store), member) == 1)),
            _ => new($"{key} <= b", store => key.Value(store) <= store.B),
        };
    }
}
