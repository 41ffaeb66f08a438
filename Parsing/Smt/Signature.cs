using System.Collections.Immutable;

namespace Cslid.Parsing;

/// <summary>A sort. Only Bool and datatypes are not sorts of values, and every sort of values is taken to be infinite.</summary>
internal sealed record Sort(string Name, bool IsScalar)
{
    public static Sort Bool { get; } = new("Bool", false);

    /// <summary>That of a nil written with no sort, which fits every sort of values.</summary>
    public static Sort OfBareNil { get; } = new("nil", true);

    public bool Accepts(Sort other) =>
        ReferenceEquals(this, other)
        || (IsScalar && other.IsScalar && (ReferenceEquals(this, OfBareNil) || ReferenceEquals(other, OfBareNil)));

    public override string ToString() => Name;
}

/// <summary>What a term denotes.</summary>
internal abstract record Value(Sort Sort)
{
    public sealed record Proposition(Formula Formula) : Value(Sort.Bool);

    public sealed record Scalar(Name Name, Sort Sort) : Value(Sort);

    public sealed record Record(string Tag, Name[] Fields, Sort Sort) : Value(Sort);
}

/// <summary>What a symbol was declared to be, with the sorts of its arguments.</summary>
internal abstract record Symbol(Sort[] Arguments)
{
    /// <summary>A constant, a bound variable, or a name that <c>let</c> gives.</summary>
    public sealed record Known(Value Value) : Symbol([]);

    public sealed record Constructor(string Tag, Sort[] Arguments, Sort Result) : Symbol(Arguments);

    public sealed record Selector() : Symbol([]);

    public sealed record Predicate(string Name, Sort[] Arguments) : Symbol(Arguments);

    public sealed record Macro(Name[] Parameters, Sort[] Arguments, Value Body) : Symbol(Arguments);
}

/// <summary>The cells at locations of one sort hold values of the other.</summary>
internal sealed record HeapPart(Sort Location, Sort Contents);

/// <summary>The declarations that are in force.</summary>
internal sealed record Signature(
    ImmutableDictionary<string, Sort> Sorts, ImmutableDictionary<string, Symbol> Symbols, HeapPart[] Heap)
{
    public static Signature Empty { get; } = new(
        ImmutableDictionary<string, Sort>.Empty.Add("Bool", Sort.Bool).Add("Int", new("Int", true)).Add("Real", new("Real", true)),
        ImmutableDictionary<string, Symbol>.Empty,
        []);

    /// <summary>Whether a theory has the symbol. A user may take <c>nil</c> and <c>emp</c>: the theory's are qualified.</summary>
    public static bool IsBuiltIn(string name) => name
        is "and" or "or" or "not" or "=>" or "xor" or "ite" or "=" or "distinct" or "true" or "false"
        or "sep" or "pto" or "wand" or "sep.nil" or "sep.emp";

    public Outcome<Sort> SortOf(SExpression sort) =>
        !sort.IsSymbol ? sort.At.Error("expected the name of a sort; sorts with parameters or indices are not supported")
        : Sorts.TryGetValue(sort.At.Text, out var found) ? found
        : sort.At.Error($"unknown sort {sort.At}{Wording.Suggestion(sort.At.Text, Sorts.Keys)}");

    /// <summary>The sort of a variable or a field.</summary>
    public Outcome<Sort> ScalarSortOf(SExpression sort) => SortOf(sort).Bind<Sort>(found => found.IsScalar
        ? found
        : sort.At.Error($"a variable or field of sort {found} is not supported: use a declared sort or Int"));

    public Outcome<Signature> With(SExpression name, Sort sort) =>
        !name.IsSymbol ? name.Expected("the name of a sort")
        : Sorts.ContainsKey(name.At.Text) ? name.At.Error($"duplicate declaration of the sort {name.At}")
        : this with { Sorts = Sorts.Add(name.At.Text, sort) };

    public Outcome<Signature> With(SExpression name, Symbol symbol) =>
        !name.IsSymbol ? name.Expected("a name")
        : IsBuiltIn(name.At.Text) ? name.At.Error($"{name.At} is built in, and cannot be declared")
        : Symbols.GetValueOrDefault(name.At.Text) is not (null or Symbol.Selector)
            ? name.At.Error($"duplicate definition of {name.At}")
        : this with { Symbols = Symbols.SetItem(name.At.Text, symbol) };

    /// <summary>With a local name, which hides any other.</summary>
    public Signature Binding(Token name, Value value) =>
        this with { Symbols = Symbols.SetItem(name.Text, new Symbol.Known(value)) };

    public Signature Binding(Value.Scalar[] variables) => variables.Aggregate(this, (inner, v) => inner.Binding(v.Name.At, v));

    /// <summary>Reads <c>((x Sort) …)</c>.</summary>
    public Outcome<Value.Scalar[]> Variables(SExpression list, string role) =>
        !list.IsList
            ? list.Expected("a list of variables, as in ((x Loc))")
            : from variables in list.Items.Each(item => item.Items is [{ IsSymbol: true, At: var name }, var sort]
                  ? ScalarSortOf(sort).Select(found => new Value.Scalar(new(name, name.Text, $"{name.Text}|{name.Start}"), found))
                  : item.Expected("a variable and its sort, as in (x Loc)"))
              from unique in Wording.Unique(Array.ConvertAll(variables, variable => variable.Name.At), role)
              select variables;
}
