using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Bags;

/// <summary>What the search reads off the terms, the facts and the conditions that have bags.</summary>
internal static class BagSyntax
{
    public static BagTerm[] Leaves(this BagTerm term) =>
        term switch
        {
            BagTerm.Joined(_, var left, var right) => left.Leaves().Then(right.Leaves()),
            BagTerm.Chosen(_, var yes, var no) => yes.Leaves().Then(no.Leaves()),
            _ => [term],
        };

    public static BagTerm[] Leaves(this BagAtom fact) => fact.Left.Leaves().Then(fact.Right.Leaves());

    public static TermId[] Variables(this BagTerm term) => term.Operands.Gather(operand => operand.Terms);

    public static TermId? AsVariable(this Linear linear) =>
        linear is { Parts: [(var only, { IsOne: true })], Constant.IsZero: true } ? only : null;

    public static TermId? AsVariable(this BagTerm term) => (term as BagTerm.Coded)?.Code.AsVariable();

    /// <summary>The term with a bag in the place of each variable that has an image.</summary>
    public static BagTerm Replace(this BagTerm term, Func<TermId, BagTerm?> image) =>
        term switch
        {
            BagTerm.Joined(var @operator, var left, var right) =>
                new BagTerm.Joined(@operator, left.Replace(image), right.Replace(image)),
            BagTerm.Chosen(var selector, var yes, var no) => new BagTerm.Chosen(selector, yes.Replace(image), no.Replace(image)),
            _ => (term.AsVariable() is { } variable ? image(variable) : null) ?? term,
        };

    public static CircuitCall Substitute(this CircuitCall call, Func<TermId, Linear> termOf) =>
        call with { Arguments = call.Arguments.Convert(argument => argument.Substitute(termOf)) };

    /// <summary>Whether it says that a key is in a bag, and no more.</summary>
    public static bool IsMembership(this CircuitCall call) =>
        call.Circuit.Written is BagConstraint { Relation: BagRelation.Member, IsNegated: false };

    /// <summary>The variables that are bags in a call.</summary>
    public static IEnumerable<TermId> Bags(this CircuitCall call) => call.VariablesAt(test => test.Bags);

    /// <summary>The variables that are keys in a call.</summary>
    public static IEnumerable<TermId> Keys(this CircuitCall call) => call.VariablesAt(test => test.Keys);

    /// <summary>
    /// The facts of a call that need no value of a term with cases. It is certain of those that hold wherever it does.
    /// </summary>
    public static IEnumerable<(BagAtom Fact, bool IsCertain)> Facts(this CircuitCall call)
    {
        var (nodes, certain) = (call.Circuit.Nodes, new HashSet<int>());
        for (var pending = new Stack<Wire>([call.Circuit.Output]); pending.TryPop(out var wire);)
        {
            if (!wire.IsNegated && certain.Add(wire.Node) && nodes[wire.Node] is Circuit.All(var inputs))
            {
                Array.ForEach(inputs, pending.Push);
            }
        }

        return from node in nodes.Index()
               let fact = (node.Item as Circuit.BagTest)?.Fact
               where fact is not null && !fact.Left.Variables().Then(fact.Right.Variables()).Any(variable => variable.IsBound)
               select (fact.Substitute(parameter => call.Arguments[parameter.Code - 1]), certain.Contains(node.Index));
    }

    private static IEnumerable<TermId> VariablesAt(this CircuitCall call, Func<Circuit.BagTest, TermId[]> parameters) =>
        call.Circuit.Nodes.OfType<Circuit.BagTest>().SelectMany(parameters).Where(parameter => parameter.IsFree)
            .SelectMany(parameter => call.Arguments[parameter.Code - 1].Terms);
}
