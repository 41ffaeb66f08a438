using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>The part of the <see cref="Normalization"/> that chooses calls to replace by their clauses.</summary>
internal static class Inlining
{
    // No body has an atom here, so this choice stops an expansion.
    private const int GiveUp = -1;

    /// <summary>Inlines the helpers that have no cell or no root, in each recursive predicate that gains a root by that.</summary>
    public static InliningPlan[] Helpers(Roots roots, Meter meter)
    {
        var written = roots.Signature;
        var unrooted = written.Symbols.Keep(symbol => !roots.IsRooted(symbol));
        if (!unrooted.Any(written.IsRecursive))
        {
            return [];
        }

        var isHelper = written.Symbols.Convert(symbol =>
            !written[symbol].Callees.Contains(symbol)
            && (
                written[symbol].Clauses.All(clause => clause.Cell is null)
                || !written[symbol].Clauses.All(clause => Roots.HasRoot(written[symbol], clause, meter))
            )
        );
        var plans = Plans(written, unrooted, meter, (symbol, body) =>
            First(body, atom => atom.IsCall && atom.Symbol != symbol && isHelper[atom.Symbol.Index])
        );
        var trial = new NormalForm.Restater(written, meter);
        trial.Apply(new Restatement.Inline(plans));
        var gained = new Roots(new([.. trial.Predicates]), meter);
        return plans.Keep(plan => gained.IsRooted(plan.Symbol));
    }

    /// <summary>
    /// Unfolds the clauses that can call their predicate again before any cell. A call that does not lead back goes first.
    /// </summary>
    public static InliningPlan[] Guards(Signature signature, Meter meter) =>
        Plans(signature, signature.Symbols, meter, (symbol, body) =>
            RecursesWithoutCell(signature, body, symbol) ? First(body, atom => !signature.Reaches(atom.Symbol, symbol)) ?? 0 : null
        );

    /// <summary>Whether a chain of clauses with no cell leads from the body to a call of the predicate.</summary>
    public static bool RecursesWithoutCell(Signature signature, Formula body, Symbol symbol)
    {
        var (seen, pending) = (new HashSet<Symbol>(), new Stack<Formula>([body]));
        while (pending.TryPop(out var next))
        {
            foreach (var call in next.Atoms.Any(atom => atom.IsCell) ? [] : next.Atoms)
            {
                foreach (var clause in signature.Reaches(call.Symbol, symbol) && seen.Add(call.Symbol)
                    ? signature[call.Symbol].Clauses
                    : [])
                {
                    pending.Push(clause.Body);
                }
            }
        }

        return seen.Contains(symbol);
    }

    private static int? First(Formula body, Predicate<Atom> test) => Array.FindIndex(body.Atoms, test) is >= 0 and var at ? at : null;

    /// <summary>The choices for each predicate that has one. A predicate that would get too many clauses stays as it is.</summary>
    private static InliningPlan[] Plans(Signature signature, Symbol[] symbols, Meter meter, Func<Symbol, Formula, int?> choose)
    {
        var plans = new List<InliningPlan>();
        foreach (var symbol in symbols)
        {
            var choices = new List<int?>();
            int? Record(Formula body)
            {
                choices.Add(choices.Count < SearchLimits.MostInlinedBodies ? choose(symbol, body) : GiveUp);
                return choices[^1];
            }

            meter.Tick();
            if (
                signature[symbol].Clauses.Any(clause => choose(symbol, clause.Body) is not null)
                && NormalForm.Restater.Saturate(signature.Predicates, symbol, Record, meter) is not null
            )
            {
                plans.Add(new(symbol, [.. choices]));
            }
        }

        return [.. plans];
    }
}
