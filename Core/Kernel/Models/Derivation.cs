using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>
/// The unfolding by which a model satisfies a formula, with every value filled in. Checking it takes linear time,
/// where finding it may take exponential time. Steps with no cell below them may be shared.
/// </summary>
/// <param name="Steps">Each after its children.</param>
/// <param name="Roots">The step of each call of the formula.</param>
internal sealed record Derivation(Derivation.Step[] Steps, int[] Roots)
{
    /// <summary>Whether this shows that the model satisfies the formula, which has no bound variable, ↓ or marked atom.</summary>
    public bool Shows(Signature signature, Formula formula, Memory memory, Meter meter)
    {
        var unclaimed = new HashSet<Atom<Address>>();
        foreach (var cell in memory.Cells)
        {
            meter.Scan(4);
            unclaimed.Add(cell);
        }

        var (sizes, isClaimed) = (new int[Steps.Length], new bool[Steps.Length]);

        // The number of cells under a ground formula, or -1. A cell, and a step that has cells, is claimed only once.
        int Claim(Formula body, Func<TermId, Address> valueOf, ReadOnlySpan<int> children, int before)
        {
            var (size, next) = (0, 0);
            foreach (var atom in body.Atoms)
            {
                if (atom.IsTrue && atom.IsBare)
                {
                    continue;
                }

                if (atom.IsCell
                    ? !unclaimed.Remove(atom.Into(valueOf))
                    : next >= children.Length || !Fits(atom, valueOf, children[next], before))
                {
                    return -1;
                }

                size += atom.IsCell ? 1 : sizes[children[next]];
                if (atom.IsCall)
                {
                    isClaimed[children[next]] = sizes[children[next++]] > 0;
                }
            }

            foreach (var literal in body.Pure)
            {
                size = Holds(literal.Map(valueOf)) ? size : -1;
            }

            return size;
        }

        // A step before this one has been checked, so it has its predicate's arity.
        bool Fits(Atom call, Func<TermId, Address> valueOf, int child, int before)
        {
            var fits = child >= 0 && child < before && !isClaimed[child] && call.IsBare && call.Symbol == Steps[child].Symbol;
            for (var i = 0; fits && i < call.Args.Length; i++)
            {
                fits = valueOf(call.Args[i]) == Steps[child].Args.Span[i];
            }

            return fits;
        }

        bool IsAllocated(Address address) => memory.Cells.Any(cell => cell.Args[0] == address);

        bool Holds(Literal<Address> literal) =>
            literal.Relation switch
            {
                Relation.Equal => literal.A == literal.B,
                Relation.Distinct => literal.A != literal.B,
                Relation.Up => !IsAllocated(literal.A),
                _ => false,
            };

        for (var i = 0; i < Steps.Length; i++)
        {
            var (symbol, args, clause, locals, children) = Steps[i];
            meter.Tick(1 + children.Length);
            var clauses = signature.Defines(symbol) ? signature[symbol].Clauses : [];
            Address ValueOf(TermId term) =>
                term.IsFree ? args.Span[term.Code - 1] : term.IsBound ? locals.Span[term.BoundIndex] : default;
            if (
                clause < 0
                || clause >= clauses.Length
                || args.Length != signature[symbol].Arity
                || locals.Length != clauses[clause].Locals
                || (sizes[i] = Claim(clauses[clause].Body, ValueOf, children.Span, i)) < 0
            )
            {
                return false;
            }
        }

        var claimed = formula.HasBound ? -1 : Claim(formula, term => memory[term], Roots, Steps.Length);
        return claimed == memory.Cells.Length || (claimed >= 0 && formula.HasTrue);
    }

    /// <summary>A call on values, unfolded by a clause whose existentials have the given values.</summary>
    internal readonly record struct Step(
        Symbol Symbol, ReadOnlyMemory<Address> Args, int Clause, ReadOnlyMemory<Address> Locals, ReadOnlyMemory<int> Children);
}
