using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Models;

/// <summary>A model of one side of a separating conjunction, and the variables whose values matter to it.</summary>
internal sealed record PartialModel(Memory Memory, VariableSet Variables);

/// <summary>Joins models of the two sides of a separating conjunction.</summary>
internal static class ModelComposition
{
    /// <summary>
    /// The heaps side by side, the first one's cells first, sharing only the values of common variables. That is a model of
    /// the antecedent unless literals come with it: each an = on which the halves differ, or a ↓ about the first side.
    /// </summary>
    public static (Memory Memory, List<Literal> Clashes) Join(Goal goal, PartialModel first, PartialModel rest)
    {
        var (one, other, clashes) = (first.Memory, rest.Memory, new List<Literal>());
        var (nameInOne, nameInOther) = (new Dictionary<Address, TermId>(), new Dictionary<Address, TermId>());
        var terms = TermId.UpTo(goal.Sequent.Highest);
        foreach (var term in terms.Keep(term => term.IsNil || (first.Variables.Contains(term) && rest.Variables.Contains(term))))
        {
            goal.Context.Meter.Scan(one.Cells.Length + other.Cells.Length);
            nameInOne.TryAdd(one[term], term);
            nameInOther.TryAdd(other[term], term);
            var (a, b) = (nameInOne[one[term]], nameInOther[other[term]]);
            if (one.Allocates(one[term]) && other.Allocates(other[term]))
            {
                clashes.Add(Literal.Down(term));
            }

            if (a != b)
            {
                clashes.Add(a.Code < b.Code ? Literal.Equal(term, a) : Literal.Distinct(term, b));
            }
        }

        if (clashes.Count > 0)
        {
            return (one, clashes);
        }

        var offset = one.HighestAddress();
        Address Moved(Address value) => nameInOther.TryGetValue(value, out var term) ? one[term] : new(value.Code + offset);
        Address? ValueOf(TermId variable) =>
            first.Variables.Contains(variable) ? one[variable]
            : rest.Variables.Contains(variable) ? Moved(other[variable])
            : null;
        var taken = terms.Convert(variable => ValueOf(variable) ?? Address.Nil);
        var joined =
            new Memory(taken, [.. one.Cells, .. Atom<Address>.Map(other.Cells, Moved)]).WithStore(goal.Sequent.Highest, ValueOf);
        return (joined,
            [.. goal.Left.Pure.Gather(literal => Clash(joined, literal, nameInOne) is { } clash ? [clash] : (Literal[])[])]);
    }

    /// <summary>
    /// Each half respects the literals on its own variables, so a broken one involves a chance alias of a common variable.
    /// </summary>
    private static Literal? Clash(Memory joined, Literal literal, Dictionary<Address, TermId> commonNames)
    {
        var (relation, a, b) = literal;
        var holds = literal.IsBinary
            ? joined.Agrees(literal)
            : joined.Allocates(joined[a]) == (relation == Relation.Down);
        return holds ? null
            : relation == Relation.Down ? Literal.Down(a)
            : Literal.Equal(commonNames.GetValueOrDefault(joined[a], b) is var name && name == a ? b : a, name);
    }
}
