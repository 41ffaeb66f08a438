using System.Text;
using System.Text.Json;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Certificates;

/// <summary>Writes evidence in the current format, which <c>docs/certificates.md</c> describes.</summary>
internal static class EvidenceWriter
{
    public const int Format = 2;

    public static string Of(CheckedProof proof) => Document(proof.Problem, json => json.Proof(proof.Graph));

    public static string Of(CheckedModel model) =>
        Document(model.Problem, json =>
            model.Finding is Kernel.Finding.Model(var memory, var derivation, _)
                ? json.Model(memory, derivation)
                : json.Write((Kernel.Finding.IntegerModel)model.Finding));

    private static string Document(Problem problem, Func<JsonSink, JsonSink> members)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            var json = new JsonSink(writer).OpenObject().Member("format").Number(Format);
            members(json.Member("definitions").Write(problem.Vocabulary.Positions)).CloseObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static JsonSink Model(this JsonSink json, Memory memory, Derivation? derivation)
    {
        json.Member("store").Write(memory.Store).Member("heap").List(memory.Cells, Ground);
        return derivation is null
            ? json
            : json.Member("roots").Write(derivation.Roots).Member("steps").List(derivation.Steps, static (sink, step) =>
                Ground(sink.Open(), new(step.Symbol, step.Args.ToArray()))
                    .Number(step.Clause).Write(step.Locals.ToArray()).Write(step.Children.ToArray()).Close());
    }

    private static JsonSink Ground(JsonSink json, Atom<Address> atom) => json.Open().Number(atom.Symbol.Code).Write(atom.Args).Close();

    private static JsonSink Proof(this JsonSink json, ProofGraph graph) =>
        (graph.Normal.Changes is { } changes ? json.Member("normal").List(changes, Change) : json)
            .Member("added").List(graph.Added, Predicate)
            .Member("table").List(graph.Table, static (sink, row) => sink.Open().Number(row.Symbol.Code).List(row.Pairs, Pair).Close())
            .Member("invariants").List(graph.Invariants, static (sink, invariant) =>
                sink.Open().List(invariant.Entries, Entry).List(invariant.Proofs, Edge).Close())
            .Member("roots").List(graph.Roots, Edge)
            .Member("nodes").List(graph.Nodes, Node);

    private static JsonSink Change(JsonSink json, Restatement change) =>
        (change switch
        {
            Restatement.Extract(var owner, var clause, var atoms, var name) =>
                json.Open().Text("extract").Number(owner.Code).Number(clause).Write(atoms).Text(name),
            _ => json.Open().Text("inline").List(((Restatement.Inline)change).Plans, static (sink, plan) =>
                sink.Open().Number(plan.Symbol.Code).List(plan.Choices, static (inner, choice) => inner.Number(choice)).Close()),
        }).Close();

    private static JsonSink Predicate(JsonSink json, Predicate predicate) =>
        predicate.Condition is { } condition ? SyntaxJson.Write(json.OpenObject().Member("condition"), condition.Written).CloseObject()
        : json.OpenObject()
            .Member("name").Text(predicate.Name)
            .Member("arity").Number(predicate.Arity)
            .Member("clauses").List(predicate.Clauses, static (sink, clause) => sink.Write(clause.Body))
            .CloseObject();

    private static JsonSink Entry(JsonSink json, InvariantEntry entry) =>
        json.Open().Number(entry.Symbol.Code).List(entry.Cases, static (sink, option) => sink.Write(option.Body)).Close();

    private static JsonSink Pair(JsonSink json, BasePair pair) =>
        json.Open().Flag(pair.HasCells).List(pair.Literals, FormulaJson.Write).Close();

    private static JsonSink Node(JsonSink json, Node node) =>
        json.OpenObject()
            .Member("goal").Write(node.Goal)
            .Member("rule").Inference(node.Inference)
            .Member("matchings").List(node.Matchings, Matching)
            .Member("premises").List(node.Premises, Edge)
            .CloseObject();

    private static JsonSink Inference(this JsonSink json, Inference inference) =>
        inference switch
        {
            Kernel.Proofs.Inference.Axiom => json.Text("emp"),
            Inference.Unsat(var branches) => json.Text("unsat").Member("branches").Write(branches),
            Inference.Case(var atom, var literal) => json.Text("case").Member("atom").Number(atom).Member("literal").Write(literal),
            Inference.Inside(var atoms, var address) =>
                json.Text("inside").Member("atoms").Write(atoms).Member("address").Write(address),
            Inference.Unfold(var atom, var fresh) => json.Text("unfold").Member("atom").Number(atom).Member("fresh").Number(fresh),
            Inference.Cut(var lemma, var instance, var fresh) =>
                json.Text("cut").Member("lemma").Write(lemma).Member("instance").Write(instance).Member("fresh").Number(fresh),
            Inference.Refine(var disjuncts) => json.Text("refine").Member("disjuncts").List(disjuncts, static (sink, refined) =>
                sink.Open().Write(refined.Formula).List(refined.Moves, Move).Close()),
            Inference.Match(var cell, var rests) =>
                json.Text("match").Member("atom").Number(cell).Member("rests").List(rests, FormulaJson.Write),
            Inference.Split split => json.Text("split")
                .Member("atoms").Write(split.Atoms)
                .Member("firsts").List(split.Firsts, FormulaJson.Write)
                .Member("rests").List(split.Rests, FormulaJson.Write)
                .Member("pairs").List(split.Pairs, static (sink, pair) =>
                    sink.Write(
                        [pair.First, pair.Rest, .. pair.Links.SelectMany(link => (int[])[link.InFirst.Code, link.InRest.Code])]))
                .Member("claims")
                .List(split.Claims, static (sink, claim) => sink.Open().Flag(claim.IsFirst).Write(claim.Parts).Close()),
            Inference.Compare(var comparison) => json.Text("compare").Member("comparison").Write(comparison),
            Inference.Calculate(var steps) => json.Text("calculate").Member("steps").List(steps, IntegerJson.Write),
            Inference.Define(var calls) => json.Text("define").Member("conditions").List(calls, FormulaJson.Write),
            Inference.Deduce deduce => ConditionJson.Write(json.Text("deduce"), deduce),
            Inference.Decide decide => ConditionJson.Write(json.Text("decide"), decide),
            Inference.Assume(var invariant, var atoms, var fresh) =>
                json.Text("assume").Member("invariant").Number(invariant).Member("atoms").Write(atoms).Member("fresh").Number(fresh),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    private static JsonSink Move(JsonSink json, Move move) =>
        (move switch
        {
            Move.Fold fold => json.Open().Text("fold").Write(fold.Whole).Number(fold.Clause).Write(fold.Locals).Write(fold.Homes),
            Move.EmptyWand(var call) => json.Open().Text("empty").Write(call),
            Move.Plug(var outer, var inner) => json.Open().Text("plug").Write(outer).Write(inner),
            Move.Name(var fresh, var variable) => json.Open().Text("name").Write(fresh).Write(variable),
            Move.Rewrite(var lemma, var instance) => json.Open().Text("lemma").Write(lemma).Write(instance),
            _ => throw new System.Diagnostics.UnreachableException(),
        }).Close();

    private static JsonSink Edge(JsonSink json, Edge edge) =>
        json.Open()
            .Number(edge.Target)
            .List(edge.Renaming.Images, static (sink, image) => sink.Number(image?.Code))
            .Write(edge.Atoms)
            .List(edge.Matchings, Matching)
            .Close();

    private static JsonSink Matching(JsonSink json, Matching matching) =>
        json.Write([matching.Disjunct, .. matching.Images.SelectMany(pair => (int[])[pair.Variable.Code, pair.Image.Code])]);
}
