using System.Numerics;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>The unfolding by which an <see cref="IntegerMemory"/> satisfies an antecedent. It is checked in one pass.</summary>
/// <param name="Steps">One for each call that is no condition, in preorder.</param>
internal sealed record Unrolling(Unrolling.Step[] Steps)
{
    /// <summary>Whether this shows that a model which passed the gate satisfies the antecedent of a goal.</summary>
    public bool Shows(Signature signature, Formula antecedent, IntegerMemory memory, Meter meter)
    {
        var (isClaimed, calls) = (new bool[memory.Cells.Length], new Stack<(Symbol Symbol, BigInteger[] Args)>());
        meter.Scan(isClaimed.Length);

        bool Claim(Symbol tag, BigInteger[] values) =>
            memory.PositionOf(values[0]) is { } at
            && !isClaimed[at]
            && memory.Cells[at].Tag == tag
            && memory.Cells[at].Values.AsSpan().SequenceEqual(values)
            && (isClaimed[at] = true);

        bool Holds(Relation relation, BigInteger a, BigInteger b) =>
            relation switch
            {
                Relation.Equal => a == b,
                Relation.Distinct => a != b,
                _ => memory.PositionOf(a).HasValue == (relation == Relation.Down),
            };

        // Checks the pure part, claims the cells, and leaves the calls for later steps.
        bool Enter(Formula body, BigInteger[] args, BigInteger[] locals)
        {
            meter.Tick(1 + (body.Size / 16));
            var binding = Clause.Binding(args, locals);
            Func<TermId, BigInteger> valueOf = term => IntegerMemory.Charged(binding(term), meter);
            for (var i = body.Atoms.Length - 1; i >= 0; i--)
            {
                var (atom, values) = (body.Atoms[i], body.Atoms[i].Args.Convert(valueOf));
                if ((!atom.IsBare && !atom.IsTrue) || (atom.IsCell && !Claim(atom.Symbol, values)))
                {
                    return false;
                }

                if (signature.IsCondition(atom))
                {
                    if (!signature[atom.Symbol].Condition!.Holds(values, meter))
                    {
                        return false;
                    }
                }
                else if (atom.IsCall)
                {
                    calls.Push((atom.Symbol, values));
                }
            }

            return body.Pure.All(literal => Holds(literal.Relation, valueOf(literal.A), valueOf(literal.B)))
                && body.Comparisons.All(comparison => comparison.Holds(valueOf));
        }

        bool Follow(Step step) =>
            calls.TryPop(out var call)
            && signature[call.Symbol].Clauses is var clauses
            && clauses.HasIndex(step.Clause)
            && step.Locals.Length == clauses[step.Clause].Locals
            && Enter(clauses[step.Clause].Body, call.Args, step.Locals);

        return !antecedent.HasBound
            && Enter(antecedent, memory.Store[1..], [])
            && Steps.All(Follow)
            && calls.Count == 0
            && (antecedent.HasTrue ? SharesOut(antecedent, memory, isClaimed) : !isClaimed.AsSpan().Contains(false));
    }

    /// <summary>
    /// Whether the marks of each <c>true</c> hold, when a cell that is left goes to one that has ↓ for it, or else to the
    /// first that has no ↑ for it.
    /// </summary>
    private static bool SharesOut(Formula antecedent, IntegerMemory memory, bool[] isClaimed)
    {
        var marks = antecedent.Atoms.Where(atom => atom.IsTrue)
            .SelectMany((atom, taker) => atom.Marks.Select(mark => (Mark: mark, Taker: taker))).ToList();
        var (takers, count) = (new int[isClaimed.Length], antecedent.Atoms.Count(atom => atom.IsTrue));
        int? Leftover(TermId term) => memory.PositionOf(memory.Store[term.Code]) is { } at && !isClaimed[at] ? at : null;

        // The marks are in the order of their atoms, so a cell is passed on from each that avoids it to the next.
        foreach (var (mark, taker) in marks.OrderBy(one => one.Mark.IsDown))
        {
            if (Leftover(mark.A) is { } at && (mark.IsDown || (takers[at] == taker && taker + 1 < count)))
            {
                takers[at] = mark.IsDown ? taker : taker + 1;
            }
        }

        return marks.TrueForAll(one => (Leftover(one.Mark.A) is { } at && takers[at] == one.Taker) == one.Mark.IsDown);
    }

    /// <summary>A clause, and the values of its existentials.</summary>
    internal readonly record struct Step(int Clause, BigInteger[] Locals);
}
