using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Trusted. Rewrites definitions so that each predicate keeps its index and exactly its models, while no existential only
/// renames a term and no clause has two cells. Where <see cref="Inlining"/> achieves it, no recursion avoids a cell or a root.
/// Certificates refer to the result, so a change to it needs a new certificate format.
/// </summary>
internal static class NormalForm
{
    public static Signature Of(Signature written, Meter meter)
    {
        var inlined = Inlining.Helpers(written, meter);
        var predicates = Terms
            .Range(0, written.Predicates.Length)
            .Select(symbol => Inlining.Guarded(inlined, symbol, meter))
            .ToList();

        // The list grows as cells get predicates of their own, each rooted at its first parameter.
        for (var symbol = 0; symbol < predicates.Count; symbol++)
        {
            meter.Tick(predicates[symbol].Clauses.Sum(clause => clause.Body.Atoms.Length));
            var clauses = Array
                .ConvertAll(predicates[symbol].Clauses, clause => clause.Body.WithoutRenamings())
                .Select(body => new Clause(
                    body.Atoms.Count(atom => atom.IsCell) < 2 ? body : OneCell(body, symbol, inlined, predicates)
                ))
                .ToArray();
            predicates[symbol] = predicates[symbol] with { Clauses = clauses };
        }

        return new([.. predicates]);
    }

    /// <summary>Keeps the cell at the root, and names each other cell with what hangs under it. Any grouping would be exact.</summary>
    private static Formula OneCell(Formula body, int owner, Signature written, List<Predicate> predicates)
    {
        var root = owner < written.Predicates.Length ? written.Roots[owner] + 1 : 1;
        var aliases = new RootInference.Aliases(body);
        int RootOf(Atom atom) => written.RootOf(atom) is { } term ? aliases.Of(term) : Terms.Unset;
        var rest = body.Atoms.ToList();
        List<Atom> TakeUnder(Atom cell)
        {
            var fields = Terms.Map(cell.Args, aliases.Of);
            var taken = rest.FindAll(atom => fields.Contains(RootOf(atom)));
            rest.RemoveAll(atom => fields.Contains(RootOf(atom)));
            return taken;
        }

        var main = rest.Find(atom => atom.IsCell && RootOf(atom) == aliases.Of(root)) ?? rest.First(atom => atom.IsCell);
        rest.Remove(main);
        var groups = TakeUnder(main).Where(atom => atom.IsCell).Select(cell => new List<Atom> { cell }).ToList();
        foreach (var group in groups)
        {
            for (var i = 0; i < group.Count; i++)
            {
                group.AddRange(group[i].IsCell ? TakeUnder(group[i]) : []);
            }
        }

        groups.AddRange(rest.Where(atom => atom.IsCell).Select(cell => new List<Atom> { cell }));
        return groups.Aggregate(body, (whole, group) => Extract(whole, group, owner, predicates));
    }

    /// <summary>Replaces some atoms by a call of a new predicate, which takes over the existentials that only they use.</summary>
    private static Formula Extract(Formula body, List<Atom> group, int owner, List<Predicate> predicates)
    {
        var others = body.Atoms.ToList();
        group.ForEach(atom => others.Remove(atom));
        var local = group.SelectMany(atom => atom.Args).Where(term => term < 0).ToHashSet();
        local.ExceptWith([group[0].Args[0], .. others.SelectMany(atom => atom.Args)]);
        bool IsLocal(Literal literal) => local.Contains(literal.A) || local.Contains(literal.B);

        var part = new Formula([.. group], Array.FindAll(body.Pure, IsLocal));
        int[] args = [.. part.Occurrences().Where(term => term != Terms.Nil && !local.Contains(term)).Distinct()];
        var clause = new Clause(part.Map(term => Array.IndexOf(args, term) is >= 0 and var i ? i + 1 : term));
        var name = Names.Unused(predicates[owner].Name.Split('\'')[0] + "'", predicates.Select(p => p.Name));
        predicates.Add(new(name, Names.Numbered("x", args.Length), [clause]));
        return new([.. others, new(predicates.Count - 1, args)], Array.FindAll(body.Pure, literal => !IsLocal(literal)));
    }
}
