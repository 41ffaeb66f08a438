namespace Cslid;

/// <summary>
/// Trusted. Rewrites definitions so that each predicate keeps its index and exactly its models, while no existential only
/// renames a term, no recursion avoids a cell (where finitely many steps achieve that), and no clause has two cells.
/// Certificates refer to the result, so a change to it needs a new certificate format.
/// </summary>
internal static class NormalForm
{
    private const int MostInlinings = 200;

    public static Signature Of(Signature written)
    {
        var predicates = new List<Predicate>(written.Predicates);
        for (var symbol = 0; symbol < predicates.Count; symbol++)
        {
            var isWritten = symbol < written.Predicates.Length;
            var bodies = isWritten ? Guarded(written, symbol) : [predicates[symbol].Clauses[0].Body];
            var clauses = new List<Clause>();
            foreach (var body in bodies)
            {
                var hasTwoCells = body.Atoms.Count(atom => atom.IsCell) > 1;
                var oneCell = hasTwoCells ? OneCell(body, isWritten ? written.Roots[symbol] + 1 : 1, symbol, written, predicates) : body;
                clauses.Add(new(oneCell));
            }

            predicates[symbol] = predicates[symbol] with { Clauses = [.. clauses] };
        }

        return new([.. predicates]);
    }

    /// <summary>
    /// Unfolds the clauses that can call the predicate again before any cell, and drops a body that was met before.
    /// A smallest derivation passes through no body twice, so it ends in one of the results.
    /// </summary>
    private static List<Formula> Guarded(Signature written, int symbol)
    {
        var original = written[symbol].Clauses.Select(c => c.Body.WithoutRenamings()).ToList();
        if (!original.Exists(body => RecursesWithoutCell(written, body, symbol)))
        {
            return original;
        }

        var (result, seen, pending) = (new List<Formula>(), new System.Collections.Generic.HashSet<Formula>(), new Queue<Formula>(original));
        while (pending.TryDequeue(out var next))
        {
            var body = next.WithoutRenamings().Canonical();
            if (!seen.Add(body))
            {
                continue;
            }

            if (seen.Count > MostInlinings)
            {
                return original;
            }

            if (!RecursesWithoutCell(written, body, symbol))
            {
                result.Add(body);
                continue;
            }

            // A call that does not lead back goes first: it yields a cell or disappears.
            var at = Math.Max(0, Array.FindIndex(body.Atoms, atom => !written.Reaches(atom.Symbol, symbol)));
            foreach (var clause in written[body.Atoms[at].Symbol].Clauses)
            {
                var locals = Array.ConvertAll(Terms.Range(Terms.IndexBeyond(body.Lowest), clause.Locals), Terms.Existential);
                pending.Enqueue(body.Without(at).Star(clause.Instance(body.Atoms[at].Args, locals)));
            }
        }

        return result;
    }

    /// <summary>Whether a chain of clauses with no cell leads from the body to a call of the predicate.</summary>
    public static bool RecursesWithoutCell(Signature signature, Formula body, int symbol)
    {
        var (seen, pending) = (new System.Collections.Generic.HashSet<int>(), new Stack<Formula>([body]));
        while (pending.TryPop(out var next))
        {
            foreach (var call in Array.Exists(next.Atoms, atom => atom.IsCell) ? [] : next.Atoms)
            {
                foreach (var clause in seen.Add(call.Symbol) ? signature[call.Symbol].Clauses : [])
                {
                    pending.Push(clause.Body);
                }
            }
        }

        return seen.Contains(symbol);
    }

    /// <summary>Keeps the cell at the root, and names each other cell with what hangs under it. Any grouping would be exact.</summary>
    private static Formula OneCell(Formula body, int root, int owner, Signature written, List<Predicate> predicates)
    {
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
