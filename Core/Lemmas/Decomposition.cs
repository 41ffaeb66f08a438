using Cslid.Core.Matchers;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>A partial fold whose remainders are left to lemmas, and what it needs that the antecedent does not settle.</summary>
internal sealed record Decomposition(PartialFold Fold, SubEntailment[] Parts, Literal[] OpenLiterals, Comparison[] OpenGuards)
{
    public bool IsReady => OpenLiterals.Length + OpenGuards.Length == 0;

    /// <summary>How many atoms of the antecedent the fold has matched.</summary>
    public int Progress => Fold.Antecedent.Spatial.Length - Fold.LeftRemainder.Count;

    /// <summary>Nothing, if the invariants or the numbers of cells rule the fold out.</summary>
    public static Decomposition? Of(PartialFold fold)
    {
        var (antecedent, parts, unused) = (fold.Antecedent, Partition.Of(fold), fold.BoundCount);
        List<Comparison> needs =
        [
            .. fold.Arithmetic(),
            .. parts.SelectMany(part => antecedent.Context.Balance(part.Left, part.Right, () => TermId.Existential(unused++))),
        ];
        if (!antecedent.Allows(needs))
        {
            return null;
        }

        var guards = Projection.Shadow(needs, term => term.IsBound, antecedent.Context.Meter);
        return new(fold, parts, [.. fold.OpenLiterals], guards.Keep(guard => !antecedent.Entails(guard)));
    }
}
