using System.Text.Json;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Certificates;

/// <summary>Reads a proof graph. Format 1 has no matchings, writes -1 for nothing, and cuts around a single atom.</summary>
internal sealed class ProofReader(int format)
{
    private bool IsFirstFormat => format == 1;

    public ProofGraph Graph(JsonCursor.Members proof, NormalForm normal) =>
        new(normal, proof["added"].List(Predicate), proof["table"].List(Row), proof["nodes"].List(Node), proof["roots"].List(Edge))
        {
            Invariants = proof.Has("invariants") ? proof["invariants"].List(Invariant) : [],
        };

    private static Predicate Predicate(JsonCursor json)
    {
        var predicate = json.Object();
        if (predicate.Has("condition"))
        {
            var circuit = CircuitBuilder.Of(SyntaxJson.Constraint(predicate["condition"])) ?? throw new JsonException();
            return Kernel.Definitions.Predicate.Of(circuit);
        }

        return new(
            predicate["name"].Text(), predicate["arity"].Number(), predicate["clauses"].List(body => new Clause(body.Formula())));
    }

    private static PairRow Row(JsonCursor json) => json.Tuple(row => new PairRow(row.Symbol(), row.List(Pair)));

    private static BasePair Pair(JsonCursor json) =>
        json.Tuple(pair => new BasePair(HasCells: pair.Flag(), Literals: pair.List(FormulaJson.Literal)));

    private static Matching Matching(JsonCursor json) =>
        json.Tuple(matching => new Matching(matching.Number(), matching.Rest(pair => (pair.Term(), pair.Term()))));

    private static Refined Refined(JsonCursor json) => json.Tuple(refined => new Refined(refined.Formula(), refined.List(Move)));

    private static Move Move(JsonCursor json) =>
        json.Tuple<Move>(move => move.Text() switch
        {
            "fold" => new Move.Fold(move.Atom(), move.Number(), move.Terms(), move.Numbers()),
            "empty" => new Move.EmptyWand(move.Atom()),
            "plug" => new Move.Plug(move.Atom(), move.Atom()),
            "name" => new Move.Name(move.Term(), move.Term()),
            "lemma" => new Move.Rewrite(move.Sequent(), move.Terms()),
            _ => throw new JsonException(),
        });

    private static Pairing Pairing(JsonCursor json) =>
        json.Tuple(pair => new Pairing(pair.Number(), pair.Number(), pair.Rest(link => new Link(link.Term(), link.Term()))));

    private Invariant Invariant(JsonCursor json) =>
        json.Tuple(invariant => new Invariant(
            invariant.List(
                item => item.Tuple(entry => new InvariantEntry(entry.Symbol(), entry.List(body => new Clause(body.Formula()))))),
            invariant.List(Edge)));

    private Node Node(JsonCursor json)
    {
        var node = json.Object();
        return new(node["goal"].Sequent(), Inference(node), node["premises"].List(Edge))
        {
            Matchings = IsFirstFormat ? [] : node["matchings"].List(Matching),
        };
    }

    private Inference Inference(JsonCursor.Members node) =>
        node["rule"].Text() switch
        {
            "emp" => new Inference.Axiom(),
            "unsat" => new Inference.Unsat(node["branches"].Numbers()),
            "case" => new Inference.Case(Optional(node["atom"]), node["literal"].Literal()),
            "inside" => new Inference.Inside(node["atoms"].Numbers(), node["address"].Term()),
            "unfold" => new Inference.Unfold(node["atom"].Number(), node["fresh"].Number()),
            "cut" => new Inference.Cut(node["lemma"].Sequent(), node["instance"].Terms(), node["fresh"].Number()),
            "refine" => new Inference.Refine(node["disjuncts"].List(Refined)),
            "match" => new Inference.Match(node["atom"].Number(), node["rests"].List(FormulaJson.Formula)),
            "split" => new Inference.Split(
                IsFirstFormat ? [node["atom"].Number()] : node["atoms"].Numbers(),
                node["firsts"].List(FormulaJson.Formula),
                node["rests"].List(FormulaJson.Formula),
                node["pairs"].List(Pairing),
                node["claims"].List(json => json.Tuple(claim => new Claim(claim.Flag(), claim.Numbers())))
            ),
            "compare" => new Inference.Compare(node["comparison"].Comparison()),
            "calculate" => new Inference.Calculate(node["steps"].List(IntegerJson.Calculation)),
            "define" => new Inference.Define(node["conditions"].List(FormulaJson.Atom)),
            "decide" => ConditionJson.Read(node),
            "deduce" => ConditionJson.ReadDeduce(node),
            "assume" => new Inference.Assume(node["invariant"].Number(), node["atoms"].Numbers(), node["fresh"].Number()),
            _ => throw new JsonException(),
        };

    private Edge Edge(JsonCursor json) =>
        json.Tuple(edge =>
            new Edge(edge.Number(), new(edge.List(image => Optional(image) is { } code ? TermId.OfCode(code) : (TermId?)null)))
            {
                Atoms = IsFirstFormat ? [] : edge.Numbers(),
                Matchings = IsFirstFormat ? [] : edge.List(Matching),
            });

    private int? Optional(JsonCursor json) =>
        !IsFirstFormat ? json.OrNull(number => number.Number())
        : json.Number() is not -1 and var number ? number
        : null;
}
