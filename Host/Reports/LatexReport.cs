using static Cslid.Host.LatexText;

namespace Cslid.Host;

/// <summary>The proofs and models of a run as a LaTeX document. A proof has numbered steps, and a small one a tree too.</summary>
internal static class LatexReport
{
    // The characters of .sl text that fit across the page when scaled to about 5 points.
    private const int WidestTree = 260;
    private const int MostStepsInTree = 30;
    private const int MostCells = 200;

    public static void Write(TextWriter tex, IEnumerable<QueryResult> answers)
    {
        tex.WriteLine("""
            \documentclass{article}
            \usepackage[a4paper,margin=2cm]{geometry}
            \usepackage{amsmath,amssymb,graphicx}
            \newcommand{\wand}{\mathbin{-\mkern-6mu*}}
            % \step{number}{goal}{rule}
            \newcommand{\step}[3]{\par\noindent\hangindent 5em\makebox[3em][r]{#1.\enspace}$#2$%
              \hfill\penalty50\hspace*{1em}\hfill{\small #3}\par\smallskip}
            \newcommand{\remark}[1]{\allowbreak\qquad\mbox{\small #1 }}
            % \legend{notation}{meaning}
            \newcommand{\legend}[2]{\par\noindent{\small\hspace*{3em}\makebox[10em][l]{#1}#2}\par}
            % \inference{premises}{conclusion}{rule}
            \newcommand{\inference}[3]{\begin{array}[b]{@{}c@{}}#1\\\hline\rule{0pt}{2.4ex}#2\end{array}%
              \raisebox{1.9ex}{\,\scriptsize #3}}
            \newcommand{\prooftree}[1]{\begin{center}\sbox0{$#1$}%
              \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\end{center}}
            \raggedright
            \begin{document}
            """);
        var shown = answers.Where(answer => answer.Proof.IsSome || answer.ProofOmitted.IsSome || answer.Model.IsSome).ToList();
        foreach (var answer in shown)
        {
            tex.WriteLine($@"\section*{{{Text(answer.Job.Statement.Name)}: {answer.Verdict}}}");
            foreach (var (label, formula) in Printable.Findings(answer.Verdict))
            {
                tex.WriteLine($@"{char.ToUpperInvariant(label[0])}{label[1..]}: ${Formula(formula)}$\par\medskip");
            }

            answer.Model.IfSome(model => Write(tex, model));
            answer.Proof.IfSome(proof => Write(tex, proof));
            answer.Converse.IfSome(converse =>
            {
                tex.WriteLine($@"\subsection*{{{Printable.ConverseTitle(answer.Verdict)}}}");
                Write(tex, converse);
            });
            answer.ProofOmitted.IfSome(reason => tex.WriteLine(Text(Printable.Omission(reason))));
        }

        // An empty document gives no PDF.
        tex.WriteLine(shown.Count == 0 ? "No query has a proof or a model.\n\\end{document}" : @"\end{document}");
    }

    public static void Write(TextWriter tex, Model model)
    {
        // A line of mathematics breaks at a relation or an operator, and never at a comma.
        static string Line(string text) => Formula(text).Replace(",", @",\allowbreak ").Replace(@"\,\allowbreak ", @"\,");
        var cells = model.Heap.AsEnumerable().Take(MostCells).Select(Printable.Of).DefaultIfEmpty("emp");
        var rest = model.Heap.Count > MostCells ? $" and {model.Heap.Count - MostCells} more cells" : "";
        tex.WriteLine($@"Store: ${Line(Printable.Of(model.Store))}$\par");
        tex.WriteLine($@"Heap: ${Line(string.Join(" * ", cells))}${rest}\par\medskip");
    }

    public static void Write(TextWriter tex, Proof proof)
    {
        foreach (var definition in proof.Auxiliary)
        {
            tex.WriteLine($@"${Formula(definition.ToString())}$\par\medskip");
        }

        if (proof.Steps.Count <= MostStepsInTree && Tree(proof, 1) is { Width: <= WidestTree } tree)
        {
            tex.WriteLine($@"\prooftree{{{tree.Math}}}");
        }

        foreach (var step in proof.Steps)
        {
            var remarks = Remark.On(step).Select(remark => $@"\remark{{{remark.Words}}}{Formula(remark.Formula)}");
            var goal = Formula(step.Goal.ToString()) + string.Concat(remarks);
            tex.WriteLine($@"\step{{{step.Number}}}{{{goal}}}{{{Text(Printable.Justification(step))}}}");
        }

        foreach (var (notation, meaning, isFormula) in Legend.Of(proof))
        {
            tex.WriteLine($@"\legend{{{(isFormula ? $"${Formula(notation)}$" : Text(notation))}}}{{{Text(meaning)}}}");
        }
    }

    private static (string Math, int Width) Tree(Proof proof, int number)
    {
        var step = proof.Steps[number - 1];
        var goal = step.Goal.ToString();
        var rule = $"{number}. {Printable.Rule(step)}";
        var premises = step.Premises.AsEnumerable().Select(premise => Tree(proof, premise)).ToList();
        return (
            $"\\inference{{{string.Join("\\quad\n", premises.Select(p => p.Math))}}}\n{{{Formula(goal)}}}{{{Text(rule)}}}",
            Math.Max(goal.Length, premises.Sum(p => p.Width + 2)) + rule.Length);
    }
}
