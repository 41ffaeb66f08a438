using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>
/// (Lemma R): a lemma, read backwards, rewrites part of a disjunct. A hypothesis may too, if F has a cell.
/// <code>
///   A ⊢ B     H ⊢ G, A ∗ F
///   ──────────────────────
///        H ⊢ G, B ∗ F
/// </code>
/// </summary>
internal static class CutRight
{
    public static IEnumerable<Alternative> All(Goal goal, ProvedLemma lemma) =>
        from source in lemma.Statement.Right.Length == 1 ? Arrays.Range(0, goal.Right.Length) : []
        from match in Matches(lemma.Statement.Right[0].Atoms, goal.Right[source].Atoms, [], goal.Meter)
        where !lemma.IsHypothesis || match.Others.Any(goal.Context.Table.IsNeverEmpty)

        // A variable that only the lemma's antecedent has becomes an existential.
        let beyond = goal.Right[source].BoundCount
        let instance = TermId.UpTo(lemma.Statement.Highest).Convert(v =>
            v.IsNil ? v : match.Images.GetValueOrDefault(v, TermId.Existential(beyond + v.Code))
        )
        let formula = lemma.Statement.Left.Map(variable => instance[variable.Code]).Star(goal.Right[source].WithAtoms(match.Others))
        let rewritten = new RefinedDisjunct(formula, [new Move.Rewrite(lemma.Statement, instance)], source) { Lemmas = [lemma.Proof] }
        where
            RightRules.Refine(goal.Facts, goal.Sequent.WithRight([goal.Right[source]]), new([new(formula, rewritten.Moves)]))
                is { Offers: [var offer] }
            && Matcher.Gives(offer.Facts, offer.Formula, goal.Right[source])
        select Alternative.OnRight(goal, [.. goal.Right.Select((disjunct, i) => i == source ? rewritten : new(disjunct, [], i))]);

    /// <summary>Each way to find instances of the patterns among the atoms, with the atoms that are left over.</summary>
    private static IEnumerable<(Dictionary<TermId, TermId> Images, Atom[] Others)> Matches(
        Atom[] patterns, Atom[] atoms, Dictionary<TermId, TermId> images, Meter meter)
    {
        meter.Descend();
        return patterns is not [var pattern, .. var later]
            ? [(images, atoms)]
            : from i in Arrays.Range(0, atoms.Length)
              where atoms[i].IsLike(pattern) && atoms[i].IsBare
              let extended = new Dictionary<TermId, TermId>(images) { [TermId.Nil] = TermId.Nil }
              where
                  Arrays.Range(0, pattern.Args.Length).All(at =>
                      extended.TryAdd(pattern.Args[at], atoms[i].Args[at]) || extended[pattern.Args[at]] == atoms[i].Args[at]
                  )
              from match in Matches(later, [.. atoms[..i], .. atoms[(i + 1)..]], extended, meter)
              select match;
    }
}
