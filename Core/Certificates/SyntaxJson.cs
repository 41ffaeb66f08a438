using System.Text.Json;
using LanguageExt;

namespace Cslid.Core.Certificates;

/// <summary>
/// Reads and writes public formulas with their names. A frame is one, since the problems of its proofs are made from it.
/// </summary>
internal static class SyntaxJson
{
    // In the order of the enumeration.
    private static readonly string[] Connectives = ["and", "or", "not", "implies", "iff", "xor", "ite"];
    private static readonly string[] BagRelations = ["same", "subset", "member", "below", "notabove", "set"];

    public static JsonSink Write(JsonSink json, SymbolicHeap heap) =>
        json.Open()
            .List(heap.Exists.ToArray(), static (sink, name) => sink.Text(name))
            .List(heap.Constraints.ToArray(), Write)
            .List(heap.Atoms.ToArray(), Write)
            .Close();

    public static SymbolicHeap Heap(JsonCursor json) =>
        json.Tuple(heap => new SymbolicHeap(heap.List(name => name.Text()), heap.List(Constraint), heap.List(Atom)));

    private static JsonSink Write(JsonSink json, Term term) =>
        (term.AsExpression switch
        {
            IntegerExpression.Sum sum => sum.Summands.AsEnumerable().Aggregate(
                json.Open().Text("sum").Integer(sum.Constant), (more, summand) => Write(more.Integer(summand.Factor), summand.Term)),
            IntegerExpression.Min(var left, var right) => Terms(json.Open().Text("min"), left, right),
            IntegerExpression.Max(var left, var right) => Terms(json.Open().Text("max"), left, right),
            IntegerExpression.Abs(var operand) => Terms(json.Open().Text("abs"), operand),
            IntegerExpression.IfThenElse(var test, var yes, var no) => Terms(Write(json.Open().Text("ite"), test), yes, no),
            _ when term.AsBag is { } bag => Terms(json.Open().Text(BagJson.Operators[(int)bag.Operator]), bag.Parts),
            _ => term.IsNil ? json.Open().Text("nil") : json.Open().Text("variable").Text(term.Name),
        }).Close();

    public static JsonSink Write(JsonSink json, Constraint constraint) =>
        (constraint switch
        {
            Equal(var left, var right) => Terms(json.Open().Text("equal"), left, right),
            Distinct(var left, var right) => Terms(json.Open().Text("distinct"), left, right),
            Less(var left, var right) => Terms(json.Open().Text("less"), left, right),
            AtMost(var left, var right) => Terms(json.Open().Text("atmost"), left, right),
            Condition condition => condition.Parts.Aggregate(json.Open().Text(Connectives[(int)condition.Connective]), Write),
            BagConstraint fact => Terms(json.Open().Text(BagRelations[(int)fact.Relation]).Flag(fact.IsNegated), fact.Parts),
            Down(var address) => Terms(json.Open().Text("down"), address),
            _ => Terms(json.Open().Text("up"), ((Up)constraint).Address),
        }).Close();

    private static JsonSink Write(JsonSink json, SpatialAtom atom) =>
        (atom switch
        {
            PointsTo cell => Write(json.Open().Text("cell"), cell.Root)
                .List(cell.Tag.ToArray().ToArray(), static (sink, tag) => sink.Text(tag))
                .List(cell.Fields.ToArray(), Write),
            Call call => json.Open().Text("call").Text(call.Predicate).List(call.Arguments.ToArray(), Write),
            Wand wand => Write(json.Open().Text("wand").List(wand.Holes.ToArray(), Write), wand.Head).Flag(wand.MayBeEmpty),
            _ => json.Open().Text("true"),
        }).List(atom.Inside.ToArray(), Write).List(atom.Outside.ToArray(), Write).Close();

    private static JsonSink Terms(JsonSink json, params Term[] terms) => terms.Aggregate(json, Write);

    private static Term Term(JsonCursor json) =>
        json.Tuple(term => term.Text() switch
        {
            "nil" => Cslid.Term.Nil,
            "variable" => Cslid.Term.Variable(term.Text()),
            "sum" => Cslid.Term.Sum([Cslid.Term.Number(term.Integer()), .. term.Rest(Summand)]),
            "min" => Cslid.Term.Min(Term(term), Term(term)),
            "max" => Cslid.Term.Max(Term(term), Term(term)),
            "abs" => Cslid.Term.Abs(Term(term)),
            "ite" => Cslid.Term.IfThenElse(Constraint(term), Term(term), Term(term)),
            "members" => Cslid.Term.Bag(term.Rest(Term)),
            "plus" => Cslid.Term.BagSum(term.Rest(Term)),
            "minus" => Cslid.Term.BagDifference(Term(term), Term(term)),
            "union" => Cslid.Term.Union(Term(term), Term(term)),
            "inter" => Cslid.Term.Intersection(Term(term), Term(term)),
            _ => throw new JsonException(),
        });

    /// <summary>A sum in a sum is never written, and multiplying it out could take far more room than its text.</summary>
    private static Term Summand(JsonCursor json)
    {
        var factor = json.Integer();
        return Term(json) is { AsExpression: not IntegerExpression.Sum } term ? term.Times(factor) : throw new JsonException();
    }

    public static Constraint Constraint(JsonCursor json) =>
        json.Tuple<Constraint>(constraint => constraint.Text() switch
        {
            "equal" => new Equal(Term(constraint), Term(constraint)),
            "distinct" => new Distinct(Term(constraint), Term(constraint)),
            "less" => new Less(Term(constraint), Term(constraint)),
            "atmost" => new AtMost(Term(constraint), Term(constraint)),
            "and" => Condition.And(constraint.Rest(Constraint)),
            "or" => Condition.Or(constraint.Rest(Constraint)),
            "not" => Condition.Not(Constraint(constraint)),
            "implies" => Condition.Implies(Constraint(constraint), Constraint(constraint)),
            "iff" => Condition.Iff(Constraint(constraint), Constraint(constraint)),
            "xor" => Condition.Xor(Constraint(constraint), Constraint(constraint)),
            "ite" => Condition.IfThenElse(Constraint(constraint), Constraint(constraint), Constraint(constraint)),
            "down" => new Down(Term(constraint)),
            "up" => new Up(Term(constraint)),
            var name when Array.IndexOf(BagRelations, name) is >= 0 and var relation => Fact((BagRelation)relation, constraint),
            _ => throw new JsonException(),
        });

    private static BagConstraint Fact(BagRelation relation, JsonCursor json)
    {
        var isNegated = json.Flag();
        return new(relation, relation == BagRelation.IsSet ? [Term(json)] : [Term(json), Term(json)], isNegated);
    }

    private static SpatialAtom Atom(JsonCursor json) =>
        json.Tuple(atom => (atom.Text() switch
        {
            "cell" => new PointsTo(Term(atom), Tag(atom), atom.List(Term)),
            "call" => new Call(atom.Text(), atom.List(Term)),
            "wand" => new Wand(atom.List(Call), Call(atom), atom.Flag()),
            "true" => (SpatialAtom)new AnyHeap(),
            _ => throw new JsonException(),
        }).Marked(atom.List(Term), atom.List(Term)));

    private static Call Call(JsonCursor json) => Atom(json) as Call ?? throw new JsonException();

    private static Option<string> Tag(JsonCursor json) => json.Tuple(tag => tag.HasMore ? Option<string>.Some(tag.Text()) : default);
}
