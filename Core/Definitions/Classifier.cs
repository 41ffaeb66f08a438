using Cslid.Core.Kernel.Definitions;
using LanguageExt;

namespace Cslid.Core.Definitions;

/// <summary>Tells which class a predicate is in, and what keeps it out of the next narrower one.</summary>
internal sealed class Classifier(PreparedQuery prepared, SearchContext context)
{
    private Signature Written => prepared.Analysis.Written;

    private Signature Normal => context.Signature;

    /// <summary>What puts the query's predicates outside the decidable class, if anything.</summary>
    public static string? Obstacle(PreparedQuery prepared, Meter meter) =>
        new Classifier(prepared, prepared.Analysis.Context(prepared.Symbols, meter)).Obstacle(prepared.Symbols);

    public PredicateReport Report(Symbol symbol)
    {
        var root = context.Roots.PositionOf(symbol) is { } position
            ? Option<string>.Some(prepared.Problem.Vocabulary.Definitions[symbol.Index].Parameters[position])
            : default;
        var (@class, reason) =
            (Arithmetical(symbol) ?? Obstacle([symbol])) is { } obstacle ? (PredicateClass.Outside, obstacle)
            : Written.Reached([symbol]).AsEnumerable().Reverse().Select(OutsideCone).FirstOrDefault(found => found is not null)
                is { } wider
                ? (PredicateClass.Decidable, wider)
            : (PredicateClass.Cone, null);
        return new(Written[symbol].Name, root, @class, reason is null ? default : Option<string>.Some(reason));
    }

    /// <summary>
    /// What puts these predicates outside the decidable class, if anything. The conditions bind the recursive predicates and
    /// their callees. Above those, a predicate only abbreviates part of the query.
    /// </summary>
    public string? Obstacle(Symbol[] symbols)
    {
        var bound = Normal
            .Reached([.. Normal.Reached(symbols).Where(Normal.IsRecursive)])
            .Where(symbol => !IsAuxiliary(symbol))
            .OrderBy(symbol => !symbols.Contains(symbol))
            .ToList();
        return bound
            .Select(s => Unguarded(s) ?? Unrooted(s, false))
            .Concat(bound.Select(s => Unrooted(s, true)))
            .Concat(bound.Select(Unestablished))
            .FirstOrDefault(found => found is not null);
    }

    private bool IsAuxiliary(Symbol symbol) => !Written.Defines(symbol);

    private string? Arithmetical(Symbol symbol) =>
        Written.Reached([symbol]).AsEnumerable().Reverse()
            .Select(reached =>
                Written.CalleesOf(reached).Any(callee => Written[callee].Condition is { HasBags: true })
                    ? $"{Written[reached].Name} computes with bags"
                : Written[reached].Clauses.Any(clause => clause.Body.Comparisons.Length > 0)
                    ? $"{Written[reached].Name} computes with integers"
                : null)
            .FirstOrDefault(reason => reason is not null);

    private string? Unguarded(Symbol symbol) =>
        Normal[symbol].Clauses.Any(clause => Inlining.RecursesWithoutCell(Normal, clause.Body, symbol))
            ? Blame(
                Written,
                symbol,
                !context.Roots.IsRooted(symbol) ? "has no root and is not progressing" : "is not progressing",
                clause => Inlining.RecursesWithoutCell(Written, clause.Body, symbol) ? "recurses without allocating a cell" : null
            )
            : null;

    /// <summary>A clause that has no root by itself is the better culprit, so the first pass reports only those.</summary>
    private string? Unrooted(Symbol symbol, bool anyCause) =>
        context.Roots.IsRooted(symbol) || context.Table.PairsOf(symbol).All(pair => !pair.HasCells) ? null
        : anyCause ? $"{Written[symbol].Name} has no root: no one parameter connects all of its clauses and their callees"
        : Blame(Written, symbol, "has no root", clause =>
            Roots.HasRoot(Written[symbol], clause, context.Meter) ? null : "is not connected from any parameter"
        );

    private string? Unestablished(Symbol symbol)
    {
        bool Dangles(Symbol owner, Clause clause) =>
            !context.Table.LooseFields(owner, clause, context.Meter).IsEmpty
            || clause.Body.Atoms.Any(call =>
                call.IsCall && IsAuxiliary(call.Symbol) && Dangles(call.Symbol, Normal[call.Symbol].Clauses[0])
            );
        return Blame(Normal, symbol, "is not established", clause =>
            Dangles(symbol, clause) ? "has an existential that nothing allocates" : null
        );
    }

    private string? OutsideCone(Symbol symbol) => Blame(Written, symbol, "is outside the paper's class", clause =>
        {
            var body = clause.Body.WithoutRenamings();
            var existentials = body.Occurrences().Where(term => term.IsBound).Distinct().Order().ToList();
            var roots = body.Atoms.Where(atom => atom.IsCall).Select(call => call.Args.FirstOrDefault()).Order();
            return body.Atoms.Keep(atom => atom.IsCell) is not [var cell] ? "does not have exactly one cell"
                : cell.Args[0] != TermId.Free(1) ? "does not allocate the first parameter"
                : !roots.SequenceEqual(existentials)
                    ? "is not strongly connected: its existentials are not the roots of its calls"
                : !existentials.TrueForAll(cell.Mentions) ? "is not decisive: an existential is not a field of its cell"
                : null;
        });

    /// <summary>Names the first clause that has the fault, and shows it as written unless inlining made it.</summary>
    private string? Blame(Signature tested, Symbol symbol, string verdict, Func<Clause, string?> fault)
    {
        var shown = tested[symbol].Clauses.Length == Written[symbol].Clauses.Length ? Written : tested;
        string Text(int clause) => prepared.Externalizer(shown).Body(symbol, shown[symbol].Clauses[clause]).ToString();
        return tested[symbol]
            .Clauses.Select(
                (clause, i) =>
                    fault(clause) is { } cause ? $"{shown[symbol].Name} {verdict}: clause {i + 1}, `{Text(i)}`, {cause}" : null
            )
            .FirstOrDefault(found => found is not null);
    }
}
