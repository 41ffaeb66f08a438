using System.Numerics;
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
    /// <summary>The = and ≠ of locations that the guard has too, for the fold's conditions.</summary>
    public Literal[] Aliasing { get; private init; } = [];

    private int Size => Open.Length + Aliasing.Length;

    /// <summary>Nothing, if the fold does not work for the sample. Its conditions are split only if they do not simply follow.</summary>
    public static FoldGuard? Of(Goal goal, PartialFold fold, Func<TermId, BigInteger> sample)
    {
        fold = fold.Under(goal.Antecedent);
        if (fold.Conditions().Length == 0)
        {
            return Around(goal, fold, new([], []), sample);
        }

        FoldGuard? Unsplit(PartialFold whole) =>
            FoldConditions.AreLocated(goal, whole) && Around(goal, whole, new([], []), sample) is { } guard && guard.GivesConditions()
                ? guard
                : null;
        return Unsplit(fold)
            ?? (FoldConditions.Aligned(fold) is { } aligned && !aligned.OpenLiterals.Any() ? Unsplit(aligned) : null)
            ?? (FoldConditions.Case(goal, fold, sample) is { } chosen ? Around(goal, fold, chosen, sample) : null);
    }

    /// <summary>The guard with the fewest open comparisons, among those of the folds that work for the sample.</summary>
    public static FoldGuard? Widest(Goal goal, IEnumerable<PartialFold> folds, Func<TermId, BigInteger> sample)
    {
        FoldGuard? best = null;
        foreach (var guard in folds.Select(fold => Of(goal, fold, sample)).OfType<FoldGuard>())
        {
            best = best is null || guard.Size < best.Size ? guard : best;
            if (best.Size == 0)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The term of a variable of the fold. An existential that nothing determines stays itself.</summary>
    public Linear ValueOf(TermId term) => Witnesses.GetValueOrDefault(Fold.Resolve(term)) ?? Linear.Of(Fold.Resolve(term));

    /// <summary>The guard under which the fold's comparisons hold, and with them some pure facts.</summary>
    private static FoldGuard? Around(Goal goal, PartialFold fold, Formula chosen, Func<TermId, BigInteger> sample)
    {
        var (conditions, next) = (fold.Arithmetic(), goal.FirstFresh);
        conditions.AddRange(chosen.Comparisons);
        if (Projection.At(conditions, sample, () => TermId.Free(next++), goal.Meter)
            is not var (quotients, guard, witnesses))
        {
            return null;
        }

        var (step, names) = (new ArithmeticStep(goal), new Dictionary<TermId, TermId>());
        TermId Renamed(TermId term) => names.GetValueOrDefault(term, term);
        Array.ForEach(quotients, quotient => names[quotient.Name] = step.Name(quotient.Dividend.Map(Renamed), quotient.Divisor));
        List<Comparison> known = [.. goal.Antecedent.Arithmetic, .. quotients.SelectMany(quotient => quotient.Definition)];
        var existentials = Linears.Variables(conditions.Select(condition => condition.Linear))
            .Union(fold.Conditions().Gather(call => call.Args))
            .Where(term => term.IsBound);
        return new(
            fold,
            step,
            guard.Keep(part => !Solver.Entails(known, part, goal.Meter)).Convert(part => part.Map(Renamed)),
            existentials.ToDictionary(term => term, term => witnesses.GetValueOrDefault(term, Linear.Of(TermId.Nil)).Map(Renamed)))
        {
            Aliasing = chosen.Pure.Keep(literal => !goal.Facts.Entails(literal)),
        };
    }

    private bool GivesConditions()
    {
        var named = Quotients.ToAlternative().Premises[0];
        return ConditionSplit.Follow(named.WithLeft(named.Left.And(Open)), Fold.Conditions(), ValueOf);
    }
}
