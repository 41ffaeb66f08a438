using LanguageExt;

namespace Cslid;

/// <summary>How a <see cref="Condition"/> joins its operands.</summary>
public enum Connective
{
    /// <summary>All of any number hold.</summary>
    And,

    /// <summary>Some of any number holds.</summary>
    Or,

    /// <summary>The one operand fails.</summary>
    Not,

    /// <summary>The first of two fails, or the second holds.</summary>
    Implies,

    /// <summary>Both of two hold, or neither.</summary>
    Iff,

    /// <summary>Exactly one of two holds.</summary>
    Xor,

    /// <summary>The second of three holds if the first does, and otherwise the third.</summary>
    IfThenElse,
}

/// <summary>A Boolean combination of comparisons and other conditions. It has no <c>down</c> or <c>up</c>.</summary>
public sealed record Condition : Constraint
{
    internal Condition(Connective connective, Constraint[] operands) => (Connective, Parts) = (connective, operands);

    /// <summary>How the operands are joined.</summary>
    public Connective Connective { get; }

    /// <summary>The operands, in their written order.</summary>
    public Arr<Constraint> Operands => new(Parts);

    internal Constraint[] Parts { get; }

    /// <summary><c>a &amp; b &amp; …</c>, which is true if there is no operand.</summary>
    public static Condition And(params IEnumerable<Constraint> operands) => new(Connective.And, [.. operands]);

    /// <summary><c>a | b | …</c>, which is false if there is no operand.</summary>
    public static Condition Or(params IEnumerable<Constraint> operands) => new(Connective.Or, [.. operands]);

    /// <summary><c>not (operand)</c>.</summary>
    public static Condition Not(Constraint operand) => new(Connective.Not, [operand]);

    /// <summary><c>premise => conclusion</c>.</summary>
    public static Condition Implies(Constraint premise, Constraint conclusion) => new(Connective.Implies, [premise, conclusion]);

    /// <summary><c>left &lt;=> right</c>.</summary>
    public static Condition Iff(Constraint left, Constraint right) => new(Connective.Iff, [left, right]);

    /// <summary><c>left xor right</c>.</summary>
    public static Condition Xor(Constraint left, Constraint right) => new(Connective.Xor, [left, right]);

    /// <summary><c>ite(test, yes, no)</c>.</summary>
    public static Condition IfThenElse(Constraint test, Constraint yes, Constraint no) => new(Connective.IfThenElse, [test, yes, no]);

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(Condition? other) => other is not null && Connective == other.Connective && Parts.SequenceEqual(other.Parts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Connective, Parts.Length, Parts.FirstOrDefault());
}
