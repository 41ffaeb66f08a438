using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Syntax;

namespace Cslid.Core.Search;

/// <summary>
/// Derives from the clauses of a predicate with no root some definitions that may have one, and may mean the same.
/// They are only guesses: each inclusion is proved before it is used.
/// </summary>
internal sealed class Twins(Signature signature)
{
    private const int MostClauses = 64;

    private readonly List<Predicate> predicates = [.. signature.Predicates];

    /// <summary>The signature with the new predicates, and each unrooted predicate with a rooted twin.</summary>
    public static (Signature Signature, (int Original, int Twin)[] Pairs) Of(Signature signature, IEnumerable<int> unrooted)
    {
        var twins = new Twins(signature);
        var pairs = unrooted.SelectMany(twins.Guesses, (original, twin) => (Original: original, Twin: twin)).ToList();
        var extended = new Signature([.. twins.predicates]);
        bool IsUsable(int twin) =>
            extended.Roots[twin] >= 0
            && extended
                .Reached([twin])
                .SelectMany(symbol => extended[symbol].Clauses)
                .All(clause => clause.Body.Atoms.Count(atom => atom.IsCell) < 2);
        return (extended, [.. pairs.Where(pair => IsUsable(pair.Twin))]);
    }

    private IEnumerable<int> Guesses(int head)
    {
        var family = signature.Reached([head]).FindAll(symbol => signature.Reaches(symbol, head));
        bool IsRecursive(Atom atom) => !atom.IsCell && family.Contains(atom.Symbol);
        if (
            family.TrueForAll(symbol =>
                Array.TrueForAll(signature[symbol].Clauses, clause => clause.Body.Atoms.Count(IsRecursive) < 2)
            )
        )
        {
            yield return Reversed(head, family);
        }

        for (var root = 1; root <= signature[head].Arity; root++)
        {
            yield return Straightened(head, family, root);
        }
    }

    /// <summary>
    /// The same unfoldings, read from the innermost call outwards: a base clause, and then the wand from that call to the head,
    /// defined by recursion on its hole. This turns a list that grows at its last cell into one that grows at its first.
    /// </summary>
    private int Reversed(int head, List<int> family)
    {
        var arity = signature[head].Arity;
        int[] Moving(int symbol) =>
            Array.FindAll(Terms.Range(0, signature[symbol].Arity), i => signature.Flow(head, symbol)[i] == ArgumentFlow.Varies);
        var twin = Declare(head, arity);
        var wands = family.ToDictionary(symbol => symbol, symbol => Declare(head, arity + Moving(symbol).Length));
        var bodies = wands.Values.Append(twin).ToDictionary(symbol => symbol, _ => new List<Formula>());

        // A wand takes the head's arguments, and then those of the hole that are not always among them.
        Formula Hole(Atom call) =>
            new([], [.. Moving(call.Symbol).Select((position, i) => Literal.Equal(arity + 1 + i, call.Args[position]))]);
        bodies[wands[head]].Add(Hole(new(head, Terms.Range(1, arity))));
        foreach (
            var (symbol, clause) in family.SelectMany(symbol => signature[symbol].Clauses, (symbol, clause) => (symbol, clause))
        )
        {
            var next = clause.Locals;
            var args = Terms.Map(signature.Flow(head, symbol), flow =>
                flow == ArgumentFlow.Varies ? Terms.Existential(next++) : flow
            );
            var body = clause.Instance(args, Array.ConvertAll(Terms.Range(0, clause.Locals), Terms.Existential));
            var outwards = new Formula(
                [new(wands[symbol], [.. Terms.Range(1, arity), .. Moving(symbol).Select(position => args[position])])],
                []
            );
            var inner = Array.FindIndex(body.Atoms, atom => !atom.IsCell && family.Contains(atom.Symbol));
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
    private int Straightened(int head, List<int> family, int root)
    {
        var copies = family.ToDictionary(symbol => symbol, symbol => Declare(symbol, signature[symbol].Arity));
        bool IsRecursive(Atom atom) => !atom.IsCell && family.Contains(atom.Symbol);
        IEnumerable<Formula> Starts(Formula body)
        {
            var first = Array.FindIndex(body.Atoms, atom => IsRecursive(atom) && atom.Args.ElementAtOrDefault(root - 1) == root);
            return first < 0 ? [Connected(body, root, IsRecursive)]
                : body.Atoms.Count(IsRecursive) < 2 ? []
                : from clause in signature[body.Atoms[first].Symbol].Clauses
                  where clause.Cell >= 0 && !Array.Exists(clause.Body.Atoms, IsRecursive)
                  select clause.Below(body, body.Atoms[first].Args).Star(body.Without(first));
        }

        foreach (var (symbol, copy) in copies)
        {
            Define(
                copy,
                signature[symbol]
                    .Clauses.SelectMany(clause => Starts(clause.Body))
                    .Select(body => new Formula(
                        Array.ConvertAll(body.Atoms, atom => IsRecursive(atom) ? new(copies[atom.Symbol], atom.Args) : atom),
                        body.Pure
                    ))
            );
        }

        return copies[head];
    }

    /// <summary>
    /// The clause without the atoms that do not hang from the root. A recursive call that led to one now ends at the parameter.
    /// </summary>
    private Formula Connected(Formula body, int root, Func<Atom, bool> isRecursive)
    {
        if (Array.Find(body.Atoms, atom => atom.IsCell && atom.Args[0] == root) is not { } main)
        {
            return body;
        }

        var detached = Array.FindAll(body.Atoms, atom => signature.RootOf(atom) is < 0 and var start && !main.Mentions(start));
        int Redirect(int term) =>
            Array.Exists(detached, atom => signature.RootOf(atom) == term)
            && Array.Find(body.Atoms, atom => isRecursive(atom) && atom.Mentions(term)) is { } call
            && Array.IndexOf(call.Args, term) < body.Highest
                ? Array.IndexOf(call.Args, term) + 1
                : term;
        return new Formula([.. body.Atoms.Except(detached)], body.Pure).Map(Redirect);
    }

    private int Declare(int source, int arity)
    {
        predicates.Add(
            new(Names.Unused($"{signature[source].Name}'twin", predicates.Select(p => p.Name)), Names.Numbered("x", arity), [])
        );
        return predicates.Count - 1;
    }

    private void Define(int symbol, IEnumerable<Formula> bodies) =>
        predicates[symbol] = predicates[symbol] with
        {
            Clauses = [.. bodies.Take(MostClauses).Select(body => new Clause(body.WithoutRenamings().Canonical()))],
        };
}
