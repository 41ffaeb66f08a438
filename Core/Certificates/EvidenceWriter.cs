using System.Text.Json;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Certificates;

/// <summary>Writes evidence in format 1, which <c>docs/certificates.md</c> describes and <see cref="EvidenceReader"/> reads.</summary>
internal sealed class EvidenceWriter(Utf8JsonWriter json)
{
    public void Proof(ProofGraph graph) =>
        Object(() =>
        {
            List("added", graph.Added, predicate => Object(() =>
                {
                    json.WriteString("name", predicate.Name);
                    json.WriteNumber("arity", predicate.Arity);
                    List("clauses", predicate.Clauses, clause => Formula(clause.Body));
                }));
            List("table", Array.FindAll(Terms.Range(0, graph.Table.Length), symbol => graph.Table[symbol] is not null), symbol =>
                Tuple(() =>
                {
                    json.WriteNumberValue(symbol);
                    List(graph.Table[symbol] ?? [], pair => Tuple(() =>
                        {
                            json.WriteBooleanValue(pair.HasCells);
                            List(pair.Literals, Literal);
                        }));
                })
            );
            json.WriteNumber("predicates", graph.Table.Length);
            List("roots", graph.Roots, Edge);
            List("nodes", graph.Nodes, node => Object(() =>
                {
                    Sequent("goal", node.Goal);
                    Inference(node.Inference);
                    List("premises", node.Premises, Edge);
                }));
        });

    public void Model(Memory memory, Derivation? derivation) =>
        Object(() =>
        {
            List("store", memory.Store, json.WriteNumberValue);
            List("heap", memory.Cells, Atom);
            if (derivation is not null)
            {
                List("roots", derivation.Roots, json.WriteNumberValue);
                List("steps", derivation.Steps, step => Tuple(() =>
                    {
                        Atom(step.Call);
                        json.WriteNumberValue(step.Clause);
                        Numbers(step.Locals);
                        Numbers(step.Children);
                    }));
            }
        });

    private void Inference(Inference inference)
    {
        switch (inference)
        {
            case Kernel.Proofs.Inference.Axiom:
                Rule("emp");
                break;
            case Inference.Unsat(var branches):
                Rule("unsat");
                List("branches", branches, json.WriteNumberValue);
                break;
            case Inference.Case(var atom, var literal):
                Rule("case", atom);
                json.WritePropertyName("literal");
                Literal(literal);
                break;
            case Inference.Unfold(var atom, var firstFresh):
                Rule("unfold", atom);
                json.WriteNumber("fresh", firstFresh);
                break;
            case Inference.Cut(var lemma, var instance, var firstFresh):
                Rule("cut");
                Sequent("lemma", lemma);
                List("instance", instance, json.WriteNumberValue);
                json.WriteNumber("fresh", firstFresh);
                break;
            case Inference.Refine(var disjuncts):
                Rule("refine");
                List("disjuncts", disjuncts, refined => Tuple(() =>
                    {
                        Formula(refined.Formula);
                        List(refined.Moves, move => Tuple(() => Move(move)));
                    }));
                break;
            case Inference.Match(var cell, var rests):
                Rule("match", cell);
                List("rests", rests, Formula);
                break;
            case Inference.Split split:
                Rule("split", split.Atom);
                List("firsts", split.Firsts, Formula);
                List("rests", split.Rests, Formula);
                List("pairs", split.Pairs, pair =>
                    Numbers([pair.First, pair.Rest, .. pair.Links.SelectMany(link => (int[])[link.InFirst, link.InRest])])
                );
                List("claims", split.Claims, claim => Tuple(() =>
                    {
                        json.WriteBooleanValue(claim.IsFirst);
                        Numbers(claim.Parts);
                    }));
                break;
        }
    }

    private void Move(Move move)
    {
        switch (move)
        {
            case Move.Fold(var whole, var clause, var locals, var homes):
                json.WriteStringValue("fold");
                Atom(whole);
                json.WriteNumberValue(clause);
                Numbers(locals);
                Numbers(homes);
                break;
            case Move.EmptyWand(var call):
                json.WriteStringValue("empty");
                Atom(call);
                break;
            case Move.Plug(var outer, var inner):
                json.WriteStringValue("plug");
                Atom(outer);
                Atom(inner);
                break;
            case Move.Name(var fresh, var variable):
                json.WriteStringValue("name");
                json.WriteNumberValue(fresh);
                json.WriteNumberValue(variable);
                break;
            case Move.Rewrite(var lemma, var instance):
                json.WriteStringValue("lemma");
                List([lemma.Left, .. lemma.Right], Formula);
                Numbers(instance);
                break;
        }
    }

    private void Rule(string name, int? atom = null)
    {
        json.WriteString("rule", name);
        if (atom is { } index)
        {
            json.WriteNumber("atom", index);
        }
    }

    private void Edge(Edge edge) =>
        Tuple(() =>
        {
            json.WriteNumberValue(edge.Target);
            Numbers(Terms.Map(edge.Renaming, term => term == Terms.Unset ? -1 : term));
        });

    private void Sequent(string name, Sequent sequent) => List(name, [sequent.Left, .. sequent.Right], Formula);

    private void Formula(Formula formula) =>
        Tuple(() =>
        {
            List(formula.Atoms, Atom);
            List(formula.Pure, Literal);
        });

    private void Atom(Atom atom) =>
        Tuple(() =>
        {
            json.WriteNumberValue(atom.Symbol);
            Numbers(atom.Args);
            if (atom.Holes.Length + atom.Marks.Length > 0)
            {
                List(atom.Holes, Atom);
                List(atom.Marks, Literal);
            }
        });

    private void Literal(Literal literal) => Numbers([(int)literal.Relation, literal.A, literal.B]);

    private void Numbers(int[] numbers) => List(numbers, json.WriteNumberValue);

    private void List<T>(string name, T[] items, Action<T> write)
    {
        json.WritePropertyName(name);
        List(items, write);
    }

    private void List<T>(T[] items, Action<T> write) => Tuple(() => Array.ForEach(items, write));

    private void Tuple(Action members)
    {
        json.WriteStartArray();
        members();
        json.WriteEndArray();
    }

    private void Object(Action members)
    {
        json.WriteStartObject();
        members();
        json.WriteEndObject();
    }
}
