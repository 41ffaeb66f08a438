using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Derives from the clauses of a predicate with no root some definitions that may have one, and may mean the same.
/// They are only guesses: each inclusion is proved before it is used.
/// </summary>
internal sealed class RootedDefinitions(Roots roots, SearchLimits limits)
{
    private readonly Signature signature = roots.Signature;
    private readonly List<Predicate> predicates = [.. roots.Signature.Predicates];

    /// <summary>The signature with the new predicates, and each unrooted predicate with a rooted twin.</summary>
    public static (Roots Roots, (Symbol Original, Symbol Twin)[] Pairs) Of(SearchContext context, IEnumerable<Symbol> unrooted)
    {
        var twins = new RootedDefinitions(context.Roots, context.Limits);
        var pairs = unrooted.SelectMany(twins.Guesses, (original, twin) => (Original: original, Twin: twin)).ToList();
        var extended = new Signature([.. twins.predicates]);
        var found = new Roots(extended, context.Meter);
        bool IsUsable(Symbol twin) =>
            found.IsRooted(twin)
            && extended
                .Reached([twin])
                .SelectMany(symbol => extended[symbol].Clauses)
                .All(clause => clause.Body.Atoms.Count(atom => atom.IsCell) < 2);
        return (found, [.. pairs.Where(pair => IsUsable(pair.Twin))]);
    }

    private IEnumerable<Symbol> Guesses(Symbol head)
    {
        if (Reversal.IsLinear(signature, head))
        {
            var reversal = new Reversal(roots, head, predicates.Count);
            predicates.AddRange(
                reversal.Definitions().Select(made => made with { Clauses = Simplified(made.Clauses.Convert(clause => clause.Body)) }));
            yield return reversal.Twin;
        }

        for (var root = 1; root <= signature[head].Arity; root++)
        {
            yield return Straightened(head, Reversal.Family(signature, head), TermId.Free(root));
        }
    }

    /// <summary>
    /// Only the unfoldings that begin at one parameter: a clause that recurses there has that call replaced by the base
    /// clauses, or is dropped. This suits a predicate that grows at both ends, or by concatenation.
    /// </summary>
    private Symbol Straightened(Symbol head, Symbol[] family, TermId root)
    {
        var copies = family.ToDictionary(symbol => symbol, symbol => Declare(symbol, signature[symbol].Arity));
        bool IsRecursive(Atom atom) => atom.IsCall && family.Contains(atom.Symbol);
        IEnumerable<Formula> Starts(Formula body)
        {
            var first = Array.FindIndex(body.Atoms, atom => IsRecursive(atom) && atom.Args.ElementAtOrDefault(root.Code - 1) == root);
            return first < 0 ? [Connected(body, root, IsRecursive)]
                : body.Atoms.Count(IsRecursive) < 2 ? []
                : from clause in signature[body.Atoms[first].Symbol].Clauses
                  where clause.Cell is not null && !clause.Body.Atoms.Any(IsRecursive)
                  select clause.Below(body, body.Atoms[first].Args).Star(body.Without(first));
        }

        foreach (var (symbol, copy) in copies)
        {
            Define(
                copy,
                signature[symbol]
                    .Clauses.SelectMany(clause => Starts(clause.Body))
                    .Select(body => new Formula(
                        body.Atoms.Convert(atom => IsRecursive(atom) ? new(copies[atom.Symbol], atom.Args) : atom),
                        body.Pure
                    ))
            );
        }

        return copies[head];
    }

    /// <summary>
    /// The clause without the atoms that do not hang from the root. A recursive call that led to one now ends at the parameter.
    /// </summary>
    private Formula Connected(Formula body, TermId root, Func<Atom, bool> isRecursive)
    {
        if (Array.Find(body.Atoms, atom => atom.IsCell && atom.Args[0] == root) is not { } main)
        {
            return body;
        }

        var detached = body.Atoms.Keep(atom => roots.Of(atom) is { IsBound: true } start && !main.Mentions(start));
        TermId Redirect(TermId term) =>
            detached.Any(atom => roots.Of(atom) == term)
            && Array.Find(body.Atoms, atom => isRecursive(atom) && atom.Mentions(term)) is { } call
            && Array.IndexOf(call.Args, term) < body.Highest
                ? TermId.Free(Array.IndexOf(call.Args, term) + 1)
                : term;
        return new Formula([.. body.Atoms.Except(detached)], body.Pure).Map(Redirect);
    }

    private Symbol Declare(Symbol source, int arity)
    {
        predicates.Add(new($"{signature[source].Name}'twin", arity, []));
        return Symbol.Predicate(predicates.Count - 1);
    }

    private void Define(Symbol symbol, IEnumerable<Formula> bodies) =>
        predicates[symbol.Index] = predicates[symbol.Index] with { Clauses = Simplified(bodies) };

    private Clause[] Simplified(IEnumerable<Formula> bodies) =>
        [.. bodies.Take(limits.MostTwinClauses).Select(body => new Clause(body.WithoutRenamings().Canonical()))];
}
