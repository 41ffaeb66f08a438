using System.Collections.Immutable;

namespace Cslid.Parsing;

/// <summary>
/// A sort. Bool, datatypes, sets and bags are not sorts of values, and every sort of values is taken to be infinite.
/// </summary>
internal sealed record SmtSort(string Name, bool IsScalar)
{
    public static SmtSort Bool { get; } = new("Bool", false);

    public static SmtSort Int { get; } = new("Int", true);

    /// <summary>Its values are plain: they can only be stored and told apart.</summary>
    public static SmtSort Real { get; } = new("Real", true);

    /// <summary>That of a nil written with no sort, which fits every sort of values.</summary>
    public static SmtSort OfBareNil { get; } = new("nil", true);

    public bool IsNumeric => ReferenceEquals(this, Int) || ReferenceEquals(this, Real);

    /// <summary>That of the members, if this is a sort of sets or of bags.</summary>
    public SmtSort? Member { get; private init; }

    public bool IsSet { get; private init; }

    /// <summary>Whether the prover has terms of this sort.</summary>
    public bool HasTerms => IsScalar || Member is not null;

    public static SmtSort CollectionOf(SmtSort member, bool isSet) =>
        new($"({(isSet ? "Set" : "Bag")} {SmtNames.Spelling(member.Name)})", false) { Member = member, IsSet = isSet };

    public bool Accepts(SmtSort other) =>
        ReferenceEquals(this, other)
        || (Member is not null && ReferenceEquals(Member, other.Member) && IsSet == other.IsSet)
        || (IsScalar && other.IsScalar && (ReferenceEquals(this, OfBareNil) || ReferenceEquals(other, OfBareNil)));

    public override string ToString() => Name;
}

/// <summary>What a term denotes.</summary>
internal abstract record Denotation(SmtSort Sort)
{
    public static Denotation Of(SortedName variable) =>
        variable.Sort.HasTerms ? new Scalar(variable.Name, variable.Sort) : new Proposition(new Phrase.Flag(variable.Name));

    public sealed record Proposition(Phrase Phrase) : Denotation(SmtSort.Bool);

    /// <summary>A value, a set or a bag.</summary>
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
    }

    public sealed record Constructor(string Tag, SmtSort[] Arguments, SmtSort Result) : SmtSymbol(Arguments);

    /// <summary>
    /// A name that the script has taken for something that the reader cannot give a meaning. It hides any meaning of ours, so
    /// each use is an error. It gives way to a declaration.
    /// </summary>
    public sealed record Unusable(Func<Token, string> Cause) : SmtSymbol([])
    {
        public static Unusable Selector { get; } = new(name => $"the selector {name} is not supported: name the field in a 'pto'");

        public static Unusable Since(string reason) => new(name => $"{name} cannot be used, since it {reason}");
    }

    public sealed record Predicate(string Name, SmtSort[] Arguments) : SmtSymbol(Arguments);

    public sealed record Macro(Name[] Parameters, SmtSort[] Arguments, Denotation Body) : SmtSymbol(Arguments);
}

/// <summary>A constant, a parameter or a bound variable.</summary>
internal sealed record SortedName(Name Name, SmtSort Sort);

/// <summary>The cells at locations of one sort hold values of the other.</summary>
internal sealed record HeapPart(SmtSort Location, SmtSort Contents);

/// <summary>The declarations that are in force.</summary>
internal sealed record SmtScope(
    ImmutableDictionary<string, SmtSort> Sorts, ImmutableDictionary<string, SmtSymbol> Symbols, HeapPart[] Heap)
{
    private const string WasRefused = "is declared by a command that was refused";

    public static SmtScope Empty { get; } = new(
        ImmutableDictionary<string, SmtSort>.Empty.Add("Bool", SmtSort.Bool).Add("Int", SmtSort.Int).Add("Real", SmtSort.Real),
        ImmutableDictionary<string, SmtSymbol>.Empty,
        []);

    /// <summary>Those of the command that is being read.</summary>
    public Labels? Labels { get; init; }

    /// <summary>Whether a variable or a parameter is bound here, so that a term may mean nothing elsewhere.</summary>
    public bool IsUnderBinder { get; private init; }

    /// <summary>Whether some symbol is a <see cref="Template"/>.</summary>
    public bool HasTemplates { get; private init; }

    /// <summary>Whether some constant is a set.</summary>
    public bool HasSets { get; init; }

    /// <summary>The sorts of a theory that the script has tried to declare for itself.</summary>
    private ImmutableHashSet<string> HiddenSorts { get; init; } = [];

    public static string OldDialect(string construct) =>
        $"{construct} belongs to the dialect of SL-COMP 2014, which is not supported: use that of SL-COMP 2018 and later, "
        + "with 'declare-heap'";

    /// <summary>Whether a theory has the symbol. A user may take <c>nil</c> and <c>emp</c>, and those of arithmetic.</summary>
    public static bool IsBuiltIn(string name) => IsInEveryLogic(name) || name is "sep" or "pto" or "wand" or "sep.nil" or "sep.emp";

    /// <summary>What the script means by a name. Only a name for which there is nothing may have a theory's meaning.</summary>
    public SmtSymbol? Find(string name)
    {
        var declared = Symbols.GetValueOrDefault(name);
        return declared is null or SmtSymbol.Unusable ? Labels?.Find(name) ?? declared : declared;
    }

    public Parsed<SmtSort> SortOf(SExpression sort) =>
        sort is { Items: [{ Word: "Field" }, _, _] } ? sort.At.Error(OldDialect("the sort 'Field'"))
        : sort.Items is [{ Word: "Set" or "Bag" } kind, var member] && !HasOwnSort(kind.Word) ? SmtBags.Sort(this, kind, member)
        : !sort.IsSymbol ? sort.At.Error("expected the name of a sort; sorts with parameters or indices are not supported")
        : HiddenSorts.Contains(sort.At.Text) ? sort.At.Error($"the sort {sort.At} cannot be used, since it {WasRefused}")
        : Sorts.TryGetValue(sort.At.Text, out var found) ? found
        : sort.Word is "Space" or "SetLoc" or "SetRef" ? sort.At.Error(OldDialect($"the sort {sort.At}"))
        : SmtBags.IsForeignSort(sort.Word)
            ? sort.At.Error($"the sort {sort.At} is not supported: use (Set Int) or (Bag Int), as cvc5 does")
        : sort.At.Error($"unknown sort {sort.At}{Wording.Suggestion(sort.At.Text, Sorts.Keys)}");

    /// <summary>The sort of a field or of an address.</summary>
    public Parsed<SmtSort> ScalarSortOf(SExpression sort) => SortOf(sort).Bind<SmtSort>(found => found.IsScalar
        ? found
        : sort.At.Error($"a {(found.HasTerms ? "field or address" : "variable or field")} of sort {found} is not supported: "
            + "use a declared sort or Int"));

    /// <summary>The sort of a bound variable, or of a parameter of a predicate.</summary>
    public Parsed<SmtSort> TermSortOf(SExpression sort) => SortOf(sort).Bind(found => found.HasTerms ? found : ScalarSortOf(sort));

    /// <summary>The sort of a constant, or of a parameter of a macro.</summary>
    public Parsed<SmtSort> ScalarOrBoolSortOf(SExpression sort) =>
        SortOf(sort).Bind(found => ReferenceEquals(found, SmtSort.Bool) ? found : TermSortOf(sort));

    public Parsed<SmtScope> With(SExpression name, SmtSort sort) =>
        !name.IsSymbol ? name.Expected("the name of a sort")
        : Sorts.ContainsKey(name.At.Text) ? name.At.Error($"duplicate declaration of the sort {name.At}")
        : this with { Sorts = Sorts.Add(name.At.Text, sort) };

    public Parsed<SmtScope> With(SExpression name, SmtSymbol symbol) =>
        !name.IsSymbol ? name.Expected("a name")
        : IsBuiltIn(name.At.Text) ? name.At.Error($"{name.At} is built in, and cannot be declared")
        : Symbols.GetValueOrDefault(name.At.Text) is not (null or SmtSymbol.Unusable)
            ? name.At.Error($"duplicate definition of {name.At}")
        : this with { Symbols = Symbols.SetItem(name.At.Text, symbol), HasTemplates = HasTemplates || symbol is Template };

    /// <summary>The sort of the constant that a model calls so.</summary>
    public SmtSort? SortOfConstant(string spelling) =>
        Symbols.GetValueOrDefault(spelling.Trim('|')) is SmtSymbol.Known known && known.Constant?.Text == spelling
            ? known.Denotation.Sort
            : null;

    public SmtSort? SortOf(Field field) => field.Tag is null
        ? Array.Find(Heap, part => part.Contents.IsScalar)?.Contents
        : (Symbols.GetValueOrDefault(field.Tag.Trim('|')) as SmtSymbol.Constructor)?.Arguments.ElementAtOrDefault(field.Index);

    public bool IsLocation(SmtSort sort) => Array.Exists(Heap, part => ReferenceEquals(part.Location, sort));

    /// <summary>With a local name, which hides any other.</summary>
    public SmtScope Binding(Token name, Denotation value) =>
        this with { Symbols = Symbols.SetItem(name.Text, new SmtSymbol.Known(value)) };

    public SmtScope Binding(SortedName[] variables) =>
        variables.Aggregate(this with { IsUnderBinder = IsUnderBinder || variables.Length > 0 }, (inner, v) =>
            inner.Binding(v.Name.At, Denotation.Of(v)));

    /// <summary>With a name that cannot be used, unless the name has a meaning already that no script can change.</summary>
    public SmtScope Reserving(string name, SmtSymbol.Unusable symbol) =>
        Symbols.ContainsKey(name) || IsInEveryLogic(name) ? this : this with { Symbols = Symbols.Add(name, symbol) };

    public SmtScope Reserving(string[] names, string reason) =>
        names.Aggregate(this, (scope, name) => scope.Reserving(name, SmtSymbol.Unusable.Since(reason)));

    /// <summary>With the names of a refused command, so that none of them falls back to a meaning of ours.</summary>
    public SmtScope Reserving(Claims refused) => Reserving(refused.Symbols, WasRefused) with
    {
        HiddenSorts = HiddenSorts.Union(refused.Sorts.Where(name => name is "Int" or "Real" or "Set" or "Bag")),
    };

    /// <summary>Reads <c>((x Sort) …)</c>.</summary>
    public Parsed<SortedName[]> Variables(SExpression list, string role, bool admitsBool = false) =>
        !list.IsList
            ? list.Expected("a list of variables, as in ((x Loc))")
            : from variables in list.Items.Each(item => item.Items is [{ IsSymbol: true, At: var name }, var sort]
                  ? (admitsBool ? ScalarOrBoolSortOf(sort) : TermSortOf(sort))
                      .Select(found => new SortedName(new(name, name.Text, KeyOf(name)), found))
                  : item.Expected("a variable and its sort, as in (x Loc)"))
              from unique in Wording.Unique(Array.ConvertAll(variables, variable => variable.Name.At), role)
              select variables;

    private bool HasOwnSort(string name) => Sorts.ContainsKey(name) || HiddenSorts.Contains(name);

    private static bool IsInEveryLogic(string name) =>
        name is "and" or "or" or "not" or "=>" or "xor" or "ite" or "=" or "distinct" or "true" or "false";

    // No constant has a bar in its key, and no other binder stands at this place.
    private static string KeyOf(Token variable) => $"{variable.Text}|{variable.Position.Line}:{variable.Position.Column}";
}
