using System.Numerics;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Models;

/// <summary>
/// <see cref="CountermodelRefinement"/> where there are bags. One solver chooses all values of a complete unfolding, the locations
/// too, since a bag may hold them. When a disjunct holds, the way in which it does is excluded, with terms for its existentials.
/// </summary>
internal sealed class BagRefinement(Problem problem, Sequent goal, Recognizer recognizer, ModelAdvisor advisor, Meter meter)
{
    /// <param name="unfolding">It has no call left.</param>
    /// <param name="values">Values to begin with for its integers.</param>
    /// <param name="models">How many models may be tried.</param>
    public Finding? Find(PartialUnfolding unfolding, Func<TermId, BigInteger> values, int models)
    {
        var (body, unused) = (unfolding.AsFormula(), unfolding.Count);
        if (body.Atoms.Count(atom => atom.IsCell) > goal.Left.Atoms.Length + SearchLimits.MostCellsWithBags)
        {
            return null;
        }

        var known = Requirements(body, unfolding);
        BigInteger Initial(TermId term) =>
            !term.IsFree || term.Code >= unfolding.Count || problem.Sorts.IsBagVariable(term) ? 0
            : unfolding.IsInteger(term) ? values(term)
            : body.Atoms.Count(atom => atom.IsCell) + term.Code;
        for (var solver = new ConditionSolver(known, meter, Initial); models-- > 0 && solver.Satisfy() is { } model;)
        {
            var (memory, unrolling, variables) = unfolding.RealizeExactly(model);
            var (answer, way) = goal.Right.Select(disjunct => recognizer.Decide(disjunct, memory))
                .FirstOrDefault(result => result.Answer != Recognition.Fails);
            if (way is null)
            {
                var isShown = unrolling.Shows(problem.Signature, goal.Left, memory, meter)
                    && ModelDisplay.Of(problem, memory, meter) is not null;
                return isShown ? new Finding.IntegerModel(memory, unrolling, advisor) : null;
            }

            var needs = Needs(way, variables);
            if (answer != Recognition.Holds
                || Witnesses.At(needs, model, known.Conditions, () => TermId.Free(unused++), meter) is not { } found)
            {
                return null;
            }

            solver.Require(DeductionRule.Defining(found.Names));
            solver.Exclude(found.Instance(needs));
        }

        return null;
    }

    /// <summary>
    /// What a disjunct needed of the model's variables, with an existential for each other slot that no equality names.
    /// </summary>
    private Conjunction Needs(Propagator way, List<TermId> variables)
    {
        TermId TermOf(int slot) => slot < variables.Count ? variables[slot] : TermId.Existential(slot);
        var (unifier, facts) = (new Unifier(), new List<Comparison>());
        foreach (var fact in way.Facts.Select(fact => fact.Comparison.Map(term => TermOf(fact.At[term]))))
        {
            meter.Tick();
            facts.AddRange(fact.AsLiteral() is { IsEqual: true } equation && unifier.Unify(equation.A, equation.B) ? [] : [fact]);
        }

        return new(
            [.. facts.Select(fact => fact.Map(unifier.Resolve)).Where(fact => !fact.IsTrue).Distinct()],
            [.. way.Conditions.Select(call =>
                new CircuitCall(call.Circuit, call.Slots.Convert(slot => Linear.Of(unifier.Resolve(TermOf(slot))))))]);
    }

    /// <summary>
    /// The cells are at 1, 2 and so on, which loses nothing. No location is negative, nor is a member of a bag of them.
    /// </summary>
    private Conjunction Requirements(Formula body, PartialUnfolding unfolding)
    {
        var (sorts, cells, own) = (problem.Sorts, body.Atoms.Keep(atom => atom.IsCell), problem.Signature.PurePart(body));
        var store = TermId.Range(1, problem.Highest);
        var locations = cells.SelectMany(cell => cell.Args.Where((_, at) => at > 0 && !sorts.IsInteger(cell, at)))
            .Concat(store.Where(variable => !sorts.IsIntegerVariable(variable) && !sorts.IsBagVariable(variable)));
        Comparison[] comparisons =
        [
            .. own.Comparisons,
            .. unfolding.Arithmetic(),
            .. cells.Select((cell, at) => Comparison.Equal(Linear.Of(cell.Args[0]), Linear.Of(at + 1))),
            .. locations.Distinct().Select(location => Comparison.AtMost(Linear.Of(0), Linear.Of(location))),
            .. body.Pure.Where(literal => literal.IsUp)
                .SelectMany(_ => cells, (up, cell) => Comparison.From(Literal.Distinct(up.A, cell.Args[0]))),
        ];
        var bags = from variable in store
                   where sorts.IsBagVariable(variable)
                   let bag = BagTerm.Of(variable)
                   select sorts.HasIntegerMembers(variable)
                       ? new BagAtom(BagRelation.Subset, bag, bag)
                       : new BagAtom(BagRelation.AtMost, new BagTerm.Singleton(Linear.Of(0)), bag);
        return new(comparisons, own.Conditions) { Bags = [.. bags] };
    }
}
