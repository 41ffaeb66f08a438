using Cslid.Core.Matchers;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Rules;

/// <summary>How far a plan reaches around a sample.</summary>
/// <param name="Fold">The plan.</param>
/// <param name="Quotients">The quotients that its guard and its witnesses speak of.</param>
/// <param name="Open">The part of the guard that the antecedent does not entail.</param>
/// <param name="Witnesses">A term for each existential of its comparisons.</param>
internal sealed record FoldGuard(PartialFold Fold, ArithmeticStep Quotients, Comparison[] Open, IReadOnlyDictionary<TermId, Linear> Witnesses)
{
    public static FoldGuard? Of(Situation situation, PartialFold fold, Valuation sample)
    {
        var (conditions, meter) = (fold.Arithmetic(situation), situation.Meter);
        var atSample = conditions.ConvertAll(
            condition => condition.Substitute(term => term.IsBound ? Linear.Of(term) : Linear.Of(sample[term])));
        if (atSample.Exists(condition => condition.IsFalse) || Solver.Satisfy(atSample, meter) is not { } found)
        {
            return null;
        }

        var terms = Linears.Variables(conditions.Select(condition => condition.Linear));
        var (model, next) = (new Valuation(terms.ToDictionary(term => term, term => term.IsBound ? found[term] : sample[term])),
            situation.FirstFresh);
        var (quotients, guard, witnesses) =
            Projection.Around(conditions, term => term.IsBound, model, () => TermId.Free(next++), meter);

        var (step, names) = (new ArithmeticStep(situation), new Dictionary<TermId, TermId>());
        TermId Renamed(TermId term) => names.GetValueOrDefault(term, term);
        Array.ForEach(quotients, quotient => names[quotient.Name] = step.Name(quotient.Dividend.Map(Renamed), quotient.Divisor));
        List<Comparison> known = [.. situation.Known, .. quotients.SelectMany(quotient => quotient.Definition)];
        return new(
            fold,
            step,
            guard.Keep(part => !Solver.Entails(known, part, meter)).Convert(part => part.Map(Renamed)),
            terms.Where(term => term.IsBound)
                .ToDictionary(term => term, term => witnesses.GetValueOrDefault(term, Linear.Of(TermId.Nil)).Map(Renamed))
        );
    }
}
