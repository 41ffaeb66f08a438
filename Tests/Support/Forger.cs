using System.Text.Json.Nodes;

namespace Cslid.Tests;

/// <summary>Edits the structure of evidence, without knowing what it means.</summary>
internal sealed class Forger(int seed)
{
    private static readonly long[] Extremes = [int.MinValue, int.MinValue + 1, int.MaxValue,
        1 << 30, 1 << 24, -(1 << 25), 65_000, -65_001, 1L << 40];

    private readonly Random random = new(seed);

    /// <summary>A copy with one or two edits.</summary>
    public string Forge(JsonObject evidence)
    {
        var copy = evidence.DeepClone().AsObject();
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            // Small members get a share of their own, or the table would be lost among the nodes.
            var members = copy.Select(member => Lists(member.Value).ToList()).Where(lists => lists.Count > 1).ToList();
            var lists = members.Count > 0 && random.Next(3) == 0 ? Pick(members) : Lists(copy["nodes"] ?? copy).ToList();
            Edit(Pick(lists));
        }

        return copy.ToJsonString();
    }

    private static IEnumerable<JsonArray> Lists(JsonNode? node) =>
        node switch
        {
            JsonArray list => list.SelectMany(Lists).Prepend(list),
            JsonObject members => members.SelectMany(member => Lists(member.Value)),
            _ => [],
        };

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private void Edit(JsonArray list)
    {
        var (one, other) = (random.Next(list.Count), random.Next(list.Count));
        if (list.Count == 0)
        {
            list.Add(random.Next(2));
            return;
        }

        var item = list[one]?.DeepClone();
        switch (random.Next(20))
        {
            case 0:
                list[one] = Pick(Extremes);
                break;
            case 1 when item is not JsonObject && (item?.ToJsonString().Length ?? 0) < 40:
                Array.ForEach(new int[2000], _ => list.Add(item?.DeepClone()));
                break;
            case < 4:
                list.Insert(other, item);
                break;
            case < 6:
                list.RemoveAt(one);
                break;
            case < 9:
                (list[one], list[other]) = (list[other]?.DeepClone(), item);
                break;
            case < 13 when item is JsonValue value && value.TryGetValue<int>(out var number) && Math.Abs((long)number) < 100:
                list[one] = number + random.Next(-1, 2);
                break;
            default:
                list[other] = item;
                break;
        }
    }
}
