using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Models;

/// <summary>
/// The definitions as <see cref="SizedClause"/>s. The size of an unfolding is the number of its cells, and of its recursive clauses
/// that have none. So there are finitely many unfoldings of each size.
/// </summary>
internal sealed class SizedDefinitions
{
    private readonly PreparedQuery prepared;
    private readonly SizedClause[][] clauses;

    public SizedDefinitions(PreparedQuery prepared, Meter meter)
    {
        this.prepared = prepared;
        var signature = prepared.Problem.Signature;
        SizedClause Of(Symbol symbol, Formula body, int index)
        {
            meter.Tick(body.Size);
            var (arity, cells) = (signature[symbol].Arity, body.Atoms.Count(atom => atom.IsCell));
            var isIdle = cells == 0 && Signature.CalledBy([body]).Any(callee => signature.Reaches(callee, symbol));
            var integers = Sorts.IntegersIn([], body.Star(new Atom(symbol, TermId.Range(1, arity))));
            return new(index, body, arity, integers, isIdle ? 1 : cells, signature);
        }

        clauses = signature.Symbols.Convert(symbol =>
            signature[symbol].Clauses.Select((clause, index) => Of(symbol, clause.Body, index))
                .OrderBy(clause => (clause.Weight, clause.Calls.Length)).ToArray()
        );
    }

    public Sorts Sorts => prepared.Sorts;

    public SearchLimits Limits => prepared.Limits;

    public Problem Problem => prepared.Problem;

    /// <summary>Whether some clause has several calls, so that unfoldings of one size differ in their balance.</summary>
    public bool Branches => clauses.Any(some => some.Any(clause => clause.Calls.Length > 1));

    /// <summary>The lightest come first.</summary>
    public SizedClause[] this[Symbol symbol] => clauses[symbol.Index];

    /// <summary>One side of a goal, whose parameters are all the variables of the query.</summary>
    public SizedClause Whole(Formula formula)
    {
        var integers = Sorts.IntegersIn([], formula);
        integers.UnionWith(TermId.Range(1, Problem.Highest).Where(Sorts.IsIntegerVariable));
        foreach (var literal in
            formula.Pure.Where(literal => literal.IsBinary && (integers.Contains(literal.A) || integers.Contains(literal.B))))
        {
            integers.UnionWith([literal.A, literal.B]);
        }

        return new(0, formula, Problem.Highest, integers, formula.Atoms.Count(atom => atom.IsCell), Problem.Signature);
    }

    /// <summary>The definitions with their sizes.</summary>
    public Signature Sized() =>
        new([.. Problem.Signature.Predicates.Zip(clauses,
            (predicate, own) => new Predicate(predicate.Name, predicate.Arity + 1, own.Convert(clause => clause.AsClause())))]);
}
