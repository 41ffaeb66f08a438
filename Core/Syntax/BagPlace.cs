using System.Runtime.CompilerServices;

namespace Cslid.Core.Syntax;

/// <summary>
/// A place in a formula whose variables are all bags, or all something else: an argument, or operands of a fact about bags.
/// </summary>
internal sealed class BagPlace
{
    public List<string> Variables { get; } = [];

    /// <summary>The parameter that it is passed to, if it is an argument.</summary>
    public (string Predicate, int Index)? Parameter { get; private init; }

    /// <summary>Whether the records show that it is a bag.</summary>
    public bool IsBag { get; private set; }

    /// <summary>Whether its text shows that too, by a symbol that integers do not share.</summary>
    public bool IsEvident { get; private set; }

    public static IEnumerable<BagPlace> In(SymbolicHeap heap)
    {
        var tests =
            Traversal.Subterms(heap).Select(term => term.AsExpression).OfType<IntegerExpression.IfThenElse>().Select(ite => ite.Test);
        var facts = heap.Constraints.AsEnumerable().Concat(tests).SelectMany(Traversal.Comparisons).OfType<BagConstraint>();
        var calls = heap.Atoms.AsEnumerable().SelectMany(atom => atom is Wand wand ? [.. wand.Holes, wand.Head] : new[] { atom });
        return facts.SelectMany(In).Concat(calls.OfType<Call>().SelectMany(In));
    }

    private static IEnumerable<BagPlace> In(Call call) =>
        call.Arguments.AsEnumerable().Select((argument, i) => new BagPlace { Parameter = (call.Predicate, i) }.With([argument]));

    private static IEnumerable<BagPlace> In(BagConstraint fact) =>
        fact.Relation switch
        {
            BagRelation.Less or BagRelation.AtMost => fact.Parts.Select(side => new BagPlace { IsBag = true }.With([side])),
            BagRelation.Equal => [new BagPlace { IsBag = true }.With(fact.Parts)],
            BagRelation.Member => [new BagPlace { IsBag = true, IsEvident = true }.With(fact.Parts[1..])],
            _ => [new BagPlace { IsBag = true, IsEvident = true }.With(fact.Parts)],
        };

    private BagPlace With(Term[] terms)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var term in terms)
        {
            if (term.IsVariable)
            {
                Variables.Add(term.Name);
            }
            else if (term.AsExpression is IntegerExpression.IfThenElse(_, var yes, var no))
            {
                With([yes, no]);
            }
            else if (term.AsBag is { } bag)
            {
                IsBag = true;
                IsEvident |= bag.Operator is not (BagOperator.Sum or BagOperator.Difference) || bag.Parts is [];
                With(bag.Operator == BagOperator.Members ? [] : bag.Parts);
            }
        }

        return this;
    }
}
