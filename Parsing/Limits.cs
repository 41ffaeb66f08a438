namespace Cslid.Parsing;

/// <summary>The bounds on input, as <c>docs/languages.md</c> states them.</summary>
internal static class Limits
{
    public const int FileBytes = 32 << 20;

    /// <summary>A longer text is read a stretch at a time, and its statements are made again whenever they are asked for.</summary>
    public const int KeptWhole = 1 << 20;

    public const int Stretch = 16 << 10;

    /// <summary>Of parentheses, of operators once macros are expanded, and of <c>push</c>.</summary>
    public const int Nesting = 10_000;

    /// <summary>Of <c>min</c> and <c>max</c> in one term. Other nesting in a term is gone once it is read.</summary>
    public const int ExtremumNesting = 200;

    /// <summary>Of a product of numerals. A numeral that is written out may have any size.</summary>
    public const int ProductBits = 1_000_000;

    public const int IncludeDepth = 64;

    /// <summary>Of one formula in disjunctive normal form.</summary>
    public const int Disjuncts = 100_000;

    /// <summary>The symbols of one formula, with macros expanded and in disjunctive normal form.</summary>
    public const int FormulaSize = 4_000_000;

    /// <summary>What expansion adds to a whole document, intermediate forms included.</summary>
    public const int DocumentSize = 20_000_000;

    public static string TooLarge => $"the input is larger than the limit of {FileBytes >> 20} MiB";

    public static string TooDeep => $"the nesting is deeper than the limit of {Nesting} levels";

    public static string TooDeepExtremum => $"min and max are nested deeper than the limit of {ExtremumNesting} levels";

    public static string TooDeepBag => $"the operators of this bag are nested deeper than the limit of {ExtremumNesting} levels";

    public static string TooLargeProduct => $"this product is larger than the limit of {ProductBits} bits";

    public static string TooManyDisjuncts => $"this formula expands to more than the limit of {Disjuncts} disjuncts";

    public static string TooManySymbols => $"this formula expands to more than the limit of {FormulaSize} symbols";

    public static string TooMuchInAll => $"the formulas up to here expand to more than the limit of {DocumentSize} symbols";
}
