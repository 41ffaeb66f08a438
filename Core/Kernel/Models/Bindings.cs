namespace Cslid.Core.Kernel.Models;

/// <summary>
/// What the model checker knows of its unknowns. An unknown that stays open can take an address that occurs nowhere,
/// so disequalities wait here and nothing has to be enumerated.
/// </summary>
/// <param name="Images">For each unknown, an address or the unknown that represents it.</param>
/// <param name="Apart">Disequalities that still have an unknown.</param>
internal readonly record struct Bindings(Value[] Images, Literal<Value>[] Apart)
{
    public static Bindings Open(int unknowns) => new(Arrays.Range(0, unknowns).Convert(Value.Unknown), []);

    public Value this[Value value] => value.IsUnknown ? Images[value.Index] : value;

    public Bindings? Assume(Relation relation, Value a, Value b)
    {
        (_, a, b) = Literal<Value>.Equal(this[a], this[b]);
        if (a == b || !b.IsUnknown)
        {
            return (a == b) == (relation == Relation.Equal) ? this : null;
        }

        if (relation == Relation.Distinct)
        {
            return this with { Apart = [.. Apart, Literal<Value>.Distinct(a, b)] };
        }

        // The earlier unknown survives, so the unknowns of a call never point to those of its clause.
        Value[] images = [.. Images];
        images.AsSpan().Replace(b, a);
        if (Apart.Length == 0)
        {
            return this with { Images = images };
        }

        var apart = Literal<Value>.Map(Apart, term => term == b ? a : term);
        return Array.Exists(apart, l => l.A == l.B) ? null : new Bindings(images, Array.FindAll(apart, l => l.HasBound));
    }

    /// <summary>Assumes the = and ≠ among the literals.</summary>
    public Bindings? Assume(Literal<Value>[] literals)
    {
        Bindings? result = this;
        foreach (var literal in literals)
        {
            result = literal.IsBinary ? result?.Assume(literal.Relation, literal.A, literal.B) : result;
        }

        return result;
    }

    public Bindings? Equate(Value[] these, Value[] those)
    {
        Bindings? result = this;
        for (var i = 0; result is not null && i < these.Length; i++)
        {
            result = result.Value.Assume(Relation.Equal, these[i], those[i]);
        }

        return result;
    }
}
