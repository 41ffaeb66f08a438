namespace Cslid;

/// <summary>A variable, or nil. The default value is nil.</summary>
public readonly record struct Term
{
    private readonly string? name;

    private Term(string name) => this.name = name;

    /// <summary>The value that is never allocated.</summary>
    public static Term Nil => default;

    /// <summary>Whether this is nil.</summary>
    public bool IsNil => name is null;

    /// <summary>The variable's name, or <c>nil</c>.</summary>
    public string Name => name ?? "nil";

    /// <summary>The variable of that name. A variable may be called <c>nil</c> without being nil.</summary>
    public static Term Variable(string name) => new(name);

    /// <summary>The variable of that name.</summary>
    public static implicit operator Term(string name) => new(name);

    /// <summary>The term in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
