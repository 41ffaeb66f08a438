namespace Cslid.Parsing;

/// <summary>The commands that declare sorts, datatypes, the heap, constants and macros.</summary>
internal static class Declarations
{
    public static Parsed<SmtScope> Sort(SmtScope vocabulary, SExpression name, SExpression[] arity) =>
        arity is [] or [{ At.Text: "0" }] ? vocabulary.With(name, new SmtSort(name.At.Text, true)) : Parametric(arity[0]);

    public static Parsed<SmtScope> Alias(SmtScope vocabulary, SExpression name, SExpression parameters, SExpression sort) =>
        parameters is { IsList: true, Items: [] }
            ? vocabulary.SortOf(sort).Bind(found => vocabulary.With(name, found))
            : Parametric(parameters);

    public static Parsed<SmtScope> Datatype(SmtScope vocabulary, SExpression name, SExpression constructors) =>
        Datatypes(vocabulary, [new(name, constructors.Items)]);

    /// <summary>In the form of SMT-LIB 2.6, or in the older one, whose first list is empty.</summary>
    public static Parsed<SmtScope> Datatypes(SmtScope vocabulary, SExpression heads, SExpression bodies) =>
        heads.Items.Length > 0 && heads.Items.Length != bodies.Items.Length
            ? bodies.Expected("one list of constructors for each datatype")
            : bodies.Items.Each<SExpression, DatatypeText>((body, i) => heads.Items switch
            {
                [] when body.Items is [var name, .. var constructors] => new DatatypeText(name, constructors),
                [] => body.Expected("a datatype and its constructors"),
                _ when heads.Items[i].Items is [var name, { At.Text: "0" }] => new DatatypeText(name, body.Items),
                _ => heads.Items[i].Expected("a datatype with no parameters, as in (Node 0)"),
            }).Bind(datatypes => Datatypes(vocabulary, datatypes));

    /// <summary>
    /// The prover has no sorts. That is sound as long as each cell shows the sort of its address, so that a model can
    /// be split by sort afterwards.
    /// </summary>
    public static Parsed<SmtScope> Heap(SmtScope vocabulary, Token at, SExpression[] pairs) =>
        vocabulary.Heap.Length > 0
            ? at.Error("the heap is already declared")
            : pairs.Thread(vocabulary, (declared, pair) => pair.Items is [var location, var contents]
                ? from address in vocabulary.ScalarSortOf(location)
                  from value in vocabulary.SortOf(contents)
                  from extended in WithPart(declared, pair.At, new(address, value))
                  select extended
                : pair.Expected("a location sort and the sort of its cells, as in (Loc Node)"));

    /// <summary>A model shows the constant as it is spelt here, with its bars if it has them.</summary>
    public static Parsed<SmtScope> Constant(SmtScope vocabulary, SExpression name, SExpression sort) =>
        from written in vocabulary.ScalarOrBoolSortOf(sort)
        let variable = new Name(name.At, name.At.Spelling, name.At.Text)
        let value = Denotation.Of(new(variable, written))
        from extended in vocabulary.With(name, new SmtSymbol.Known(value) { Constant = variable })
        select written.IsSet ? extended with { HasSets = true } : extended;

    public static Parsed<SmtScope> Macro(
        SmtScope vocabulary, SExpression name, SExpression list, SExpression result, SExpression body) =>
        from variables in vocabulary.Variables(list, "parameter", admitsBool: true)
        let parameters = Array.ConvertAll(variables, p => p with { Name = p.Name with { IsPlaceholder = true } })
        from sort in vocabulary.SortOf(result)
        from value in vocabulary.Binding(parameters).ValueOf(body, sort)
        from extended in vocabulary.With(name, Array.TrueForAll(parameters, p => p.Sort.HasTerms)
            ? new SmtSymbol.Macro(
                Array.ConvertAll(parameters, p => p.Name), Array.ConvertAll(parameters, p => p.Sort), value with { Sort = sort })
            : new Template(parameters, body, sort, vocabulary with { Labels = null }))
        select extended;

    private static Parsed<SmtScope> WithPart(SmtScope vocabulary, Token at, HeapPart part) =>
        ReferenceEquals(part.Contents, SmtSort.Bool) || part.Contents.Member is not null
            ? at.Error($"cells of sort {part.Contents} are not supported")
        : Array.Exists(vocabulary.Heap, other => ReferenceEquals(other.Location, part.Location))
            ? at.Error($"duplicate location sort {part.Location}")
        : Array.Find(vocabulary.Heap, other => LookAlike(other.Contents, part.Contents)) is { } alike
            ? at.Error($"the cells at {alike.Location} and at {part.Location} cannot be told apart: give each its own datatype")
        : vocabulary with { Heap = [.. vocabulary.Heap, part] };

    // A cell that holds no record has no tag.
    private static bool LookAlike(SmtSort a, SmtSort b) => ReferenceEquals(a, b) || (a.IsScalar && b.IsScalar);

    private static Parsed<SmtScope> Datatypes(SmtScope vocabulary, DatatypeText[] datatypes) =>
        from named in datatypes.Thread(vocabulary, (s, datatype) => s.With(datatype.Name, new SmtSort(datatype.Name.At.Text, false)))
        from filled in datatypes.Thread(named, (s, datatype) => datatype.Constructors switch
        {
            [] => datatype.Name.At.Error($"the datatype {datatype.Name.At} has no constructor"),
            [{ Word: "par" } par, ..] => Parametric(par),
            var all => all.Thread(s, (inner, constructor) => Constructor(inner, constructor, named.Sorts[datatype.Name.At.Text])),
        })
        select filled;

    private static Parsed<SmtScope> Constructor(SmtScope vocabulary, SExpression constructor, SmtSort result) =>
        (constructor.IsList ? constructor.Items : [constructor]) is [var name, .. var fields]
            ? from sorts in fields.Each(field => field.Items is [_, var sort]
                  ? vocabulary.ScalarSortOf(sort)
                  : field.Expected("a field and its sort, as in (next Loc)"))
              from declared in vocabulary.With(name, new SmtSymbol.Constructor(name.At.Spelling, sorts, result))
              select fields.Aggregate(declared, (s, field) => WithSelector(s, field.Items[0].At))
            : constructor.Expected("a constructor and its fields, as in (node (next Loc))");

    // None of these symbols takes a record alone, so a use of the selector is refused even where they keep their meaning.
    private static SmtScope WithSelector(SmtScope vocabulary, Token name) =>
        SmtScope.IsBuiltIn(name.Text) || name.Text is "nil" or "emp"
            ? vocabulary
            : vocabulary.Reserving(name.Text, SmtSymbol.Unusable.Selector);

    private static InputError Parametric(SExpression where) => where.At.Error("sorts with parameters are not supported");

    private sealed record DatatypeText(SExpression Name, SExpression[] Constructors);
}
