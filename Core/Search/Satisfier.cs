using Cslid.Core.Analysis;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>
/// Decides satisfiability for any definitions (section 9), and stops as soon as it finds pairs that fit the formula.
/// </summary>
internal static class Satisfier
{
    public static Finding Find(Inquiry inquiry, Meter meter)
    {
        var signature = inquiry.Problem.Signature;
        var fixedPoint = new FixedPoint(signature, signature.Reached(inquiry.Symbols), meter);
        var mentioned = inquiry.Problem.Goals.Convert(goal => Inquiry.SymbolsOf([goal]));
        var (tried, refutations) = (new int[inquiry.Problem.Goals.Length], new int[inquiry.Problem.Goals.Length][]);
        Array.Fill(tried, -1);
        for (var grew = true; grew;)
        {
            grew = fixedPoint.Advance();
            for (var i = 0; i < inquiry.Problem.Goals.Length; i++)
            {
                // A try reads all the pairs of the formula's own predicates, so the next waits until they have grown by a part.
                var size = mentioned[i].Sum(symbol => fixedPoint.PairsOf(symbol).Count);
                if (size <= tried[i] + (grew ? tried[i] / 16 : 0))
                {
                    continue;
                }

                tried[i] = size;
                switch (Fitting.Of(inquiry.Problem.Goals[i].Left, inquiry.Problem.Highest, fixedPoint.PairsOf, meter))
                {
                    case Fitting.Some some when ModelBuilder.Build(signature, some, meter, derives: true) is { } sample:
                        return new Finding.Model(Strays.Without(sample.Memory, _ => true), sample.Derivation, (_, _) => 0);
                    case Fitting.None none:
                        refutations[i] = none.Branches;
                        break;
                }
            }
        }

        return new Finding.Proof(
            ProofAssembly.Of(
                inquiry,
                NormalForm.AsWritten(signature),
                new(signature, Origin.Pairs(fixedPoint.Snapshot())),
                [.. inquiry.Problem.Goals.Zip(refutations, Unsat.Of)]
            )
        );
    }
}
