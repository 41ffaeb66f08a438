using System.Collections.Immutable;

namespace Cslid.Parsing;

/// <summary>A sort. Only Bool and datatypes are not sorts of values, and every sort of values is taken to be infinite.</summary>
internal sealed record SmtSort(string Name, bool IsScalar)
{
    public static SmtSort Bool { get; } = new("Bool", false);

    public static SmtSort Int { get; } = new("Int", true);

    /// <summary>Its values are plain: they can only be stored and told apart.</summary>
    public static SmtSort Real { get; } = new("Real", true);

    /// <summary>That of a nil written with no sort, which fits every sort of values.</summary>
    public static SmtSort OfBareNil { get; } = new("nil", true);

    public bool IsNumeric => ReferenceEquals(this, Int) || ReferenceEquals(this, Real);

    public bool Accepts(SmtSort other) =>
        ReferenceEquals(this, other)
        || (IsScalar && other.IsScalar && (ReferenceEquals(this, OfBareNil) || ReferenceEquals(other, OfBareNil)));

    public override string ToString() => Name;
}

/// <summary>What a term denotes.</summary>
internal abstract record Denotation(SmtSort Sort)
{
    public sealed record Proposition(Phrase Phrase) : Denotation(SmtSort.Bool);

    public sealed record Scalar(WrittenTerm Term, SmtSort Sort) : Denotation(Sort);

    public sealed record Record(string Tag, WrittenTerm[] Fields, SmtSort Sort) : Denotation(Sort);
}

/// <summary>What a symbol was declared to be, with the sorts of its arguments.</summary>
internal abstract record SmtSymbol(SmtSort[] Arguments)
{
    /// <summary>A constant, a bound variable, or a name that <c>let</c> or <c>:named</c> gives.</summary>
    public sealed record Known(Denotation Denotation) : SmtSymbol([])
    {
        /// <summary>The variable, if this is a declared constant.</summary>
        public Name? Constant { get; init; }

        /// <summary>Whether <c>:named</c> gave it. Such a name gives way to a declaration.</summary>
        public bool IsLabel { get; init; }
    }

    public sealed record Constructor(string Tag, SmtSort[] Arguments, SmtSort Result) : SmtSymbol(Arguments);

    public sealed record Selector() : SmtSymbol([]);

    public sealed record Predicate(string Name, SmtSort[] Arguments) : SmtSymbol(Arguments);

    public sealed record Macro(Name[] Parameters, SmtSort[] Arguments, Denotation Body) : SmtSymbol(Arguments);
}

/// <summary>A parameter or a bound variable.</summary>
internal sealed record SortedName(Name Name, SmtSort Sort);

/// <summary>The cells at locations of one sort hold values of the other.</summary>
internal sealed record HeapPart(SmtSort Location, SmtSort Contents);

/// <summary>The declarations that are in force.</summary>
internal sealed record SmtScope(
    ImmutableDictionary<string, SmtSort> Sorts, ImmutableDictionary<string, SmtSymbol> Symbols, HeapPart[] Heap)
{
    public static SmtScope Empty { get; } = new(
        ImmutableDictionary<string, SmtSort>.Empty.Add("Bool", SmtSort.Bool).Add("Int", SmtSort.Int).Add("Real", SmtSort.Real),
        ImmutableDictionary<string, SmtSymbol>.Empty,
        []);

    /// <summary>Where the terms that <c>:named</c> names are gathered. Under a binder there is no such place.</summary>
    public List<(Token Name, Denotation Value)>? Labels { get; init; }

    public static string OldDialect(string construct) =>
        $"{construct} belongs to the dialect of SL-COMP 2014, which is not supported: use that of SL-COMP 2018 and later, "
        + "with 'declare-heap'";

    /// <summary>Whether a theory has the symbol. A user may take <c>nil</c> and <c>emp</c>, and those of arithmetic.</summary>
    public static bool IsBuiltIn(string name) => name
        is "and" or "or" or "not" or "=>" or "xor" or "ite" or "=" or "distinct" or "true" or "false"
        or "sep" or "pto" or "wand" or "sep.nil" or "sep.emp";

    public Parsed<SmtSort> SortOf(SExpression sort) =>
        sort is { Items: [{ Word: "Field" }, _, _] } ? sort.At.Error(OldDialect("the sort 'Field'"))
        : !sort.IsSymbol ? sort.At.Error("expected the name of a sort; sorts with parameters or indices are not supported")
        : Sorts.TryGetValue(sort.At.Text, out var found) ? found
        : sort.Word is "Space" or "SetLoc" or "SetRef" ? sort.At.Error(OldDialect($"the sort {sort.At}"))
        : sort.At.Error($"unknown sort {sort.At}{Wording.Suggestion(sort.At.Text, Sorts.Keys)}");

    /// <summary>The sort of a variable or a field.</summary>
    public Parsed<SmtSort> ScalarSortOf(SExpression sort) => SortOf(sort).Bind<SmtSort>(found => found.IsScalar
        ? found
        : sort.At.Error($"a variable or field of sort {found} is not supported: use a declared sort or Int"));

    public Parsed<SmtScope> With(SExpression name, SmtSort sort) =>
        !name.IsSymbol ? name.Expected("the name of a sort")
        : Sorts.ContainsKey(name.At.Text) ? name.At.Error($"duplicate declaration of the sort {name.At}")
        : this with { Sorts = Sorts.Add(name.At.Text, sort) };

    public Parsed<SmtScope> With(SExpression name, SmtSymbol symbol) =>
        !name.IsSymbol ? name.Expected("a name")
        : IsBuiltIn(name.At.Text) ? name.At.Error($"{name.At} is built in, and cannot be declared")
        : Symbols.GetValueOrDefault(name.At.Text) is not (null or SmtSymbol.Selector or SmtSymbol.Known { IsLabel: true })
            ? name.At.Error($"duplicate definition of {name.At}")
        : this with { Symbols = Symbols.SetItem(name.At.Text, symbol) };

    /// <summary>The sort of the constant that a model calls so.</summary>
    public SmtSort? SortOfConstant(string spelling) =>
        (Symbols.GetValueOrDefault(spelling.Trim('|')) as SmtSymbol.Known)?.Denotation.Sort;

    public SmtSort? SortOf(Field field) => field.Tag is null
        ? Array.Find(Heap, part => part.Contents.IsScalar)?.Contents
        : (Symbols.GetValueOrDefault(field.Tag.Trim('|')) as SmtSymbol.Constructor)?.Arguments.ElementAtOrDefault(field.Index);

    public bool IsLocation(SmtSort sort) => Array.Exists(Heap, part => ReferenceEquals(part.Location, sort));

    /// <summary>With a local name, which hides any other.</summary>
    public SmtScope Binding(Token name, Denotation value) =>
        this with { Symbols = Symbols.SetItem(name.Text, new SmtSymbol.Known(value)) };

    public SmtScope Binding(SortedName[] variables) =>
        variables.Aggregate(this with { Labels = null }, (inner, v) =>
            inner.Binding(v.Name.At, new Denotation.Scalar(v.Name, v.Sort)));

    /// <summary>With a name from <c>:named</c>, unless it is in use for something else.</summary>
    public SmtScope Labelling(Token name, Denotation value) =>
        IsBuiltIn(name.Text) || name.Text is "nil" or "emp"
        || Symbols.GetValueOrDefault(name.Text) is not (null or SmtSymbol.Known { IsLabel: true })
            ? this
            : this with { Symbols = Symbols.SetItem(name.Text, new SmtSymbol.Known(value) { IsLabel = true }) };

    /// <summary>Reads <c>((x Sort) …)</c>.</summary>
    public Parsed<SortedName[]> Variables(SExpression list, string role) =>
        !list.IsList
            ? list.Expected("a list of variables, as in ((x Loc))")
            : from variables in list.Items.Each(item => item.Items is [{ IsSymbol: true, At: var name }, var sort]
                  ? ScalarSortOf(sort).Select(found => new SortedName(new(name, name.Text, $"{name.Text}|{name.Start}"), found))
                  : item.Expected("a variable and its sort, as in (x Loc)"))
              from unique in Wording.Unique(Array.ConvertAll(variables, variable => variable.Name.At), role)
              select variables;
}
