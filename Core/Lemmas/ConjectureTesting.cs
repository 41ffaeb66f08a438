using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Strategies.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Tests a conjecture on its smallest unfoldings. Most guesses that are wrong fail there, long before a proof would.
/// </summary>
internal static class ConjectureTesting
{
    private const int MostSamples = 3;
    private const int MostTries = 14;

    /// <summary>Whether some unfolding, with no two locations equal by chance, has integers that no plan serves.</summary>
    public static bool Fails(Situation situation, SearchState state)
    {
        var (pending, samples) = (new Queue<Situation>([situation]), 0);
        for (var tries = situation.Left.Atoms.Length * -3; samples < MostSamples
            && tries < MostTries
            && pending.TryDequeue(out var next); tries++)
        {
            if (next.Facts.IsContradictory || !next.Allows(next.Left.Atoms.SelectMany(next.Background.Bounds)))
            {
                continue;
            }

            if (Array.FindIndex(next.Left.Atoms, atom => atom.IsCall) is >= 0 and var call)
            {
                var unfolded = LeftRules.Unfold(next.Goal.Context, next.Goal.Sequent, new(call, next.FirstFresh)).Obligations;
                unfolded.OrderBy(premise => premise.Goal.Left.Atoms.Length)
                    .ToList()
                    .ForEach(premise => pending.Enqueue(next.With(premise.Goal)));
                continue;
            }

            samples++;
            if (Steps.Normalize(next, CloseByFolding.Test).Computation.Run(state) is null)
            {
                return true;
            }
        }

        return false;
    }
}
