using static Cslid.Host.HtmlText;

namespace Cslid.Host;

/// <summary>
/// A proof as a tree that folds. The rows are flat, since browsers give up on elements nested some 500 deep: in preorder
/// a subtree is a run of rows, and each row knows where its own ends.
/// </summary>
internal static class HtmlProof
{
    private const int MostStepsShownAtFirst = 60;
    private const int DeepestIndent = 16;

    /// <summary>Step n gets the id <c><paramref name="id"/>-n</c>.</summary>
    public static void Write(TextWriter page, Proof proof, string id)
    {
        var steps = proof.Steps;
        page.WriteLine($"<details class=\"proof\"{(steps.Count <= MostStepsShownAtFirst ? " open" : "")}>");
        page.WriteLine($"<summary>Proof in {Printable.Count(steps.Count, "step", "steps")}</summary>");
        foreach (var definition in proof.Auxiliary)
        {
            page.WriteLine($"<p class=\"definition\">{Formula(definition.ToString())}</p>");
        }

        var (indents, ends) = (Indents(steps), Ends(steps));
        var companions = steps.AsEnumerable().Where(s => s.Rule == "Bud").Select(bud => bud.Companion.IfNone(0)).ToHashSet();
        string Link(int number) => $"<a href=\"#{id}-{number}\">{number}</a>";
        page.WriteLine("<ol>");
        foreach (var step in steps)
        {
            var (number, indent) = (step.Number, Math.Min(indents[step.Number], DeepestIndent));
            page.WriteLine(
                $"<li id=\"{id}-{number}\" data-end=\"{ends[number]}\" style=\"--indent:{indent}\">"
                + $"<span class=\"number\">{number}</span><span class=\"rule\">{Escape(step.Rule)}"
                + Printable.References(step, Link)
                + (step.Premises.Count > 1 ? $": {string.Join(", ", step.Premises.AsEnumerable().Select(Link))}" : "")
                + "</span><span class=\"guides\"></span>"
                + (step.Premises.IsEmpty ? "<i></i>" : "<button aria-expanded=\"true\" aria-label=\"premises\"></button>")
                + $"<code>{Formula(step.Goal.ToString())}"
                + string.Concat(Remark.On(step).Select(remark => $" <small>{remark.Words} {Formula(remark.Formula)}</small>"))
                + $"{(companions.Contains(number) ? " <em>companion</em>" : "")}</code></li>");
        }

        page.WriteLine("</ol>");
        if (Legend.Of(proof) is { Length: > 0 } legend)
        {
            var entries = legend.Select(entry => $"<dt>{Formula(entry.Notation)}<dd>{Escape(entry.Meaning)}");
            page.WriteLine($"<dl class=\"legend\">{string.Concat(entries)}</dl>");
        }

        page.WriteLine("</details>");
    }

    /// <summary>Only branching indents, so that a long chain of single premises stays on the page.</summary>
    private static int[] Indents(Arr<ProofStep> steps)
    {
        var indents = new int[steps.Count + 1];
        foreach (var step in steps)
        {
            foreach (var premise in step.Premises)
            {
                indents[premise] = indents[step.Number] + (step.Premises.Count > 1 ? 1 : 0);
            }
        }

        return indents;
    }

    /// <summary>The last step of each subtree.</summary>
    private static int[] Ends(Arr<ProofStep> steps)
    {
        var ends = new int[steps.Count + 1];
        for (var number = steps.Count; number > 0; number--)
        {
            ends[number] = steps[number - 1].Premises.Fold(number, (end, premise) => Math.Max(end, ends[premise]));
        }

        return ends;
    }
}
