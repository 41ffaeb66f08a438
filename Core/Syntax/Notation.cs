using System.Numerics;
using System.Runtime.CompilerServices;
using LanguageExt;

namespace Cslid.Core.Syntax;

/// <summary>Writes formulas in <c>.sl</c> syntax.</summary>
internal static class Notation
{
    /// <summary>A name as it is, or in backquotes if it would not read back as that name.</summary>
    public static string Name(string name) =>
        IsIdentifier(name) && !IsKeyword(name) ? name : $"`{string.Concat(name.Select(Escaped))}`";

    public static string Of(Term term) =>
        term.IsNil ? "nil"
        : term.AsExpression is { } expression ? Of(expression)
        : term.AsBag is { } bag ? BagNotation.Of(bag)
        : Name(term.Name);

    public static string Of(IntegerExpression expression) =>
        expression switch
        {
            IntegerExpression.Sum sum => Of(sum),
            IntegerExpression.Min(var left, var right) => $"min({left}, {right})",
            IntegerExpression.Max(var left, var right) => $"max({left}, {right})",
            IntegerExpression.Abs(var operand) => $"abs({operand})",
            IntegerExpression.IfThenElse(var test, var yes, var no) => $"ite({Bare(test)}, {yes}, {no})",
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    public static string Of(Constraint constraint) =>
        constraint switch
        {
            Equal e => $"{e.Left} = {e.Right}",
            Distinct d => $"{d.Left} != {d.Right}",
            Less l => $"{l.Left} < {l.Right}",
            AtMost a => $"{a.Left} <= {a.Right}",
            BagConstraint fact => BagNotation.Of(fact),
            Down d => $"down({d.Address})",
            Up u => $"up({u.Address})",
            Condition { Connective: Connective.Not or Connective.IfThenElse } => Bare(constraint),
            Condition => $"({Bare(constraint)})",
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    public static string Of(SpatialAtom atom)
    {
        var text = atom switch
        {
            // Without parentheses, `x -> min(a, b)` is a cell with the tag min.
            PointsTo { Tag.IsNone: true, Fields.Count: 1 } p when p.Fields[0].AsExpression is null => $"{p.Root} -> {p.Fields[0]}",
            PointsTo p => $"{p.Root} -> {p.Tag.Match(Name, "")}({Join(", ", p.Fields)})",
            Call c => $"{Name(c.Predicate)}({Join(", ", c.Arguments)})",
            AnyHeap => "true",
            Wand w => $"({Join(w.MayBeEmpty ? " -*? " : " -* ", w.Holes.Add(w.Head))})",
            _ => throw new System.Diagnostics.UnreachableException(),
        };
        var marks = string.Concat(atom.Inside.Map(t => $" & down({t})").AddRange(atom.Outside.Map(t => $" & up({t})")));
        return marks.Length == 0 ? text : $"({text}{marks})";
    }

    public static string Of(SymbolicHeap heap) => Of([heap], _ => true);

    private static string Disjunct(SymbolicHeap heap) =>
        Binder("fresh", heap.Fresh)
        + Binder("exists", heap.Exists)
        + string.Concat(heap.Constraints.Map(c => $"{c} & "))
        + (heap.Atoms.IsEmpty ? "emp" : Join(" * ", heap.Atoms));

    public static string Of(Definition definition) =>
        $"pred {Name(definition.Name)}({Join(", ", definition.Parameters.Map(Name))}) := "
        + Of(definition.AsWritten.Clauses.ToArray(), _ => false);

    public static string Of(Query query) => Of(query, _ => true);

    /// <summary>The text for a reader who knows only of some parameters that they are bags. See <see cref="BagMarks"/>.</summary>
    public static string Of(Query query, Func<(string, int), bool> isKnownBag) =>
        query.AsWritten switch
        {
            Entailment e => $"{Of(e.Antecedent.ToArray(), isKnownBag)} |- {Of(e.Succedent.ToArray(), isKnownBag)}",
            FrameQuery f => $"{Of(f.Antecedent.ToArray(), isKnownBag)} |- {Of([f.Footprint], isKnownBag)}",
            AbductionQuery a => $"{Of(a.Antecedent.ToArray(), isKnownBag)} |- {Of([a.Footprint], isKnownBag)}",
            Satisfiable s => Of(s.Formula.ToArray(), isKnownBag),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    public static string Of(Arr<SymbolicHeap> disjuncts) => Of(disjuncts.ToArray(), _ => true);

    private static string Of(SymbolicHeap[] disjuncts, Func<(string, int), bool> isKnownBag) =>
        disjuncts is [] ? "false" : string.Join(" | ", BagMarks.Added(disjuncts, isKnownBag).Select(Disjunct));

    /// <summary>A constraint with no parentheses around it.</summary>
    private static string Bare(Constraint constraint)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        static string Operand(Constraint part) => part is Condition { Connective: Connective.And } ? Bare(part) : Of(part);
        return constraint is not Condition { Parts: var parts } condition ? Of(constraint) : condition.Connective switch
        {
            Connective.And => parts is [] ? "not (false)" : string.Join(" & ", parts.Select(Of)),
            Connective.Or => parts is [] ? "false" : string.Join(" | ", parts.Select(Operand)),
            Connective.Not => $"not ({Bare(parts[0])})",
            Connective.Implies => $"{Operand(parts[0])} => {Operand(parts[1])}",
            Connective.Iff => $"{Operand(parts[0])} <=> {Operand(parts[1])}",
            Connective.Xor => $"{Operand(parts[0])} xor {Operand(parts[1])}",
            _ => $"ite({string.Join(", ", parts.Select(Bare))})",
        };
    }

    private static string Of(IntegerExpression.Sum sum)
    {
        string Multiple(Summand summand) =>
            $"{(BigInteger.Abs(summand.Factor).IsOne ? "" : BigInteger.Abs(summand.Factor))}{summand.Term}";
        var parts = sum.Summands.AsEnumerable().Select(summand => (summand.Factor.Sign, Text: Multiple(summand)));

        // `x + 0` keeps its constant, which is all that shows x to be an integer.
        var needsConstant = !sum.Constant.IsZero || sum.Summands.IsEmpty || (sum.Summands.Count == 1 && sum.Summands[0].Factor.IsOne);
        return string.Concat((needsConstant ? parts.Append((sum.Constant.Sign, Text: $"{BigInteger.Abs(sum.Constant)}")) : parts)
            .Select((part, i) => (part.Sign < 0 ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + ")) + part.Text));
    }

    private static string Binder(string keyword, Arr<string> names) =>
        names.IsEmpty ? "" : $"{keyword} {Join(" ", names.Map(Name))}. ";

    private static bool IsIdentifier(string name) =>
        name.Length > 0
        && (char.IsLetter(name[0]) || name[0] == '_')
        && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '\'');

    private static bool IsKeyword(string name) =>
        name
            is "_"
                or "nil"
                or "emp"
                or "true"
                or "false"
                or "exists"
                or "fresh"
                or "down"
                or "up"
                or "pred"
                or "check"
                or "sat"
                or "lemma"
                or "include"
                or "expect";

    private static string Escaped(char c) =>
        c is '`' or '\\' ? $"\\{c}"
        : IsDisruptive(c) ? $"\\u{(int)c:X4}"
        : c.ToString();

    // It would steer a terminal, break a line or change the direction of the text around it.
    private static bool IsDisruptive(char c) => char.IsControl(c)
        || c is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Join<T>(string separator, Arr<T> items) => string.Join(separator, items.AsEnumerable());
}
