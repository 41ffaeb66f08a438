using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Rules;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The two halves of an unsatisfiability proof (section 9).</summary>
internal static class TableCheck
{
    /// <summary>
    /// If the table is closed under the clauses, then by induction on unfoldings each model of a call fits one of its pairs.
    /// </summary>
    public static string? Closure(Context context)
    {
        if (context.Table.Pairs.Length != context.Signature.Predicates.Length)
        {
            return "the table of base pairs is for other definitions";
        }

        for (var symbol = 0; symbol < context.Table.Pairs.Length; symbol++)
        {
            if (context.Table.Pairs[symbol] is not { } row)
            {
                continue;
            }

            // A second ↓ on one address would make a pair contradictory, and it would still cover a true one.
            if (Array.Exists(row, pair => !pair.Literals.AsSpan().SequenceEqual(Literal.Sorted(pair.Literals))))
            {
                return "the literals of a base pair are repeated or out of order";
            }

            var (predicate, known) = (context.Signature[symbol], row.ToHashSet());
            bool IsCovered(BasePair pair) => known.Contains(pair) || Array.Exists(row, entry => entry.Covers(pair));
            bool IsClosed(Skeleton skeleton) =>
                skeleton.ForAll(context.Table.PairsOf, context.Meter, chosen =>
                    IsCovered(skeleton.Project(predicate.Arity, Array.Exists(chosen, pair => pair.HasCells)))
                );
            if (Array.FindIndex(predicate.Clauses, clause => !IsClosed(Skeleton.Of(predicate, clause))) is >= 0 and var open)
            {
                return $"the table of base pairs is not closed under clause {open + 1} of {predicate.Name}";
            }
        }

        return null;
    }

    /// <summary>(Unsat): every branch of the witness ends in a call for which no pair fits.</summary>
    public static Demand Unsat(Facts facts, Inference.Unsat unsat)
    {
        if (facts.IsContradictory)
        {
            return Demand.Nothing;
        }

        var skeleton = new Skeleton(facts.Antecedent, facts.Antecedent.Highest);
        var (path, isChosen, read) = (new Stack<(int Call, int Mark, int Next)>(), new bool[facts.Antecedent.Atoms.Length], 0);
        for (var isOpen = true; isOpen || path.Count > 0;)
        {
            if (isOpen)
            {
                if (
                    read == unsat.Branches.Length
                    || facts.Antecedent.Atoms[unsat.Branches[read]].IsCell
                    || isChosen[unsat.Branches[read]]
                )
                {
                    return "a choice of base pairs is not refuted";
                }

                path.Push((unsat.Branches[read++], skeleton.Aliasing.Mark, 0));
            }

            facts.Context.Meter.Tick();
            var (call, mark, next) = path.Pop();
            var pairs = facts.Context.Table.PairsOf(facts.Antecedent.Atoms[call].Symbol);
            skeleton.Aliasing.Undo(mark);
            isChosen[call] = next < pairs.Length;
            isOpen = isChosen[call] && skeleton.Assume(call, pairs[next]);
            if (isChosen[call])
            {
                path.Push((call, mark, next + 1));
            }
        }

        return Demand.Nothing;
    }
}
