using System.Numerics;
using Cslid.Core.Syntax;

namespace Cslid.Parsing;

/// <summary>Writes terms and comparisons in SMT-LIB, which has no min or max of its own.</summary>
internal sealed class SmtTerms
{
    private readonly SmtNames names;
    private readonly SortedDictionary<string, string> macros = new(StringComparer.Ordinal);

    public SmtTerms(SmtNames names, bool hasArithmetic, bool hasBags)
    {
        (this.names, Bags) = (names, new(this, names, name => IsInteger(name)));
        Array.ForEach(hasBags ? SmtBagTerms.Symbols.Split(' ') : [], symbol => names.Of("arithmetic", symbol));
        foreach (var symbol in hasArithmetic ? "+ - * < <= > >= div mod abs".Split(' ') : [])
        {
            names.Of("arithmetic", symbol);
        }
    }

    public SmtBagTerms Bags { get; }

    /// <summary>Whether a variable of the formula that is being written is an integer, or a bag of them.</summary>
    public Func<string, bool> IsInteger { get; set; } = _ => false;

    /// <summary>The definitions that the terms so far need.</summary>
    public IEnumerable<string> Macros => macros.Values;

    public static string Apply(string head, IEnumerable<string> arguments) =>
        string.Join(' ', arguments) is { Length: > 0 } text ? $"({head} {text})" : head;

    public static string Numeral(BigInteger value) => value.Sign < 0 ? $"(- {-value})" : $"{value}";

    public string Variable(string name) => names.Of("variable", name);

    public string Of(Constraint constraint) =>
        constraint is Condition condition ? Apply(SymbolOf(condition), condition.Parts.Select(Of))
        : constraint is BagConstraint fact ? Bags.Of(fact)
        : Apply(constraint switch { Equal => "=", Less => "<", AtMost => "<=", _ => "distinct" }, Traversal.Terms(constraint).Select(Of));

    public string Of(Term term) => term.Expression.Case switch
    {
        IntegerExpression.Sum sum => Of(sum),
        IntegerExpression.Min(var left, var right) => $"({Macro("min", "<=")} {Of(left)} {Of(right)})",
        IntegerExpression.Max(var left, var right) => $"({Macro("max", ">=")} {Of(left)} {Of(right)})",
        IntegerExpression.Abs(var operand) => $"(abs {Of(operand)})",
        IntegerExpression.IfThenElse(var test, var yes, var no) => $"(ite {Of(test)} {Of(yes)} {Of(no)})",
        _ => term.IsNil ? "(as nil Loc)" : Variable(term.Name),
    };

    private static string SymbolOf(Condition condition) => condition.Connective switch
    {
        Connective.And => condition.Parts is [] ? "true" : "and",
        Connective.Or => condition.Parts is [] ? "false" : "or",
        Connective.Not => "not",
        Connective.Implies => "=>",
        Connective.Iff => "=",
        Connective.Xor => "xor",
        _ => "ite",
    };

    private string Of(IntegerExpression.Sum sum)
    {
        var parts = sum.Summands.AsEnumerable().Select(Of).ToList();
        if (!sum.Constant.IsZero || parts is [] || (parts is [_] && sum.Summands[0].Factor.IsOne))
        {
            parts.Add(Numeral(sum.Constant));
        }

        return parts is [var only] ? only : Apply("+", parts);
    }

    private string Of(Summand summand) =>
        summand.Factor.IsOne ? Of(summand.Term)
        : summand.Factor == -1 ? $"(- {Of(summand.Term)})"
        : $"(* {Numeral(summand.Factor)} {Of(summand.Term)})";

    private string Macro(string name, string order)
    {
        var symbol = names.Of("function", name);
        macros[name] = $"(define-fun {symbol} ((a Int) (b Int)) Int (ite ({order} a b) a b))";
        return symbol;
    }
}
