using System.Text;

namespace Cslid.Host;

/// <summary>Formulas and names in a form that pdflatex takes with no package beyond the AMS ones.</summary>
internal static class LatexText
{
    private static readonly string[] Greek =
    [
        "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
        "mathit{o}", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "varphi", "chi", "psi", "omega",
    ];

    /// <summary>From <c>.sl</c> syntax to math mode.</summary>
    public static string Formula(string text)
    {
        var math = new StringBuilder();
        var lineStart = 0;
        var afterName = false;
        foreach (var lexeme in Lexeme.Split(text).Where(lexeme => lexeme.Text is not (" " or "pred")))
        {
            math.Append(afterName && lexeme.IsName ? @"\," : "");
            afterName = lexeme.IsName;
            math.Append(lexeme.Text switch
            {
                "|-" => @"\vdash ",
                "->" => @"\mapsto ",
                "-*" => @"\wand ",
                "-*?" => @"\wand^{?}",
                "&" => @"\land ",
                "|" => @"\lor ",
                "!=" => @"\neq ",
                "." => @".\,",
                "<=" => @"\leq ",
                "=>" => @"\Rightarrow ",
                "<=>" => @"\Leftrightarrow ",
                "xor" => @"\;\mathrm{xor}\;",
                "{" or "}" => $@"\{lexeme.Text}",
                "in" or "notin" when !lexeme.IsName => $@"\{lexeme.Text} ",
                "subset" when !lexeme.IsName => @"\subseteq ",
                "is set" => @"\;\mathrm{is\ set}",
                _ when lexeme.IsNumeral => lexeme.Text,
                "min" or "max" or "abs" or "ite" or "not" or "union" or "inter" => $@"\mathrm{{{lexeme.Text}}}",
                "+" or "-" or "<" or "*" or "=" or ":=" or "," or "(" or ")" => lexeme.Text,
                "exists" => @"\exists ",
                "nil" or "emp" or "true" or "false" or "fresh" or "down" or "up" => $@"\mathsf{{{lexeme.Text}}}",
                _ => $@"\textit{{{Text(lexeme.Text)}}}",
            });

            // TeX reads its input into a line buffer of fixed size.
            if (math.Length - lineStart > 100)
            {
                lineStart = math.Append("%\n").Length;
            }
        }

        return math.ToString();
    }

    /// <summary>Any text, for text mode. What the standard fonts lack is given by its code point.</summary>
    public static string Text(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '#' or '%' or '&' or '_' or '{' or '}' => $@"\{rune}",
        '\\' or '^' or '~' or '$' or '"' or '`' or '<' or '>' or '|' => $@"\texttt{{\upshape\char{rune.Value}}}",
        '\'' => "$'$",
        '*' or '∗' => "${*}$",
        '↦' => @"${\mapsto}$",
        '⊢' => @"${\vdash}$",
        '∃' => @"$\exists$",
        '∧' => @"${\land}$",
        '∨' => @"${\lor}$",
        '≠' => @"${\neq}$",
        '↓' => @"${\downarrow}$",
        '↑' => @"${\uparrow}$",
        '⇑' => @"${\Uparrow}$",
        >= 'α' and <= 'ω' => $@"$\{Greek[rune.Value - 'α']}$",
        >= ' ' and <= '~' => $"{rune}",
        >= 'À' and <= 'ÿ' and not ('Ð' or 'Þ' or 'ð' or 'þ') => $"{rune}",
        _ => $@"\textsc{{u+{rune.Value:x4}}}",
    }));
}
