using LanguageExt;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>A query, interned twice: as written for the model checker, and as goals for the search and the proof checker.</summary>
internal sealed class Problem
{
    private Sorts? sorts;

    private Problem(
        Vocabulary vocabulary, Query query, Signature signature, string?[] tags, Scope scope, Sequent[] written, Sequent[] goals)
    {
        (Vocabulary, Query, Signature, Tags, Written, Goals) = (vocabulary, query, signature, tags, written, goals);
        (Names, Free) = (scope.Names, scope.Free);
    }

    public Vocabulary Vocabulary { get; }

    public Query Query { get; }

    /// <summary>The written definitions, and after them those that the query's conditions, wands and marks derive.</summary>
    public Signature Signature { get; }

    /// <summary>The name of each tag, by its index.</summary>
    public string?[] Tags { get; }

    /// <summary>The only cells that a model may have, where the input declares its cells and has <c>true</c>.</summary>
    public (Symbol Tag, int Width)[]? Kinds { get; private init; }

    /// <summary>The name of each variable, by its number.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The variables that the query leaves free.</summary>
    public TermId[] Free { get; }

    /// <summary>For each disjunct of the antecedent, the entailment as written.</summary>
    public Sequent[] Written { get; }

    /// <summary>
    /// The same, with no marked atom on the right. When the right is empty or there are integers, with no ↓ or mark but
    /// beside <c>true</c>.
    /// </summary>
    public Sequent[] Goals { get; }

    /// <summary>Whether the query or one of the definitions has a comparison or a condition.</summary>
    public bool HasIntegers { get; private init; }

    public Sorts Sorts => sorts ??= new(Signature, Goals, Highest);

    /// <summary>
    /// Why the problem has no meaning, if its sorts clash. The kernel accepts no evidence for it then, and no search need begin.
    /// </summary>
    public string? SortError =>
        !HasIntegers || !Sorts.HasClash ? null
        : Sorts.HasClashOfBags ? "a bag is also used as an integer, a location or a field"
        : "an address, or nil, is also used as an integer";

    /// <summary>The number of the last variable.</summary>
    public int Highest => Names.Count - 1;

    /// <summary>The problem, or what is wrong with the query.</summary>
    public static Either<string, Problem> Of(Vocabulary vocabulary, Query query, Meter meter)
    {
        var (interner, derived, scope) =
            (vocabulary.NewInterner(meter), new DerivedPredicates(vocabulary.Written, meter), new Scope());
        var hasFresh = query is Entailment entailment && entailment.Succedent.Exists(heap => !heap.Fresh.IsEmpty);
        interner.Keep = vocabulary.KeepsConditions && !hasFresh ? derived.Condition : null;
        var written = scope.Intern(query, interner, derived.Wand);
        if (interner.Error is { } error)
        {
            return error;
        }

        var right = written.Length == 0 ? [] : written[0].Right.Convert(derived.WithoutMarks);
        var hasIntegers = interner.HasKept || Compares(vocabulary.Written, written);
        if (hasIntegers && right.Any(disjunct => disjunct.HasFresh))
        {
            return "a query with integers cannot have fresh variables";
        }

        var goals = Sequent.Each(
            written.Convert(goal => right.Length == 0 || hasIntegers ? derived.WithoutDown(goal.Left) : goal.Left), right);
        var signature = derived.Finish();
        return new Problem(vocabulary, query, signature, [.. interner.Tags], scope, written, goals)
        {
            Kinds = interner.Kinds,
            HasIntegers = hasIntegers,
            sorts = hasIntegers ? new(signature, goals, scope.Names.Count - 1, meter) : null,
        };
    }

    /// <summary>Whether a model may have a cell with this tag and number of fields.</summary>
    public bool Admits(Symbol tag, int width) => Tags.HasIndex(tag.Index) && (Kinds is null || Kinds.Contains((tag, width)));

    private static bool Compares(Signature signature, Sequent[] goals) =>
        signature.HasIntegers
        || goals.Any(goal => goal.Left.Comparisons.Length > 0)
        || (goals.Length > 0 && goals[0].Right.Any(disjunct => disjunct.Comparisons.Length > 0));
}
