namespace Cslid;

/// <summary>Decides satisfiability for any definitions (section 9), and stops at the first round whose pairs fit the formula.</summary>
internal static class Satisfier
{
    public static Finding Find(Problem problem, Meter meter)
    {
        var signature = problem.Signature;
        var fixedPoint = new FixedPoint(signature, signature.Reached(problem.Symbols), meter);
        var mentioned = Array.ConvertAll(problem.Goals, goal => Problem.SymbolsOf([goal]).ToArray());
        var (tried, refutations) = (new int[problem.Goals.Length], new int[problem.Goals.Length][]);
        Array.Fill(tried, -1);
        for (var grew = true; grew;)
        {
            grew = fixedPoint.Advance();
            for (var i = 0; i < problem.Goals.Length; i++)
            {
                // A formula is tried again only when its own predicates have new pairs.
                var size = mentioned[i].Sum(symbol => fixedPoint.PairsOf(symbol).Count);
                if (size == tried[i])
                {
                    continue;
                }

                tried[i] = size;
                switch (Fitting.Of(problem.Goals[i].Left, problem.Variables.Length - 1, fixedPoint.PairsOf, meter))
                {
                    case Fitting.Some some when ModelBuilder.Build(signature, some, meter) is { } sample:
                        return new Finding.Model(sample.Memory, sample.Derivation);
                    case Fitting.None none:
                        refutations[i] = none.Branches;
                        break;
                }
            }
        }

        return new Finding.Proof(ProofAssembly.Of(problem, signature, PairTable.PairsOf(fixedPoint.Snapshot()), [.. problem.Goals.Zip(refutations, Unsat.Of)]));
    }
}
