using System.Runtime.CompilerServices;

namespace Cslid.Core.Syntax;

/// <summary>Writes bags in <c>.sl</c> syntax.</summary>
internal static class BagNotation
{
    public static string Of(BagExpression bag)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return (bag.Operator, bag.Parts) switch
        {
            (BagOperator.Members, var keys) => $"{{{string.Join(", ", keys)}}}",
            (BagOperator.Sum, []) => "{}",
            (BagOperator.Sum, var parts) => Chain(" + ", parts),
            (BagOperator.Difference, var parts) => Chain(" - ", parts),
            (BagOperator.Union, var parts) => $"union({parts[0]}, {parts[1]})",
            (_, var parts) => $"inter({parts[0]}, {parts[1]})",
        };
    }

    public static string Of(BagConstraint fact)
    {
        var (first, right) = Sides(fact);

        // Before another word these would be keywords.
        var left = first is { IsVariable: true, Name: "not" or "frame" or "abduce" } ? $"`{first.Name}`" : $"{first}";
        return (fact.Relation, fact.IsNegated) switch
        {
            (BagRelation.Equal, true) => $"{left} != {right}",
            (BagRelation.Member, true) => $"{left} notin {right}",
            (_, true) => $"not ({fact.Negated()})",
            (BagRelation.Equal, _) => $"{left} = {right}",
            (BagRelation.Member, _) => $"{left} in {right}",
            (BagRelation.Subset, _) => $"{left} subset {right}",
            (BagRelation.Less, _) => $"{left} < {right}",
            (BagRelation.AtMost, _) => $"{left} <= {right}",
            _ => $"{left} is set",
        };
    }

    /// <summary>The operands as they are written: in an order, a lone key that is compared with a bag has no braces.</summary>
    private static (Term Left, Term Right) Sides(BagConstraint fact)
    {
        var (left, right) = (fact.Parts[0], fact.Parts[^1]);
        return fact.Relation is not (BagRelation.Less or BagRelation.AtMost) ? (left, right) : (LoneKey(left), LoneKey(right)) switch
        {
            ({ } key, null) => (key, right),
            (null, { } key) => (left, key),
            _ => (left, right),
        };
    }

    private static Term? LoneKey(Term bag) => bag.AsBag is { Operator: BagOperator.Members, Parts: [var key] } ? key : (Term?)null;

    // The signs group from the left, and a difference stops at 0, so the parentheses of a later operand matter.
    private static string Chain(string sign, Term[] parts) =>
        string.Join(sign, parts.Select((part, i) =>
            i > 0 && part.AsBag is { Operator: BagOperator.Sum or BagOperator.Difference } ? $"({part})" : $"{part}"));
}
