using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Search.Witnesses;

/// <summary>
/// The definitions as <see cref="Recipe"/>s. The size of an unfolding is the number of its cells, and of its recursive clauses
/// that have none. So there are finitely many unfoldings of each size.
/// </summary>
internal sealed class Cookbook
{
    private readonly Inquiry inquiry;
    private readonly Recipe[][] recipes;

    public Cookbook(Inquiry inquiry, Meter meter)
    {
        this.inquiry = inquiry;
        var signature = inquiry.Problem.Signature;
        Recipe Of(Symbol symbol, Formula body, int index)
        {
            meter.Tick(body.Size);
            var (arity, cells) = (signature[symbol].Arity, body.Atoms.Count(atom => atom.IsCell));
            var isIdle = cells == 0 && Signature.CalledBy([body]).Any(callee => signature.Reaches(callee, symbol));
            var integers = Sorts.IntegersIn([], body.Star(new Atom(symbol, TermId.Range(1, arity))));
            return new(index, body, arity, integers, isIdle ? 1 : cells);
        }

        recipes = signature.Symbols.Convert(symbol =>
            signature[symbol].Clauses.Select((clause, index) => Of(symbol, clause.Body, index))
                .OrderBy(recipe => (recipe.Weight, recipe.Calls.Length)).ToArray()
        );
    }

    public Sorts Sorts => inquiry.Sorts;

    public Problem Problem => inquiry.Problem;

    /// <summary>Whether some clause has several calls, so that unfoldings of one size differ in their balance.</summary>
    public bool Branches => recipes.Any(some => some.Any(recipe => recipe.Calls.Length > 1));

    /// <summary>The lightest come first.</summary>
    public Recipe[] this[Symbol symbol] => recipes[symbol.Index];

    /// <summary>One side of a goal, whose parameters are all the variables of the query.</summary>
    public Recipe Whole(Formula formula)
    {
        var integers = Sorts.IntegersIn([], formula);
        integers.UnionWith(TermId.Range(1, Problem.Highest).Where(Sorts.IsIntegerVariable));
        foreach (var literal in
            formula.Pure.Where(literal => literal.IsBinary && (integers.Contains(literal.A) || integers.Contains(literal.B))))
        {
            integers.UnionWith([literal.A, literal.B]);
        }

        return new(0, formula, Problem.Highest, integers, formula.Atoms.Count(atom => atom.IsCell));
    }

    /// <summary>The definitions with their sizes.</summary>
    public Signature Sized() =>
        new([.. Problem.Signature.Predicates.Zip(recipes,
            (predicate, own) => new Predicate(predicate.Name, predicate.Arity + 1, own.Convert(recipe => recipe.AsClause())))]);
}
