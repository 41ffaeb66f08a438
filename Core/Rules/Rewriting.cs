using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>An entailment with its proof. A hypothesis is an ancestor, whose proof is the one under way.</summary>
internal sealed record ProvedLemma(Sequent Statement, Proved Proof)
{
    public bool IsHypothesis => Proof.Target is Companion { IsOpen: true };

    /// <summary>The ancestors of the goal that can serve as hypotheses.</summary>
    public static IEnumerable<ProvedLemma> Hypotheses(Goal goal)
    {
        for (var ancestor = goal.Ancestor; ancestor is not null; ancestor = ancestor.Goal.Ancestor)
        {
            var statement = ancestor.Goal.Sequent;
            if (Array.TrueForAll([statement.Left, .. statement.Right], Clause.IsPlain))
            {
                yield return new(
                    statement,
                    new(ancestor, Renaming.Identity(statement.Highest), Arrays.Range(0, statement.Right.Length), [ancestor])
                );
            }
        }
    }
}

/// <summary>
/// (Lemma L) and (Lemma R): a lemma rewrites part of either side. A hypothesis may too, if F has a cell.
/// <code>
///   A ⊢ B     B ∗ F ⊢ G          A ⊢ B     H ⊢ G, A ∗ F
///   ───────────────────          ──────────────────────
///        A ∗ F ⊢ G                    H ⊢ G, B ∗ F
/// </code>
/// </summary>
internal static class Rewriting
{
    public static IEnumerable<Alternative> Left(Goal goal, ProvedLemma lemma) =>
        from match in Matches(goal.Context, lemma.Statement.Left.Atoms, goal.Left.Atoms, [])
        let instance = TermId.UpTo(lemma.Statement.Highest).Convert(variable => match.Images.GetValueOrDefault(variable))
        where
            Literal.Map(lemma.Statement.Left.Pure, variable => instance[variable.Code]).All(goal.Facts.Entails)
            && (!lemma.IsHypothesis || match.Others.Any(goal.Context.Table.IsNeverEmpty))
        let frame = new Formula(match.Others, goal.Left.Pure)
        let inference = new Inference.Cut(lemma.Statement, instance, goal.FirstFresh)
        select new Alternative(
            lemma.Statement.Right.Convert(result =>
                goal.WithLeft(
                    result.Map(term => term.IsBound ? TermId.Free(goal.FirstFresh + term.BoundIndex) : instance[term.Code])
                    .Star(frame))
            ),
            premises =>
                Proved.By(goal.Sequent, premises.Gather(premise => premise.Used), inference, [lemma.Proof, .. premises]),
            (_, memory) => Alternative.IfRefuting(goal, memory)
        );

    public static IEnumerable<Alternative> Right(Goal goal, ProvedLemma lemma) =>
        from source in lemma.Statement.Right.Length == 1 ? Arrays.Range(0, goal.Right.Length) : []
        from match in Matches(goal.Context, lemma.Statement.Right[0].Atoms, goal.Right[source].Atoms, [])
        where !lemma.IsHypothesis || match.Others.Any(goal.Context.Table.IsNeverEmpty)

        // A variable that only the lemma's antecedent has becomes an existential.
        let beyond = goal.Right[source].BoundCount
        let instance = TermId.UpTo(lemma.Statement.Highest).Convert(v =>
            v.IsNil ? v : match.Images.GetValueOrDefault(v, TermId.Existential(beyond + v.Code))
        )
        let formula =
            lemma.Statement.Left.Map(variable => instance[variable.Code]).Star(new Formula(match.Others, goal.Right[source].Pure))
        let rewritten = new RefinedDisjunct(formula, [new Move.Rewrite(lemma.Statement, instance)], source) { Lemmas = [lemma.Proof] }
        where
            RightRules.Refine(goal.Facts, goal.Sequent.WithRight([goal.Right[source]]), new([new(formula, rewritten.Moves)]))
                is { Offers: [var offer] }
            && Matcher.Gives(offer.Facts, offer.Formula, goal.Right[source])
        select Alternative.OnRight(goal, [.. goal.Right.Select((disjunct, i) => i == source ? rewritten : new(disjunct, [], i))]);

    /// <summary>Each way to find instances of the patterns among the atoms, with the atoms that are left over.</summary>
    private static IEnumerable<(Dictionary<TermId, TermId> Images, Atom[] Others)> Matches(
        SearchContext context,
        Atom[] patterns,
        Atom[] atoms,
        Dictionary<TermId, TermId> images
    )
    {
        context.Meter.Descend();
        return patterns is not [var pattern, .. var later]
            ? [(images, atoms)]
            : from i in Arrays.Range(0, atoms.Length)
              where atoms[i].IsLike(pattern) && atoms[i].IsBare
              let extended = new Dictionary<TermId, TermId>(images) { [TermId.Nil] = TermId.Nil }
              where
                  Arrays.Range(0, pattern.Args.Length).All(at =>
                      extended.TryAdd(pattern.Args[at], atoms[i].Args[at]) || extended[pattern.Args[at]] == atoms[i].Args[at]
                  )
              from match in Matches(context, later, [.. atoms[..i], .. atoms[(i + 1)..]], extended)
              select match;
    }
}
