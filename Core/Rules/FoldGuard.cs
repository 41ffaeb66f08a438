using Cslid.Core.Matchers;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Rules;

/// <summary>The integers around a sample for which a fold works, by model-based projection of its conditions.</summary>
/// <param name="Fold">The fold.</param>
/// <param name="Quotients">Names the quotients that the guard and the witnesses speak of.</param>
/// <param name="Open">The part of the guard that the antecedent does not entail.</param>
/// <param name="Witnesses">A term for each existential of the fold's comparisons.</param>
internal sealed record FoldGuard(
    PartialFold Fold, ArithmeticStep Quotients, Comparison[] Open, IReadOnlyDictionary<TermId, Linear> Witnesses)
{
    /// <summary>Nothing, if the fold does not work for the sample.</summary>
    public static FoldGuard? Of(Goal goal, PartialFold fold, Valuation sample)
    {
        var (conditions, next) = (fold.Under(goal.Antecedent).Arithmetic(), goal.FirstFresh);
        if (Projection.At(conditions, term => sample[term], () => TermId.Free(next++), goal.Meter)
            is not var (quotients, guard, witnesses))
        {
            return null;
        }

        var (step, names) = (new ArithmeticStep(goal), new Dictionary<TermId, TermId>());
        TermId Renamed(TermId term) => names.GetValueOrDefault(term, term);
        Array.ForEach(quotients, quotient => names[quotient.Name] = step.Name(quotient.Dividend.Map(Renamed), quotient.Divisor));
        List<Comparison> known = [.. goal.Antecedent.Arithmetic, .. quotients.SelectMany(quotient => quotient.Definition)];
        var existentials = Linears.Variables(conditions.Select(condition => condition.Linear)).Where(term => term.IsBound);
        return new(
            fold,
            step,
            guard.Keep(part => !Solver.Entails(known, part, goal.Meter)).Convert(part => part.Map(Renamed)),
            existentials.ToDictionary(term => term, term => witnesses.GetValueOrDefault(term, Linear.Of(TermId.Nil)).Map(Renamed)));
    }

    /// <summary>The guard with the fewest open comparisons, among those of the folds that work for the sample.</summary>
    public static FoldGuard? Widest(Goal goal, IEnumerable<PartialFold> folds, Valuation sample)
    {
        FoldGuard? best = null;
        foreach (var guard in folds.Select(fold => Of(goal, fold, sample)).OfType<FoldGuard>())
        {
            best = best is null || guard.Open.Length < best.Open.Length ? guard : best;
            if (best.Open.Length == 0)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The term of a variable of the fold. An existential that nothing determines stays itself.</summary>
    public Linear ValueOf(TermId term) => Witnesses.GetValueOrDefault(Fold.Resolve(term)) ?? Linear.Of(Fold.Resolve(term));
}
