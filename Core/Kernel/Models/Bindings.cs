using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Kernel.Models;

/// <summary>
/// What the model checker knows of its unknowns. Values are natural numbers and unknowns are negative. An unknown that
/// stays open can take a value that occurs nowhere, so disequalities wait here and nothing has to be enumerated.
/// </summary>
/// <param name="Images">At index <c>~u</c>, a value or the representative of the unknown <c>u</c>.</param>
/// <param name="Apart">Disequalities that still have an unknown.</param>
internal readonly record struct Bindings(int[] Images, Literal[] Apart)
{
    public static Bindings Open(int unknowns) =>
        new(unknowns == 0 ? [] : Array.ConvertAll(Terms.Range(0, unknowns), i => ~i), []);

    public int this[int term] => term < 0 ? Images[~term] : term;

    public Bindings? Assume(Relation relation, int a, int b)
    {
        (a, b) = (Math.Max(this[a], this[b]), Math.Min(this[a], this[b]));
        if (a == b || b >= 0)
        {
            return (a == b) == (relation == Relation.Equal) ? this : null;
        }

        if (relation == Relation.Distinct)
        {
            return this with { Apart = [.. Apart, Literal.Distinct(a, b)] };
        }

        // The earlier unknown survives, so the unknowns of a call never point to those of its clause.
        int[] images = [.. Images];
        images.AsSpan().Replace(b, a);
        if (Apart.Length == 0)
        {
            return this with { Images = images };
        }

        var apart = Literal.Map(Apart, term => term == b ? a : term);
        return Array.Exists(apart, l => l.A == l.B) ? null : new Bindings(images, Array.FindAll(apart, l => l.HasBound));
    }

    /// <summary>Assumes the = and ≠ among the literals.</summary>
    public Bindings? Assume(Literal[] literals)
    {
        Bindings? result = this;
        foreach (var literal in literals)
        {
            result = literal.IsBinary ? result?.Assume(literal.Relation, literal.A, literal.B) : result;
        }

        return result;
    }

    public Bindings? Equate(int[] these, int[] those)
    {
        Bindings? result = this;
        for (var i = 0; result is not null && i < these.Length; i++)
        {
            result = result.Value.Assume(Relation.Equal, these[i], those[i]);
        }

        return result;
    }
}
