namespace Cslid.Core.Kernel.Models;

/// <summary>
/// What the model checker knows of its unknowns. An unknown that stays open can take an address that occurs nowhere,
/// so disequalities wait here and nothing has to be enumerated.
/// </summary>
/// <param name="Images">For each unknown, an address or the unknown that represents it.</param>
/// <param name="Apart">Disequalities that still have an unknown.</param>
internal readonly record struct Bindings(Value[] Images, Literal<Value>[] Apart)
{
    private static readonly Bindings[] Few = Arrays.Range(0, 16).Convert(Make);

    public static Bindings Open(int unknowns) => unknowns < Few.Length ? Few[unknowns] : Make(unknowns);

    public Value this[Value value] => value.IsUnknown ? Images[value.Index] : value;

    public Bindings? Assume(Relation relation, Value a, Value b)
    {
        if (relation == Relation.Equal)
        {
            return Equate([a], [b]);
        }

        var apart = Literal<Value>.Distinct(this[a], this[b]);
        return apart.A == apart.B ? null : apart.HasBound ? this with { Apart = [.. Apart, apart] } : this;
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

    /// <summary>Assumes that each value equals the other at its position. The images are copied at most once.</summary>
    public Bindings? Equate(ReadOnlySpan<Value> these, ReadOnlySpan<Value> those)
    {
        var result = this;
        for (var i = 0; i < these.Length; i++)
        {
            // The earlier unknown survives, so the unknowns of a call never point to those of its clause.
            var (_, a, b) = Literal<Value>.Equal(result[these[i]], result[those[i]]);
            if (a != b && !b.IsUnknown)
            {
                return null;
            }

            if (a != b)
            {
                result = result.Images == Images ? this with { Images = [.. Images] } : result;
                System.Runtime.InteropServices.MemoryMarshal.Cast<Value, int>(result.Images.AsSpan()).Replace(b.Code, a.Code);
            }
        }

        return Apart.Length == 0 || result.Images == Images ? result : result.WithApartRenamed();
    }

    private static Bindings Make(int unknowns) => new(Arrays.Range(0, unknowns).Convert(Value.Unknown), []);

    private Bindings? WithApartRenamed()
    {
        var self = this;
        var apart = Literal<Value>.Map(Apart, term => self[term]);
        return apart.Any(l => l.A == l.B) ? null : new Bindings(Images, apart.Keep(l => l.HasBound));
    }
}
