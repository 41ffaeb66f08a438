using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// The cells that the search gives to a <c>true</c> of the antecedent. They have a tag that no formula has, so only another
/// <c>true</c> can take them, and no other cell makes a better countermodel.
/// </summary>
internal static class JunkCells
{
    private static Symbol Tag => Symbol.Tag(int.MaxValue);

    public static Atom<Address> At(Address address) => new(Tag, [address]);

    /// <summary>The terms that a ↓ of the formula or of one of its atoms speaks of.</summary>
    public static IEnumerable<TermId> Wanted(Formula formula) =>
        formula.Pure.Concat(formula.Atoms.SelectMany(atom => atom.Marks)).Where(literal => literal.IsDown)
            .Select(literal => literal.A);

    public static Memory Without(Memory memory, Func<Address, bool> isDropped) =>
        memory with { Cells = memory.Cells.Keep(cell => cell.Symbol != Tag || !isDropped(cell.Args[0])) };

    /// <summary>
    /// A countermodel in the problem's own cells: with no junk if that will do, else with junk of a kind that the problem
    /// has, else of a width that it lacks. Nothing, if the input allows only some kinds and none of them refutes the goal.
    /// </summary>
    public static Memory? Disguised(Problem problem, Memory memory, Func<Memory, bool> refutes)
    {
        if (!memory.Cells.Any(cell => cell.Symbol == Tag))
        {
            return memory;
        }

        Memory As((Symbol Tag, int Width) kind)
        {
            var last = memory.HighestAddress();
            Atom<Address> Filled(Address at) => new(kind.Tag, [at, .. new int[kind.Width].Convert(_ => new Address(++last))]);
            return memory with { Cells = memory.Cells.Convert(cell => cell.Symbol == Tag ? Filled(cell.Args[0]) : cell) };
        }

        var kinds = problem.Kinds ?? KindsIn(problem);
        var wider = (Untagged(problem), kinds.Select(kind => kind.Width).DefaultIfEmpty().Max() + 1);
        return (problem.Kinds ?? [.. kinds, wider]).Select(As).Prepend(Without(memory, _ => true)).FirstOrDefault(refutes);
    }

    /// <summary>The kinds of cell that the problem mentions.</summary>
    public static (Symbol Tag, int Width)[] KindsIn(Problem problem)
    {
        var clauses = problem.Signature.Predicates.SelectMany(predicate => predicate.Clauses, (_, clause) => clause.Body);
        var atoms = Sequent.FormulasOf(problem.Written).Concat(clauses).SelectMany(formula => formula.Atoms);
        return [.. atoms.Where(atom => atom.IsCell).Select(cell => (cell.Symbol, cell.Args.Length - 1)).Distinct()];
    }

    public static Symbol Untagged(Problem problem) => Symbol.Tag(Array.IndexOf(problem.Tags, null));
}
