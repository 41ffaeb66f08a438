using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Derives from the clauses of a predicate with no root some definitions that may have one, and may mean the same.
/// They are only guesses: each inclusion is proved before it is used.
/// </summary>
internal sealed class RootedDefinitions(Roots roots)
{
    private const int MostClauses = 64;

    private readonly Signature signature = roots.Signature;
    private readonly List<Predicate> predicates = [.. roots.Signature.Predicates];

    /// <summary>The signature with the new predicates, and each unrooted predicate with a rooted twin.</summary>
    public static (Roots Roots, (Symbol Original, Symbol Twin)[] Pairs) Of(Roots roots, IEnumerable<Symbol> unrooted, Meter meter)
    {
        var twins = new RootedDefinitions(roots);
        var pairs = unrooted.SelectMany(twins.Guesses, (original, twin) => (Original: original, Twin: twin)).ToList();
        var extended = new Signature([.. twins.predicates]);
        var found = new Roots(extended, meter);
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
        var family = signature.Reached([head]).FindAll(symbol => signature.Reaches(symbol, head));
        bool IsRecursive(Atom atom) => atom.IsCall && family.Contains(atom.Symbol);
        if (
            family.TrueForAll(symbol =>
                signature[symbol].Clauses.All(clause => clause.Body.Atoms.Count(IsRecursive) < 2)
            )
        )
        {
            yield return Reversed(head, family);
        }

        for (var root = 1; root <= signature[head].Arity; root++)
        {
            yield return Straightened(head, family, TermId.Free(root));
        }
    }

    /// <summary>
    /// The same unfoldings, read from the innermost call outwards: a base clause, and then the wand from that call to the head,
    /// defined by recursion on its hole. This turns a list that grows at its last cell into one that grows at its first.
    /// </summary>
    private Symbol Reversed(Symbol head, List<Symbol> family)
    {
        var arity = signature[head].Arity;
        int[] Moving(Symbol symbol) =>
            Arrays.Range(0, signature[symbol].Arity).Keep(i => roots.Flow(head, symbol)[i] is null);
        var twin = Declare(head, arity);
        var wands = family.ToDictionary(symbol => symbol, symbol => Declare(head, arity + Moving(symbol).Length));
        var bodies = wands.Values.Append(twin).ToDictionary(symbol => symbol, _ => new List<Formula>());

        // A wand takes the head's arguments, and then those of the hole that are not always among them.
        Formula Hole(Atom call) =>
            new([], [.. Moving(call.Symbol).Select((position, i) => Literal.Equal(TermId.Free(arity + 1 + i), call.Args[position]))]);
        bodies[wands[head]].Add(Hole(new(head, TermId.Range(1, arity))));
        foreach (
            var (symbol, clause) in family.SelectMany(symbol => signature[symbol].Clauses, (symbol, clause) => (symbol, clause))
        )
        {
            var next = clause.Locals;
            var args = roots.Flow(head, symbol).Convert(flow =>
                flow ?? TermId.Existential(next++)
            );
            var body = clause.Instance(args, TermId.Existentials(0, clause.Locals));
            var outwards = new Formula(
                [new(wands[symbol], [.. TermId.Range(1, arity), .. Moving(symbol).Select(position => args[position])])],
                []
            );
            var inner = Array.FindIndex(body.Atoms, atom => atom.IsCall && family.Contains(atom.Symbol));
            bodies[inner < 0 ? twin : wands[body.Atoms[inner].Symbol]]
                .Add((inner < 0 ? body : body.Without(inner).Star(Hole(body.Atoms[inner]))).Star(outwards));
        }

        foreach (var (symbol, clauses) in bodies)
        {
            Define(symbol, clauses);
        }

        return twin;
    }

    /// <summary>
    /// Only the unfoldings that begin at one parameter: a clause that recurses there has that call replaced by the base
    /// clauses, or is dropped. This suits a predicate that grows at both ends, or by concatenation.
    /// </summary>
    private Symbol Straightened(Symbol head, List<Symbol> family, TermId root)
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
        predicates[symbol.Index] = predicates[symbol.Index] with
        {
            Clauses = [.. bodies.Take(MostClauses).Select(body => new Clause(body.WithoutRenamings().Canonical()))],
        };
}
