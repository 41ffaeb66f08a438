using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Trusted. The part of the <see cref="NormalForm"/> that replaces calls by their clauses, which changes no predicate's models.
/// </summary>
internal static class Inlining
{
    private const int MostBodies = 200;

    /// <summary>Inlines the helpers that have no cell or no root, in each recursive predicate that gains a root by that.</summary>
    public static Signature Helpers(Signature written, Meter meter)
    {
        bool Lacks(int symbol) => written.Roots[symbol] < 0 && written.IsRecursive(symbol);
        var all = Terms.Range(0, written.Predicates.Length);
        if (!Array.Exists(all, Lacks))
        {
            return written;
        }

        var isHelper = Array.ConvertAll(all, symbol =>
            !written[symbol].Callees.Contains(symbol)
            && (
                Array.TrueForAll(written[symbol].Clauses, clause => clause.Cell < 0)
                || !Array.TrueForAll(written[symbol].Clauses, clause => RootInference.HasRoot(written, written[symbol], clause))
            )
        );
        var inlined = new Signature(
            Array.ConvertAll(all, symbol =>
                written.Roots[symbol] >= 0
                    ? written[symbol]
                    : Saturate(written, symbol, meter, body =>
                        Array.FindIndex(body.Atoms, atom => !atom.IsCell && atom.Symbol != symbol && isHelper[atom.Symbol])
                    )
            )
        );
        return new(Array.ConvertAll(all, symbol => inlined.Roots[symbol] >= 0 ? inlined[symbol] : written[symbol]));
    }

    /// <summary>
    /// Unfolds the clauses that can call the predicate again before any cell. A call that does not lead back goes first.
    /// </summary>
    public static Predicate Guarded(Signature signature, int symbol, Meter meter) =>
        Saturate(signature, symbol, meter, body =>
            RecursesWithoutCell(signature, body, symbol)
                ? Math.Max(0, Array.FindIndex(body.Atoms, atom => !signature.Reaches(atom.Symbol, symbol)))
                : -1
        );

    /// <summary>Whether a chain of clauses with no cell leads from the body to a call of the predicate.</summary>
    public static bool RecursesWithoutCell(Signature signature, Formula body, int symbol)
    {
        var (seen, pending) = (new HashSet<int>(), new Stack<Formula>([body]));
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

    /// <summary>
    /// Unfolds the chosen call of each body until none is chosen, and drops a body that was met before: a smallest derivation
    /// passes through no body twice, so it ends in one of the results. If there are too many, the predicate stays as it is.
    /// </summary>
    private static Predicate Saturate(Signature signature, int symbol, Meter meter, Func<Formula, int> choose)
    {
        meter.Tick();
        var predicate = signature[symbol];
        if (Array.TrueForAll(predicate.Clauses, clause => choose(clause.Body) < 0))
        {
            return predicate;
        }

        var (result, seen) = (new List<Clause>(), new HashSet<Formula>());
        for (
            var pending = new Queue<Formula>(predicate.Clauses.Select(clause => clause.Body));
            pending.TryDequeue(out var next);

        )
        {
            meter.Tick(next.Atoms.Length);
            var body = next.WithoutRenamings().Canonical();
            if (!seen.Add(body))
            {
                continue;
            }

            if (seen.Count > MostBodies)
            {
                return predicate;
            }

            if (choose(body) is not (>= 0 and var at))
            {
                result.Add(new(body));
                continue;
            }

            foreach (var clause in signature[body.Atoms[at].Symbol].Clauses)
            {
                pending.Enqueue(body.Without(at).Star(clause.Below(body, body.Atoms[at].Args)));
            }
        }

        return predicate with
        {
            Clauses = [.. result],
        };
    }
}
