using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The two halves of an unsatisfiability proof (section 9).</summary>
internal static class TableCheck
{
    /// <summary>
    /// If the table is closed under the clauses, then by induction on unfoldings each model of a call fits one of its pairs.
    /// </summary>
    public static string? Closure(Context context, PairRow[] rows)
    {
        foreach (var (symbol, row) in rows)
        {
            var (predicate, known) = (context.Signature[symbol], new HashSet<BasePair>());
            foreach (var pair in row)
            {
                context.Meter.Scan(1 + pair.Literals.Length);
                known.Add(pair);
            }

            bool IsCovered(BasePair pair) => known.Contains(pair) || row.Any(entry => entry.Covers(pair, context.Meter));
            bool IsClosed(Skeleton skeleton) =>
                skeleton.ForAll(context.Table.PairsOf, chosen =>
                    IsCovered(skeleton.Project(predicate.Arity, chosen.Any(pair => pair.HasCells)))
                );
            if (Array.FindIndex(predicate.Clauses, clause => !IsClosed(Skeleton.Of(predicate, clause, context.Meter)))
                is >= 0 and var open)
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

        var skeleton = new Skeleton(facts.Antecedent, facts.Antecedent.Highest, facts.Context.Meter);
        var (path, isChosen, read) = (new Stack<(int Call, int Mark, int Next)>(), new bool[facts.Antecedent.Atoms.Length], 0);
        for (var isOpen = true; isOpen || path.Count > 0;)
        {
            if (isOpen)
            {
                if (read == unsat.Branches.Length || isChosen[unsat.Branches[read]])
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
