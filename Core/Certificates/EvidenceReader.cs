using System.Text.Json;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Syntax;
using LanguageExt;
using Relation = Cslid.Core.Kernel.Formulas.Relation;

namespace Cslid.Core.Certificates;

/// <summary>
/// Reads evidence in format 1. It checks only the shape: what the evidence says is for the kernel and the model checker.
/// </summary>
internal static class EvidenceReader
{
    // The kernel sizes arrays by the terms of a proof, so a damaged one must not name a huge variable.
    private const int MostTerms = 1 << 22;
    private const int MostParameters = 1 << 12;

    public static Either<string, Finding> Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return document.RootElement.TryGetProperty("nodes", out _)
                ? Proof(document.RootElement)
                : Model(document.RootElement);
        }
        catch (Exception fault)
            when (fault
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or IndexOutOfRangeException
                        or ArgumentException
                        or OverflowException
            )
        {
            return "the evidence is not a proof or a model in format 1";
        }
    }

    private static Finding.Model Model(JsonElement model)
    {
        Atom Ground(JsonElement atom) => new(atom[0].GetInt32(), Values(atom[1]));
        int[] Values(JsonElement values) => List(values, value => value.GetInt32());
        var derivation = model.TryGetProperty("steps", out var steps)
            ? new Derivation(
                List(steps, s => new Derivation.Step(Ground(s[0]), s[1].GetInt32(), Values(s[2]), Values(s[3]))),
                Values(model.GetProperty("roots"))
            )
            : null;
        return new(new(Values(model.GetProperty("store")), List(model.GetProperty("heap"), Ground)), derivation);
    }

    private static Finding.Proof Proof(JsonElement proof)
    {
        var table = new BasePair[]?[Number(proof.GetProperty("predicates"))];
        foreach (var row in proof.GetProperty("table").EnumerateArray())
        {
            table[Number(row[0])] = List(row[1], pair => new BasePair(List(pair[1], Literal), pair[0].GetBoolean()));
        }

        return new(
            new(
                List(proof.GetProperty("added"), predicate => new Predicate(
                    predicate.GetProperty("name").GetString() ?? "",
                    Names.Numbered("x", Arity(predicate)),
                    List(predicate.GetProperty("clauses"), clause => new Clause(Formula(clause)))
                )),
                table,
                List(proof.GetProperty("nodes"), node => new Node(
                    Sequent(node.GetProperty("goal")),
                    Inference(node),
                    List(node.GetProperty("premises"), Edge)
                )),
                List(proof.GetProperty("roots"), Edge)
            )
        );
    }

    private static int Arity(JsonElement predicate) =>
        Number(predicate.GetProperty("arity")) is <= MostParameters and var arity ? arity : throw new FormatException();

    private static Inference Inference(JsonElement node)
    {
        JsonElement Get(string name) => node.GetProperty(name);
        return Get("rule").GetString() switch
        {
            "emp" => new Inference.Axiom(),
            "unsat" => new Inference.Unsat(Numbers(Get("branches"))),
            "case" => new Inference.Case(Number(Get("atom")), Literal(Get("literal"))),
            "unfold" => new Inference.Unfold(Number(Get("atom")), Number(Get("fresh"))),
            "cut" => new Inference.Cut(Sequent(Get("lemma")), Numbers(Get("instance")), Number(Get("fresh"))),
            "refine" => new Inference.Refine(
                List(Get("disjuncts"), refined => new Refined(Formula(refined[0]), List(refined[1], Move)))
            ),
            "match" => new Inference.Match(Number(Get("atom")), List(Get("rests"), Formula)),
            "split" => new Inference.Split(
                Number(Get("atom")),
                List(Get("firsts"), Formula),
                List(Get("rests"), Formula),
                List(Get("pairs"), pair => new Pairing(
                    Number(pair[0]),
                    Number(pair[1]),
                    [.. Numbers(pair).Chunk(2).Skip(1).Select(link => (link[0], link[1]))]
                )),
                List(Get("claims"), claim => new Claim(claim[0].GetBoolean(), Numbers(claim[1])))
            ),
            _ => throw new FormatException(),
        };
    }

    private static Move Move(JsonElement move) =>
        move[0].GetString() switch
        {
            "fold" => new Move.Fold(Atom(move[1]), Number(move[2]), Numbers(move[3]), Numbers(move[4])),
            "empty" => new Move.EmptyWand(Atom(move[1])),
            "plug" => new Move.Plug(Atom(move[1]), Atom(move[2])),
            "name" => new Move.Name(Number(move[1]), Number(move[2])),
            "lemma" => new Move.Rewrite(Sequent(move[1]), Numbers(move[2])),
            _ => throw new FormatException(),
        };

    private static Edge Edge(JsonElement edge) =>
        new(Number(edge[0]), Terms.Map(Numbers(edge[1]), term => term == -1 ? Terms.Unset : term));

    private static Sequent Sequent(JsonElement sequent) => new(Formula(sequent[0]), List(sequent, Formula)[1..]);

    private static Formula Formula(JsonElement formula) => new(List(formula[0], Atom), List(formula[1], Literal));

    private static Atom Atom(JsonElement atom) =>
        atom.GetArrayLength() == 2
            ? new(Number(atom[0]), Numbers(atom[1]))
            : new(Number(atom[0]), Numbers(atom[1]), List(atom[2], Atom), List(atom[3], Literal));

    private static Literal Literal(JsonElement literal) =>
        Numbers(literal) switch
        {
            [(int)Relation.Equal, var a, var b] => Kernel.Formulas.Literal.Equal(a, b),
            [(int)Relation.Distinct, var a, var b] => Kernel.Formulas.Literal.Distinct(a, b),
            [(int)Relation.Down, var a, Terms.Nil] => Kernel.Formulas.Literal.Down(a),
            [(int)Relation.Up, var a, Terms.Nil] => Kernel.Formulas.Literal.Up(a),
            _ => throw new FormatException(),
        };

    private static int Number(JsonElement number) =>
        number.GetInt32() is > -MostTerms and < MostTerms and var value ? value : throw new FormatException();

    private static int[] Numbers(JsonElement numbers) => List(numbers, Number);

    private static T[] List<T>(JsonElement list, Func<JsonElement, T> read) => [.. list.EnumerateArray().Select(read)];
}
