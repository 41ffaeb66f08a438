using System.Diagnostics;
using static Cslid.Host.Json;

namespace Cslid.Host;

/// <summary>A formula as JSON, for a client that has no parser. <c>docs/command-line.md</c> has the format.</summary>
internal static class FormulaTree
{
    public static string Of(Arr<SymbolicHeap> disjuncts) => Array(disjuncts, Of);

    private static string Of(SymbolicHeap heap) =>
        $"{{\"exists\":{Array(heap.Exists, Quote)},\"pure\":{Array(heap.Constraints, Of)},\"atoms\":{Array(heap.Atoms, Of)}"
        + $"{IfAny("fresh", heap.Fresh, Quote)}}}";

    private static string Of(Constraint constraint) => constraint switch
    {
        Equal(var left, var right) => Binary("=", left, right),
        Distinct(var left, var right) => Binary("!=", left, right),
        Less(var left, var right) => Binary("<", left, right),
        AtMost(var left, var right) => Binary("<=", left, right),
        Condition condition => Node(KindOf(condition.Connective), $",\"operands\":{Array(condition.Operands, Of)}"),
        BagConstraint { IsNegated: true } => Node("not", $",\"operands\":[{Of(constraint.Negated())}]"),
        BagConstraint fact => Node(KindOf(fact.Relation), $",\"operands\":{Array(fact.Operands, Of)}"),
        Down(var address) => Node("down", $",\"at\":{Of(address)}"),
        Up(var address) => Node("up", $",\"at\":{Of(address)}"),
        _ => throw new UnreachableException(),
    };

    private static string Of(SpatialAtom atom)
    {
        var (kind, members) = atom switch
        {
            PointsTo cell =>
                ("cell", $",\"at\":{Of(cell.Root)},\"tag\":{cell.Tag.Match(Quote, "null")},\"fields\":{Array(cell.Fields, Of)}"),
            Call call => ("call", $",\"predicate\":{Quote(call.Predicate)},\"arguments\":{Array(call.Arguments, Of)}"),
            Wand wand =>
                ("wand", $",\"holes\":{Array(wand.Holes, Of)},\"head\":{Of(wand.Head)},\"mayBeEmpty\":{Truth(wand.MayBeEmpty)}"),
            AnyHeap => ("true", ""),
            _ => throw new UnreachableException(),
        };
        return Node(kind, members + IfAny("inside", atom.Inside, Of) + IfAny("outside", atom.Outside, Of));
    }

    private static string Of(Term term) => term.Expression.Case switch
    {
        null when term.BagExpression.Case is BagExpression bag =>
            Node(KindOf(bag.Operator), $",\"operands\":{Array(bag.Operands, Of)}"),
        null => term.IsNil ? "null" : Quote(term.Name),
        IntegerExpression.Sum { Summands.IsEmpty: true } numeral => $"{numeral.Constant}",
        IntegerExpression.Sum sum => Node("sum", $",\"summands\":{Array(sum.Summands, Of)},\"constant\":{sum.Constant}"),
        IntegerExpression.Min(var left, var right) => Binary("min", left, right),
        IntegerExpression.Max(var left, var right) => Binary("max", left, right),
        IntegerExpression.Abs(var operand) => Node("abs", $",\"operand\":{Of(operand)}"),
        IntegerExpression.IfThenElse(var test, var yes, var no) => Node("ite", $",\"operands\":[{Of(test)},{Of(yes)},{Of(no)}]"),
        _ => throw new UnreachableException(),
    };

    private static string KindOf(Connective connective) => connective switch
    {
        Connective.And => "and",
        Connective.Or => "or",
        Connective.Not => "not",
        Connective.Implies => "=>",
        Connective.Iff => "<=>",
        Connective.Xor => "xor",
        _ => "ite",
    };

    private static string KindOf(BagRelation relation) => relation switch
    {
        BagRelation.Equal => "bag=",
        BagRelation.Subset => "subset",
        BagRelation.Member => "in",
        BagRelation.Less => "bag<",
        BagRelation.AtMost => "bag<=",
        _ => "set",
    };

    private static string KindOf(BagOperator @operator) => @operator switch
    {
        BagOperator.Members => "bag",
        BagOperator.Sum => "bag+",
        BagOperator.Difference => "bag-",
        BagOperator.Union => "union",
        _ => "inter",
    };

    private static string Of(Summand summand) => $"{{\"factor\":{summand.Factor},\"term\":{Of(summand.Term)}}}";

    private static string Binary(string kind, Term left, Term right) => Node(kind, $",\"left\":{Of(left)},\"right\":{Of(right)}");

    private static string Node(string kind, string members) => $"{{\"kind\":\"{kind}\"{members}}}";

    private static string IfAny<T>(string name, Arr<T> items, Func<T, string> write) =>
        items.IsEmpty ? "" : $",{Member(name, Array(items, write))}";
}
