using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Core.Strategies.Conditions;

/// <summary>
/// Finds the calls of an antecedent that rule out a model of its conditions all alone. Each gives a case of a few facts on its own
/// arguments, so n calls cost about n cases and not their product.
/// </summary>
internal static class CallConflicts
{
    /// <summary>Adds those cases with their proofs, and tells whether there is one.</summary>
    public static bool Cover(Goal goal, ConditionSplit split, Func<TermId, BigInteger> model)
    {
        var covered = false;
        foreach (var call in goal.Left.Atoms.Keep(atom => goal.Context.IsInductive(atom) && atom.IsBare))
        {
            var isRead = call.Args.Any(split.Reads);
            var facts = AgainstInvariant(goal, call, model) ?? (isRead ? AgainstClauses(goal, call, model) : null);
            if (facts is not null
                && new ConditionCase(split.AsFormula(facts), []) is var option
                && Refute(split.Premise(option), call) is { } step)
            {
                split.Add(option, step.Conclude([]));
                covered = true;
            }
        }

        return covered;
    }

    private static Comparison[]? AgainstInvariant(Goal goal, Atom call, Func<TermId, BigInteger> model) =>
        goal.Context.Signature.HasIntegers && Against(goal.Context.Bounds(call), model) is { } fact ? [fact] : null;

    /// <summary>For each clause, a fact of the model that it denies.</summary>
    private static Comparison[]? AgainstClauses(Goal goal, Atom call, Func<TermId, BigInteger> model)
    {
        var clauses = goal.Context.Signature[call.Symbol].Clauses;
        Comparison[] facts = [.. clauses.Select(clause => Against(Said(goal, call, clause), model)).OfType<Comparison>()];
        return facts.Length == clauses.Length ? facts.Unique() : null;
    }

    private static Comparison? Against(Comparison[] claims, Func<TermId, BigInteger> model) =>
        Array.Find(claims, claim => !claim.Holds(model))?.Negation;

    /// <summary>
    /// What a clause says of the arguments: its own facts, that its cells are not at nil, and the bounds that cells bring.
    /// </summary>
    private static Comparison[] Said(Goal goal, Atom call, Clause clause)
    {
        var body = clause.Instance(call.Args, TermId.Existentials(0, clause.Locals));
        var addresses = body.Atoms.Keep(atom => atom.IsCell).Convert(cell => Literal.Distinct(cell.Args[0], TermId.Nil));
        var bounds = addresses.Length > 0 && goal.Context.Signature.HasIntegers
            ? goal.Context.Integers?.Invariants(Granularity.ByEmptiness)[call.Symbol][1].Constraints ?? []
            : [];
        return body.Pure.Then(addresses).Convert(Comparison.From)
            .Then(body.Comparisons)
            .Then(bounds.Convert(bound => bound.Map(Clause.Binding(call.Args, []))))
            .Keep(fact => fact.Linear.Lowest == 0);
    }

    private static Alternative? Refute(Goal premise, Atom call)
    {
        var (at, others) = (Array.IndexOf(premise.Left.Atoms, call), premise.Left.Atoms.Length - 1);
        return AssumeInvariant.Among(premise, [at]).Then(known =>
            !known.Antecedent.Allows([])
                ? Unsat.ByArithmetic(known)
                : Unfold.At(known, at, NewAtoms.Last).Then(unfolded => AssumeInvariant.From(unfolded, others).Then(Unsat.Of)));
    }
}
