using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Search;

/// <summary>A model of one side of a cut, and the variables whose values matter to it.</summary>
internal sealed record Half(Memory Memory, HashSet<int> Variables);

/// <summary>Joins models of the two sides of a cut.</summary>
internal static class Halves
{
    /// <summary>
    /// The heaps side by side, the first one's cells first, sharing only the values of common variables. That is a model of
    /// the antecedent unless literals come with it: each an = on which the halves differ, or a ↓ about the single atom.
    /// </summary>
    public static (Memory Memory, List<Literal> Clashes) Join(Goal goal, Half first, Half rest)
    {
        var (one, other, clashes) = (first.Memory, rest.Memory, new List<Literal>());
        var (nameInOne, nameInOther) = (new Dictionary<int, int>(), new Dictionary<int, int>());
        foreach (var term in first.Variables.Where(rest.Variables.Contains).Append(Terms.Nil).Order())
        {
            goal.Context.Meter.Scan(one.Cells.Length + other.Cells.Length);
            nameInOne.TryAdd(one.Store[term], term);
            nameInOther.TryAdd(other.Store[term], term);
            var (a, b) = (nameInOne[one.Store[term]], nameInOther[other.Store[term]]);
            if (one.Allocates(one.Store[term]) && other.Allocates(other.Store[term]))
            {
                clashes.Add(Literal.Down(term));
            }

            if (a != b)
            {
                clashes.Add(a < b ? Literal.Equal(term, a) : Literal.Distinct(term, b));
            }
        }

        if (clashes.Count > 0)
        {
            return (one, clashes);
        }

        var offset = one.HighestValue;
        int Moved(int value) => nameInOther.TryGetValue(value, out var term) ? one.Store[term] : value + offset;
        var store = Terms.Map(Terms.Identity(goal.Sequent.Highest), variable => variable == Terms.Nil
            || first.Variables.Contains(variable)
                ? one.Store[variable]
            : rest.Variables.Contains(variable) ? Moved(other.Store[variable])
            : Terms.Unset);
        var joined = new Memory(store, [.. one.Cells, .. Atom.Map(other.Cells, Moved)]).Covering(goal.Sequent.Highest);
        return (joined, [.. goal.Left.Pure.Select(literal => Clash(joined, literal, nameInOne)).OfType<Literal>()]);
    }

    /// <summary>
    /// Each half respects the literals on its own variables, so a broken one involves a chance alias of a common variable.
    /// </summary>
    private static Literal? Clash(Memory joined, Literal literal, Dictionary<int, int> commonNames)
    {
        var (relation, a, b) = literal;
        var holds = literal.IsBinary
            ? joined.Store[a] == joined.Store[b] == (relation == Relation.Equal)
            : joined.Allocates(joined.Store[a]) == (relation == Relation.Down);
        return holds ? null
            : relation == Relation.Down ? Literal.Down(a)
            : Literal.Equal(commonNames.GetValueOrDefault(joined.Store[a], b) is var name && name == a ? b : a, name);
    }
}
