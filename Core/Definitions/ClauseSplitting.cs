using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// The part of the <see cref="Normalization"/> that turns a wide clause into a balanced tree of new predicates. One cell at
/// a time would copy the clause for each, and its base pairs would take every combination of those of its calls.
/// </summary>
internal sealed class ClauseSplitting(NormalForm.Restater restater, Roots roots, SearchLimits limits, Meter meter)
{
    /// <summary>The new predicates have no roots, so what a recursive predicate reaches stays as it is.</summary>
    public void Apply()
    {
        var signature = roots.Signature;
        var wide = signature.Symbols.Keep(symbol => signature[symbol].Clauses.Any(IsWide) && !signature.Computes(symbol));
        if (wide.Length == 0)
        {
            return;
        }

        var bound = signature.Reached(signature.Symbols.Keep(signature.IsRecursive));
        foreach (var symbol in wide.Except(bound))
        {
            Split(symbol, limits.WideClause);
        }
    }

    private bool IsWide(Clause clause) => clause.Body.Atoms.Length > limits.WideClause;

    private bool ShareLittle(Formula body, Atom[] first, Atom[] rest)
    {
        var (inFirst, inRest) = (new Formula(first, []).Occurrences().ToHashSet(), new Formula(rest, []).Occurrences().ToHashSet());
        bool IsWithin(HashSet<TermId> terms, Literal literal) => terms.Contains(literal.A) && terms.Contains(literal.B);
        var ties =
            body.Pure.Count(literal => !literal.Mentions(TermId.Nil) && !IsWithin(inFirst, literal) && !IsWithin(inRest, literal));
        var parameters = body.Atoms.Count(atom => atom.IsCall) > limits.WidePart ? body.Highest : 0;
        return inFirst.Count(inRest.Contains) + ties + parameters <= limits.MostSharedByParts;
    }

    private void Split(Symbol owner, int width)
    {
        meter.Descend();
        var (stem, parts) = (restater.Predicates[owner.Index].Name.Split('\'')[0] + "'", new List<Symbol>());
        for (var clause = 0; clause < restater.Predicates[owner.Index].Clauses.Length; clause++)
        {
            Formula Body() => restater.Predicates[owner.Index].Clauses[clause].Body.WithoutRenamings();
            foreach (var half in Body().Atoms.Length > width ? HalvesOf(Body()) : [])
            {
                parts.Add(Symbol.Predicate(restater.Predicates.Count));
                restater.Apply(new Restatement.Extract(owner, clause, Normalization.Positions(half, Body().Atoms), stem));
            }
        }

        // Inlining no call numbers the existentials afresh, so that a part does not pay for those of the whole.
        if (parts.Count > 0)
        {
            restater.Apply(new Restatement.Inline([.. parts.Append(owner).Select(symbol => new InliningPlan(symbol, []))]));
        }

        parts.ForEach(part => Split(part, limits.WidePart));
    }

    private Atom[][] HalvesOf(Formula body)
    {
        var forest = Forest.Of(body.Atoms, roots.Of, TermId.Range(1, body.Highest), meter);
        var (from, to, _) = forest.Cuts().MinBy(cut => Math.Abs((2 * (cut.To - cut.From)) - body.Atoms.Length));
        var atoms = forest.Order.Convert(at => body.Atoms[at]);
        Atom[] first = [.. atoms[..from], .. atoms[to..]], rest = atoms[from..to];
        return ShareLittle(body, first, rest) ? [first, rest] : [];
    }
}
