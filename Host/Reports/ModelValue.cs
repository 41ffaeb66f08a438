using System.Numerics;

namespace Cslid.Host;

/// <summary>What a variable or a field of a model holds: an integer, or else a location, of which 0 is nil.</summary>
internal readonly record struct ModelValue(int Location, BigInteger? Number)
{
    public bool IsNil => Number is null && Location == 0;

    public bool IsPointer => Number is null && Location != 0;

    /// <summary>As JSON has it, where nil is 0.</summary>
    public string Digits => Number is { } number ? $"{number}" : $"{Location}";

    public static ModelValue Of(Binding binding) => Of(binding.Value, binding.Number);

    public static ModelValue[] FieldsOf(Cell cell)
    {
        var fields = new ModelValue[cell.Fields.Count];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = Of(cell.Fields[i], cell.Number(i));
        }

        return fields;
    }

    public override string ToString() => IsNil ? "nil" : Digits;

    private static ModelValue Of(int location, Option<BigInteger> number) =>
        number.IsSome ? new(0, number.IfNone(BigInteger.Zero)) : new(location, null);
}
