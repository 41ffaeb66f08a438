using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Theories.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>
/// Counterexample-guided refinement (CEGAR) of the values and the aliasing of a complete unfolding, until it satisfies no disjunct.
/// When a disjunct holds, model-based projection generalises the reason to a guard on the unfolding's variables, and each part of the
/// guard is negated in turn.
/// </summary>
internal sealed class CountermodelRefinement(
    Signature signature, Sequent goal, Recognizer recognizer, ModelAdvisor advisor, SearchLimits limits, Meter meter)
{
    /// <summary>What does the work instead, where there are bags.</summary>
    public BagRefinement? WithBags { get; init; }

    /// <summary>Starts from values that satisfy the unfolding, and leaves it as it was.</summary>
    /// <param name="unfolding">It has no call left.</param>
    /// <param name="values">The value of each integer.</param>
    /// <param name="varies">Whether other values may be tried.</param>
    public Finding? Find(PartialUnfolding unfolding, Func<TermId, BigInteger> values, bool varies)
    {
        var models = varies ? limits.MostRefinements : 1;
        return WithBags is null ? Find(unfolding, values, ref models) : WithBags.Find(unfolding, values, models);
    }

    private Finding.IntegerModel? Find(PartialUnfolding unfolding, Func<TermId, BigInteger> values, ref int models)
    {
        meter.Descend();
        var start = unfolding.Now;
        var found = ConditionRepair.Values(signature, unfolding, values, meter) is { } repaired
            ? Refine(unfolding, repaired, ref models)
            : null;
        unfolding.Undo(start);
        return found;
    }

    private Finding.IntegerModel? Refine(PartialUnfolding unfolding, Func<TermId, BigInteger> values, ref int models)
    {
        var (memory, unrolling, variables) = unfolding.Realize(values);
        var (answer, known) = goal.Right.Select(disjunct => recognizer.Decide(disjunct, memory))
            .FirstOrDefault(result => result.Answer != Recognition.Fails);
        if (known is null)
        {
            // Beside `true`, an unfolding only guesses how ↓ and ↑ are met.
            return !goal.Left.HasTrue || unrolling.Shows(signature, goal.Left, memory, meter)
                ? new(memory, unrolling, advisor)
                : null;
        }

        Finding.IntegerModel? found = null;
        foreach (var part in --models > 0 && answer == Recognition.Holds ? Guard(unfolding, known, variables) : [])
        {
            var mark = unfolding.Now;
            if (unfolding.Assume(part.Negation) && Solver.Satisfy(unfolding.Arithmetic(), meter) is { } next)
            {
                found = Find(unfolding, variable => next[variable], ref models);
            }

            unfolding.Undo(mark);
            if (found is not null || models <= 0 || !unfolding.Assume(part))
            {
                break;
            }
        }

        return found;
    }

    /// <summary>Comparisons that hold of this model, and under which the disjunct holds in the same way.</summary>
    private List<Comparison> Guard(PartialUnfolding unfolding, Propagator known, List<TermId> variables)
    {
        // A slot of the model stands for its variable, and any other for an existential.
        TermId TermOf(int slot) => slot < variables.Count ? variables[slot] : TermId.Existential(slot);
        var (unifier, facts) = (new Unifier(), new List<Comparison>());
        var compared = known.Facts.Select(fact => fact.Comparison.Map(term => TermOf(fact.At[term])));
        foreach (var fact in compared.Concat(Implicants(known, TermOf)))
        {
            meter.Tick();
            if (!(fact.AsLiteral() is { IsEqual: true } equation && unifier.Unify(equation.A, equation.B)))
            {
                facts.Add(fact);
            }
        }

        facts = [.. facts.Select(fact => fact.Map(unifier.Resolve)).Where(fact => !fact.IsTrue).Distinct()];
        bool IsOnLocations(Comparison fact) =>
            fact.Linear.Parts.Any(part => part.Term.IsFree && !unfolding.IsInteger(part.Term));
        var arithmetic = facts.FindAll(fact => !IsOnLocations(fact));
        var given = variables.Index()
            .Where(slot => !slot.Item.IsNil)
            .DistinctBy(slot => slot.Item)
            .ToDictionary(slot => slot.Item, slot => known[slot.Index] ?? 0);
        var hasExistentials = arithmetic.Exists(fact => fact.Linear.Parts.Any(part => part.Term.IsBound));
        var guard = hasExistentials ? Projected(unfolding, arithmetic, given) : arithmetic;
        var stated = unfolding.Arithmetic().ToHashSet();
        var numbers = guard.FindAll(part => !stated.Contains(part));
        var places = facts.Where(fact => IsOnLocations(fact) && fact.Linear.Lowest == 0);

        // A model with no aliasing is easier to read, but each part on integers costs a call of the solver.
        return numbers.Count <= limits.FewGuardParts ? [.. numbers, .. places] : [.. places, .. numbers];
    }

    private List<Comparison> Projected(PartialUnfolding unfolding, List<Comparison> facts, Dictionary<TermId, BigInteger> given) =>
        Projection.At(facts, term => given[term], unfolding.NewInteger, meter) is var (quotients, guard, _)
        && quotients.SelectMany(quotient => quotient.Definition).All(unfolding.Assume)
            ? [.. guard]
            : [];

    /// <summary>Comparisons under which the disjunct's conditions hold as they do in this model.</summary>
    private Comparison[] Implicants(Propagator known, Func<int, TermId> termOf)
    {
        if (known.Conditions.Count == 0
            || new ConditionSolver(new([.. known.Residue()], known.OpenConditions()), meter).Satisfy() is not { } open)
        {
            return [];
        }

        var calls =
            known.Conditions.Select(call => new CircuitCall(call.Circuit, call.Slots.Convert(slot => Linear.Of(TermId.Free(slot)))));
        return [.. calls.SelectMany(call => Implicant.Of(call, slot => known[slot.Code] ?? open(slot), meter))
            .Select(fact => fact.Map(slot => termOf(slot.Code)))];
    }
}
