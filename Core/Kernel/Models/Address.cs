namespace Cslid.Core.Kernel.Models;

/// <summary>A location of a model, allocated or not. The default value is nil.</summary>
internal readonly record struct Address : IOperand<Address>
{
    /// <summary>Locations from here up occur in no model. The model checker takes its new ones from there.</summary>
    public const int FirstSpare = 1 << 30;

    public Address(int number) => Code = number >= 0 ? number : throw new OverflowException();

    public static Address Nil => default;

    public int Code { get; }

    public bool IsNil => Code == 0;

    public bool IsSpare => Code >= FirstSpare;

    public override int GetHashCode() => Code;

    public override string ToString() => $"{Code}";
}

/// <summary>What the model checker has for a term: an address, or one of its unknowns.</summary>
internal readonly record struct Value : IOperand<Value>
{
    private Value(int code) => Code = code;

    public int Code { get; }

    public bool IsUnknown => Code < 0;

    /// <summary>The position of an unknown among the others.</summary>
    public int Index => ~Code;

    public Address? Address => IsUnknown ? null : new(Code);

    public static Value Of(Address address) => new(address.Code);

    public static Value Unknown(int index) => new(~index);

    public override int GetHashCode() => Code;

    public override string ToString() => IsUnknown ? $"?{Index}" : $"{Code}";
}
