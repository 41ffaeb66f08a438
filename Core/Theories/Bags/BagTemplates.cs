using System.Globalization;
using System.Numerics;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Syntax;

namespace Cslid.Core.Theories.Bags;

/// <summary>Makes the facts about bags that the search states itself. Facts of one form get circuits that are written alike.</summary>
internal static class BagTemplates
{
    public static CircuitCall Equal(BagTerm left, BagTerm right) => Call(BagConstraint.Equal(TermOf(left), TermOf(right)));

    public static CircuitCall HasMembers(TermId bag) => Call(BagConstraint.Equal(Name(bag), Term.Bag()).Negated());

    public static CircuitCall IsSet(TermId bag) => Call(BagConstraint.IsSet(Name(bag)));

    /// <summary>That a bag has no repeats if another has none.</summary>
    public static CircuitCall KeepsSet(TermId given, TermId bag) =>
        Call(Condition.Implies(BagConstraint.IsSet(Name(given)), BagConstraint.IsSet(Name(bag))));

    public static CircuitCall Subset(TermId part, TermId whole) => Call(BagConstraint.Subset(Name(part), Name(whole)));

    public static CircuitCall Negation(CircuitCall call) => new(CircuitBuilder.Of(call.Circuit.Written.Negated())!, call.Arguments);

    /// <summary>That the key is in the bag, and that it is not.</summary>
    public static CircuitCall[] Memberships(TermId key, TermId bag) =>
        BagConstraint.Member(Name(key), Name(bag)) is var member ? [Call(member), Call(member.Negated())] : [];

    /// <summary>That one side is below the other, strictly and then weakly.</summary>
    public static CircuitCall[] Orders(BagTerm low, BagTerm high) =>
        [Call(BagConstraint.Less(TermOf(low), TermOf(high))), Call(BagConstraint.AtMost(TermOf(low), TermOf(high)))];

    /// <summary>That all members are on one side of a key.</summary>
    public static CircuitCall[] Bounds(Linear key, TermId bag) =>
        Orders(new BagTerm.Singleton(key), BagTerm.Of(bag)).Then(Orders(BagTerm.Of(bag), new BagTerm.Singleton(key)));

    private static Term Name(TermId variable) => variable.Code.ToString(CultureInfo.InvariantCulture);

    private static Term TermOf(Linear key) =>
        key.AsVariable() is { } variable
            ? Name(variable)
            : Term.Sum([.. key.Parts.Select(part => Name(part.Term).Times(part.Factor)), Term.Number(key.Constant)]);

    private static Term TermOf(BagTerm bag) =>
        bag switch
        {
            BagTerm.Singleton(var key) => Term.Bag(TermOf(key)),
            BagTerm.Joined(BagOperator.Sum, _, _) => Term.BagSum(Summands(bag).Select(TermOf)),
            BagTerm.Joined(var @operator, var left, var right) => Term.Of(@operator, [TermOf(left), TermOf(right)]),
            BagTerm.Chosen(var selector, var yes, var no) =>
                Term.BagSum(Term.IfThenElse(new Less(Term.Number(BigInteger.Zero), TermOf(selector)), TermOf(yes), TermOf(no))),
            _ => bag.AsVariable() is { } variable ? Name(variable) : Term.Bag(),
        };

    private static BagTerm[] Summands(BagTerm bag) =>
        bag is BagTerm.Joined(BagOperator.Sum, var left, var right) ? Summands(left).Then(Summands(right)) : [bag];

    /// <summary>The call of a constraint whose variables are named by their codes.</summary>
    private static CircuitCall Call(Constraint fact)
    {
        var codes = CircuitBuilder.Of(fact)!.Parameters;
        var general = Traversal.Replace(fact, code => $"x{Array.IndexOf(codes, code) + 1}");
        return new(CircuitBuilder.Of(general)!,
            codes.Convert(code => Linear.Of(TermId.OfCode(int.Parse(code, CultureInfo.InvariantCulture)))));
    }
}
