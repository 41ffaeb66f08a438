using System.Numerics;

namespace Cslid.Host;

/// <summary>What a variable or a field of a model holds: an integer, a bag, or else a location, of which 0 is nil.</summary>
internal readonly record struct ModelValue(int Location, BigInteger? Number)
{
    /// <summary>Those of a bag, with their repeats.</summary>
    public ModelValue[]? Members { get; private init; }

    public bool IsLocation => Number is null && Members is null;

    public bool IsNil => IsLocation && Location == 0;

    public bool IsPointer => IsLocation && Location != 0;

    /// <summary>As JSON has it, where nil is 0.</summary>
    public string Digits =>
        Members is { } members ? $"[{string.Join(',', members.Select(member => member.Digits))}]"
        : Number is { } number ? $"{number}"
        : $"{Location}";

    public static ModelValue Of(Binding binding) => binding.Bag.Case is BagValue bag
        ? Bag(bag.Members.AsEnumerable().Select(member => bag.HasIntegers ? new ModelValue(0, member) : new((int)member, null)))
        : Of(binding.Value, binding.Number);

    public static ModelValue Bag(IEnumerable<ModelValue> members) => new(0, null) { Members = [.. members] };

    public static ModelValue[] FieldsOf(Cell cell)
    {
        var fields = new ModelValue[cell.Fields.Count];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = Of(cell.Fields[i], cell.Number(i));
        }

        return fields;
    }

    public override string ToString() => Members is { } members ? $"{{{string.Join(", ", members)}}}" : IsNil ? "nil" : Digits;

    private static ModelValue Of(int location, Option<BigInteger> number) =>
        number.IsSome ? new(0, number.IfNone(BigInteger.Zero)) : new(location, null);
}
