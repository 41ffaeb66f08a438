namespace Cslid.Core.Models;

/// <summary>
/// A union-find on locations, by weight and with an undo trail. Each class also knows which others it differs from, and whether it is
/// allocated or must not be.
/// </summary>
internal sealed class LocationUnionFind
{
    private readonly List<Class> classes = [new(0, 1, IsAllocated: false, IsOutside: true, null)];
    private readonly Stack<(int Index, Class Before)> trail = [];

    /// <summary>The number of variables, with nil.</summary>
    public int Count => classes.Count;

    public int Changes => trail.Count;

    public void Add() => classes.Add(new(classes.Count, 1, false, false, null));

    public void Undo(int count, int changes)
    {
        while (trail.Count > changes)
        {
            var (index, before) = trail.Pop();
            classes[index] = before;
        }

        classes.RemoveRange(count, classes.Count - count);
    }

    /// <summary>The same number for variables that are equal.</summary>
    public int Find(TermId variable)
    {
        var index = variable.Code;
        while (classes[index].Parent != index)
        {
            index = classes[index].Parent;
        }

        return index;
    }

    /// <summary>↓ stands for a new cell at that address. After false, the caller must undo.</summary>
    public bool Assume(Literal literal)
    {
        var (a, b) = (Find(literal.A), Find(literal.B));
        var (one, other) = (classes[a], classes[b]);
        return literal.Relation switch
        {
            Relation.Equal => a == b || (one.Weight < other.Weight ? Union(a, b) : Union(b, a)),
            Relation.Distinct => a != b && Change(a, one.ApartFrom(literal.B)) && Change(b, other.ApartFrom(literal.A)),
            Relation.Down => !one.IsAllocated && !one.IsOutside && Change(a, one with { IsAllocated = true }),
            _ => !one.IsAllocated && Change(a, one with { IsOutside = true }),
        };
    }

    private bool Union(int light, int heavy)
    {
        var (one, other) = (classes[light], classes[heavy]);
        if (one.IsAllocated ? other.IsAllocated || other.IsOutside : one.IsOutside && other.IsAllocated)
        {
            return false;
        }

        var apart = other.Apart;
        for (var link = one.Apart; link is not null; link = link.Next)
        {
            if (Find(link.Variable) == heavy)
            {
                return false;
            }

            apart = new(link.Variable, apart);
        }

        var (isAllocated, isOutside) = (one.IsAllocated || other.IsAllocated, one.IsOutside || other.IsOutside);
        return Change(light, one with { Parent = heavy })
            && Change(heavy, new(heavy, one.Weight + other.Weight, isAllocated, isOutside, apart));
    }

    private bool Change(int index, Class changed)
    {
        trail.Push((index, classes[index]));
        classes[index] = changed;
        return true;
    }

    /// <summary>Its weight counts its members and its disequalities, so that a union walks the shorter list.</summary>
    private readonly record struct Class(int Parent, int Weight, bool IsAllocated, bool IsOutside, ApartList? Apart)
    {
        public Class ApartFrom(TermId variable) => this with { Weight = Weight + 1, Apart = new(variable, Apart) };
    }

    private sealed record ApartList(TermId Variable, ApartList? Next);
}
