using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Analysis;

/// <summary>Finds the parameter from which every clause of a predicate is connected.</summary>
internal static class RootInference
{
    /// <summary>The greatest consistent choice: every parameter is a candidate until a clause refutes it.</summary>
    public static int[] Of(Signature signature)
    {
        var candidates = Array.ConvertAll(signature.Predicates, p => new List<int>(Terms.Range(0, p.Arity)));
        var bodies = Array.ConvertAll(signature.Predicates, p => Array.ConvertAll(p.Clauses, c => new Aliases(c.Body)));
        var order = signature.Reached(Terms.Range(0, candidates.Length));
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var symbol in order)
            {
                var kept = candidates[symbol]
                    .FindAll(p => Array.TrueForAll(bodies[symbol], b => b.IsConnected(p + 1, candidates)));
                changed |= kept.Count < candidates[symbol].Count;
                candidates[symbol] = kept;
            }
        }

        return Array.ConvertAll(candidates, c => c.Count > 0 ? c[0] : -1);
    }

    /// <summary>Whether some parameter is a root of the clause, when each callee may have any root.</summary>
    public static bool HasRoot(Signature signature, Predicate predicate, Clause clause)
    {
        var candidates = Array.ConvertAll(signature.Predicates, p => new List<int>(Terms.Range(0, p.Arity)));
        return Terms.Range(1, predicate.Arity).Any(p => new Aliases(clause.Body).IsConnected(p, candidates));
    }

    /// <summary>A clause with its equal terms identified.</summary>
    internal sealed class Aliases
    {
        private readonly Unifier unifier = new();
        private readonly int offset;
        private readonly Atom[] atoms;

        public Aliases(Formula body)
        {
            offset = Terms.IndexBeyond(body.Lowest);
            foreach (var literal in body.Pure.Where(l => l.Relation == Relation.Equal))
            {
                unifier.Unify(Open(literal.A), Open(literal.B));
            }

            atoms = Atom.Map(body.Atoms, Of);
        }

        public int Of(int term) => unifier.Resolve(Open(term));

        /// <summary>
        /// Whether the root leads through cells to the root of every atom. A call at nil is empty and needs no path.
        /// </summary>
        public bool IsConnected(int root, List<int>[] candidates)
        {
            var reached = new HashSet<int> { Of(root) };
            var cells = new List<Atom>(Array.FindAll(atoms, a => a.IsCell));
            while (cells.FindIndex(c => reached.Contains(c.Args[0])) is >= 0 and var next)
            {
                reached.UnionWith(cells[next].Args);
                cells.RemoveAt(next);
            }

            reached.Add(Terms.Nil);
            return cells.Count == 0
                && Array.TrueForAll(atoms, a => a.IsCell || candidates[a.Symbol].Exists(p => reached.Contains(a.Args[p])));
        }

        // Parameters become existentials too, so that the unifier may identify them.
        private int Open(int term) => term > 0 ? Terms.Existential(offset + term) : term;
    }
}
