using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Models;

/// <summary>
/// Decides satisfiability for any definitions (section 9), and stops as soon as it finds pairs that fit the formula.
/// </summary>
internal static class SatSearch
{
    public static Finding Find(PreparedQuery prepared, Meter meter)
    {
        var signature = prepared.Problem.Signature;
        var fixedPoint = new BasePairFixpoint(signature, signature.Reached(prepared.Symbols), meter);
        var mentioned = prepared.Problem.Goals.Convert(goal => PreparedQuery.SymbolsOf([goal]));
        var (tried, refutations) = (new int[prepared.Problem.Goals.Length], new int[prepared.Problem.Goals.Length][]);
        Array.Fill(tried, -1);
        for (var grew = true; grew;)
        {
            grew = fixedPoint.Advance();
            for (var i = 0; i < prepared.Problem.Goals.Length; i++)
            {
                // A try reads all the pairs of the formula's own predicates, so the next waits until they have grown by a part.
                var size = mentioned[i].Sum(symbol => fixedPoint.PairsOf(symbol).Count);
                if (size <= tried[i] + (grew ? tried[i] / 16 : 0))
                {
                    continue;
                }

                tried[i] = size;
                switch (BasePairSat.Of(
                    prepared.Problem.Goals[i].Left, prepared.Problem.Highest, fixedPoint.PairsOf, prepared.Limits, meter))
                {
                    case BasePairSat.Sat sat when ModelBuilder.Build(signature, sat, meter, derives: true) is { } sample:
                        return new Finding.Model(JunkCells.Without(sample.Memory, _ => true), sample.Derivation, (_, _) => 0);
                    case BasePairSat.Unsat unsat:
                        refutations[i] = unsat.Branches;
                        break;
                }
            }
        }

        return new Finding.Proof(
            ProofAssembly.Of(
                prepared,
                NormalForm.AsWritten(signature),
                new(signature, BasePairDerivation.Pairs(fixedPoint.Snapshot())),
                [.. prepared.Problem.Goals.Zip(refutations, Unsat.Of)]
            )
        );
    }
}
