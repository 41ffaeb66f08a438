namespace Cslid;

/// <summary>Tells which class a predicate is in, and what keeps it out of the next narrower one.</summary>
internal sealed class Classifier(Analysis analysis, Context context, string?[] tags)
{
    private Signature Written => analysis.Written;

    public PredicateReport Report(int symbol)
    {
        var root = Written.Roots[symbol] is >= 0 and var position ? Option<string>.Some(Written[symbol].Parameters[position]) : default;
        var (@class, reason) = Obstacle([symbol]) is { } obstacle ? (PredicateClass.Outside, obstacle)
            : CallersFirst([symbol]).Select(OutsideCone).FirstOrDefault(found => found is not null) is { } wider ? (PredicateClass.Decidable, wider)
            : (PredicateClass.Cone, null);
        return new(Written[symbol].Name, root, @class, reason is null ? default : Option<string>.Some(reason));
    }

    /// <summary>
    /// What puts these predicates outside the decidable class, if anything. The conditions bind the recursive predicates and
    /// their callees. Above those, a predicate only abbreviates part of the query.
    /// </summary>
    public string? Obstacle(IEnumerable<int> symbols)
    {
        var bound = CallersFirst(Written.Reached(symbols).Where(Written.IsRecursive));
        return bound.Select(Unguarded).Concat(bound.Select(s => Unrooted(s, false))).Concat(bound.Select(s => Unrooted(s, true)))
            .Concat(bound.Select(Unestablished))
            .FirstOrDefault(found => found is not null);
    }

    private List<int> CallersFirst(IEnumerable<int> symbols) => [.. Written.Reached(symbols).AsEnumerable().Reverse()];

    private string? Unguarded(int symbol) =>
        analysis.Normal[symbol].Clauses.Any(clause => NormalForm.RecursesWithoutCell(analysis.Normal, clause.Body, symbol))
            ? Blame(symbol, "is not progressing", clause => NormalForm.RecursesWithoutCell(Written, clause.Body, symbol) ? "recurses without allocating a cell" : null)
            : null;

    /// <summary>A clause that has no root by itself is the better culprit, so the first pass reports only those.</summary>
    private string? Unrooted(int symbol, bool anyCause) =>
        Written.Roots[symbol] >= 0 || context.Table.PairsOf(symbol).All(pair => !pair.HasCells) ? null
        : !anyCause ? Blame(symbol, "has no root", clause => RootInference.HasRoot(Written, Written[symbol], clause) ? null : "is not connected from any parameter")
        : $"{Written[symbol].Name} has no root: no one parameter connects all of its clauses and their callees";

    private string? Unestablished(int symbol) => Blame(symbol, "is not established", clause =>
        context.Table.LooseFields(symbol, clause, context.Meter).IsEmpty ? null : "has an existential that nothing allocates");

    private string? OutsideCone(int symbol) => Blame(symbol, "is outside the paper's class", clause =>
    {
        var body = clause.Body.WithoutRenamings();
        var existentials = body.Occurrences().Where(term => term < 0).Distinct().Order().ToList();
        var roots = body.Atoms.Where(atom => !atom.IsCell).Select(call => call.Args.FirstOrDefault()).Order();
        return Array.FindAll(body.Atoms, atom => atom.IsCell) is not [var cell] ? "does not have exactly one cell"
            : cell.Args[0] != 1 ? "does not allocate the first parameter"
            : !roots.SequenceEqual(existentials) ? "is not strongly connected: its existentials are not the roots of its calls"
            : !existentials.TrueForAll(cell.Mentions) ? "is not decisive: an existential is not a field of its cell"
            : null;
    });

    private string? Blame(int symbol, string verdict, Func<Clause, string?> fault)
    {
        var predicate = Written[symbol];
        var printer = new Externalizer(Written, tags);
        return predicate.Clauses
            .Select((clause, i) => fault(clause) is { } cause ? $"{predicate.Name} {verdict}: clause {i + 1}, `{printer.Body(predicate, clause)}`, {cause}" : null)
            .FirstOrDefault(found => found is not null);
    }
}
