using System.Numerics;

namespace Cslid.Parsing;

/// <summary>A definition, and where its parts are written if it has arithmetic.</summary>
internal sealed record PlacedDefinition(Definition Definition, Origins? Origins);

/// <summary>The question of a <c>check-sat</c>.</summary>
/// <param name="Query">What the prover is asked.</param>
/// <param name="Sorts">Which values of a model are numbers.</param>
/// <param name="Numerals">The variables of the query that stand for numerals which are addresses.</param>
internal sealed record SmtQuery(Query Query, IntegerSorts Sorts, IReadOnlyDictionary<string, BigInteger> Numerals)
{
    /// <summary>As <see cref="Sorts"/>, and also each <c>Int</c> that could be a location but is never used as one.</summary>
    public IntegerSorts DeclaredSorts { get; init; } = Sorts;

    public static SmtQuery Plain(Query query, IntegerSorts sorts) => new(query, sorts, new Dictionary<string, BigInteger>());
}

/// <summary>
/// Tells apart the two uses of <c>Int</c> in one query and the predicates that it reaches. What is joined to an address or to
/// nil is a location, on which numerals are names and arithmetic is refused. The rest is never compared with a location, so
/// it may be taken for a sort of its own.
/// </summary>
internal sealed class SmtSorting
{
    private readonly SortInference inference = new(numeralsMayBeNames: true);
    private readonly Dictionary<string, Slot> free;
    private readonly List<PlacedDefinition> reached;
    private readonly int numeralsInDefinitions;

    private SmtSorting(Query query, Level level)
    {
        reached = Reached(query, level);
        reached.ForEach(placed => inference.Add(placed.Definition));
        numeralsInDefinitions = inference.Numerals.Count;
        free = inference.Add(query);
    }

    /// <summary>A query that has no arithmetic has no origins, and is looked at only if a model with numbers is shown.</summary>
    public static Parsed<SmtQuery> Of(Query query, Level level, Origins? origins, Token at)
    {
        var (sorting, vocabulary) = (new Lazy<SmtSorting>(() => new(query, level)), level.SmtScope);
        IntegerSorts Numbers(Func<SmtSort?, bool> isNumber) => new(
            name => vocabulary.SortOfConstant(name) is var sort && isNumber(sort?.Member ?? sort)
                && sorting.Value.free.GetValueOrDefault(name) is not { IsAddress: true },
            field => isNumber(vocabulary.SortOf(field)) && !sorting.Value.inference.IsAddress(field))
        {
            IsFlag = name => ReferenceEquals(vocabulary.SortOfConstant(name), SmtSort.Bool),
            IsBag = name => vocabulary.SortOfConstant(name) is { Member: not null },
        };

        var sorts = Numbers(sort => sort is { IsNumeric: true } && !vocabulary.IsLocation(sort));
        var plain = SmtQuery.Plain(query, sorts) with { DeclaredSorts = Numbers(sort => sort is { IsNumeric: true }) };
        Query? Expanded() =>
            query.Expansion?.Value is { } expanded && !Of(expanded, level, new(), at).Fails(out _, out var named) ? named.Query : null;
        return origins is null ? plain : sorting.Value.Checked(plain, origins, vocabulary, at).Select(asked =>
            asked.Numerals.Count == 0 || query.Expansion is null
                ? asked
                : asked with { Query = asked.Query with { Expansion = new(Expanded) } });
    }

    /// <summary>The definitions of the predicates that a query calls, directly or not.</summary>
    public static List<PlacedDefinition> Reached(Query query, Level level)
    {
        var (reached, seen) = (new List<PlacedDefinition>(), new System.Collections.Generic.HashSet<string>());
        void Follow(IEnumerable<SymbolicHeap> heaps) => reached.AddRange(heaps
            .SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<Call>()
            .Where(call => seen.Add(call.Predicate)).Select(call => level.Predicates[call.Predicate]));

        Follow(Conjuncts.Heaps(query));
        for (var i = 0; i < reached.Count; i++)
        {
            Follow(reached[i].Definition.AsWritten.Clauses.AsEnumerable());
        }

        return reached;
    }

    private Parsed<SmtQuery> Checked(SmtQuery plain, Origins origins, SmtScope scope, Token at)
    {
        Token Place(Use use) =>
            origins.Find(use) ?? reached.Select(placed => placed.Origins?.Find(use)).OfType<Token>().FirstOrDefault(at);

        Use[] Addresses(Range range) => [.. inference.Numerals[range].Where(n => n.Slot.IsAddress).Select(n => n.Use)];
        if (inference.Clash is { AsInteger: var integer })
        {
            return Place(integer).Error($"{Clashes.NoArithmetic}: {Clashes.Cited(integer.Term)} is used as an address, or with nil");
        }

        if (Addresses(..numeralsInDefinitions) is [var inDefinition, ..])
        {
            return Place(inDefinition).Error($"a recursive definition cannot use the numeral {Clashes.Cited(inDefinition.Term)} "
                + "as an address: make it a parameter");
        }

        return Addresses(numeralsInDefinitions..) is [var first, ..] numerals
            ? NumeralNames.Replace(plain, numerals, scope, Place(first))
            : plain;
    }
}
