using System.Text;

namespace Cslid.Host;

/// <summary>The proofs and models of a run as one Graphviz graph, with a cluster per query.</summary>
internal static class DotReport
{
    private const int MostCells = 1000;
    private const int LineLength = 64;

    // Graphviz routes an edge through every rank that it spans, which for many long ones takes minutes.
    private const int MostStepsWithBudArrows = 300;

    public static void Write(TextWriter dot, IEnumerable<QueryResult> answers)
    {
        dot.WriteLine("digraph cslid {");
        dot.WriteLine("  graph [fontname=\"Helvetica\", labeljust=l, color=gray70];");
        dot.WriteLine("  node [fontname=\"Courier\", fontsize=11, shape=box];");
        dot.WriteLine("  edge [fontname=\"Helvetica\", fontsize=9];");
        foreach (var (i, answer) in answers.Where(answer => answer.Verdict is not Verdict.Unknown).Index())
        {
            var id = $"q{i + 1}";
            dot.WriteLine($"  subgraph cluster_{id} {{");
            string[] title =
            [
                $"{answer.Job.Title}: {answer.Verdict}",
                .. Printable.Of(answer.Verdict),
                .. answer.ProofOmitted.Map(Printable.Omission),
            ];
            dot.WriteLine($"    label={Label(title)};");
            answer.Model.IfSome(model => Write(dot, model, id));
            answer.Proof.IfSome(proof => Write(dot, proof, id));
            answer.Converse.IfSome(converse =>
            {
                dot.WriteLine($"    subgraph cluster_{id}c {{\n    label={Label(Printable.ConverseTitle(answer.Verdict))};");
                Write(dot, converse, $"{id}c");
                dot.WriteLine("    }");
            });

            // Graphviz leaves out a cluster that has no node.
            answer.ProofOmitted.IfSome(_ => dot.WriteLine($"    {id}_omitted [style=invis];"));
            dot.WriteLine("  }");
        }

        dot.WriteLine("}");
    }

    public static void Write(TextWriter dot, Model model, string id)
    {
        var graph = HeapGraph.Of(model, MostCells);
        if (model.Heap.IsEmpty || graph.CellsLeftOut > 0)
        {
            var note = model.Heap.IsEmpty ? "emp" : $"{graph.CellsLeftOut} more cells";
            dot.WriteLine($"    {id}_note [shape=plaintext, label={Label(note)}];");
        }

        if (model.Store.Filter(binding => !ModelValue.Of(binding).IsLocation) is { IsEmpty: false } integers)
        {
            dot.WriteLine($"    {id}_integers [shape=plaintext, label={Label(Printable.Of(integers))}];");
        }

        foreach (var node in graph.Nodes)
        {
            var text = node.Cell.Match(Printable.Of, () => $"{Printable.Location(node.Value)} {node.Remark}".TrimEnd());
            var style = node.Cell.IsSome ? "" : node.Value == 0 ? ", style=rounded" : ", style=\"rounded,dashed\", color=red3";
            dot.WriteLine($"    {id}_{node.Value} [label={Label(node.Names, text)}{style}];");
            foreach (var (field, target) in node.Pointers)
            {
                var label = node.Cell.Exists(cell => cell.Fields.Count > 1) ? $" [label=\" #{field + 1}\"]" : "";
                dot.WriteLine($"    {id}_{node.Value} -> {id}_{target}{label};");
            }
        }
    }

    public static void Write(TextWriter dot, Proof proof, string id)
    {
        if (!proof.Auxiliary.IsEmpty)
        {
            var definitions = proof.Auxiliary.AsEnumerable().Select(definition => definition.ToString());
            dot.WriteLine($"    {id}_note [shape=note, label={Label([.. definitions])}];");
        }

        if (Legend.Of(proof) is { Length: > 0 } legend)
        {
            var entries = legend.Select(entry => $"{entry.Notation}: {entry.Meaning}");
            dot.WriteLine($"    {id}_legend [shape=note, color=gray70, label={Label([.. entries])}];");
        }

        foreach (var step in proof.Steps)
        {
            var rule = $"{step.Number}. {Printable.Rule(step)}";
            dot.WriteLine($"    {id}_{step.Number} [label={Label(rule, step.Goal.ToString(), Remark.Line(step))}];");
            step.Premises.Iter(premise => dot.WriteLine($"    {id}_{step.Number} -> {id}_{premise};"));
            if (proof.Steps.Count <= MostStepsWithBudArrows)
            {
                // Declared from the companion and drawn backwards, so that the ranks stay those of an acyclic graph.
                step.Companion.IfSome(companion => dot.WriteLine(
                    $"    {id}_{companion} -> {id}_{step.Number} [dir=back, style=dashed, color=blue3, weight=0];"));
                step.Invariants.Iter(invariant => dot.WriteLine($"    {id}_{step.Number} -> {id}_{invariant} [style=dotted];"));
            }
        }
    }

    /// <summary>Left-justified lines. Each is a string of its own, since Graphviz limits the length of one.</summary>
    private static string Label(params string[] paragraphs) => string.Join(" + ", paragraphs
        .SelectMany(paragraph => Wrap(Printable.Line(paragraph)))
        .Select(line => $"\"{line.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;")}\\l\""));

    private static IEnumerable<string> Wrap(string text)
    {
        var line = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            line.Append(rune);
            if (line.Length >= (rune.Value == ' ' ? LineLength : 2 * LineLength))
            {
                yield return line.ToString();
                line.Clear();
            }
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }
}
