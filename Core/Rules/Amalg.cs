using Cslid.Core.Common;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// Prepares (∃Amalg1) and (∃Amalg2), which (∗) then applies. An existential that both sides of a cut mention is a named
/// term, or an unnamed cell of one side and so unrelated to the other, or unrelated to both.
/// <code>
///   F ⊢ G, { Φ[w := t] | t named },  ∃w. w↓ ∧ w ≠ names ∧ Φ,  ∃w⇑. Φ
///   ─────────────────────────────────────────────────────────────────
///                              F ⊢ G, ∃w. Φ
/// </code>
/// </summary>
internal static class Amalg
{
    /// <summary>The paper's name case analysis, on each existential that is not private to one atom.</summary>
    /// <remarks>It does not apply with integers, since a comparison could tell fresh values apart.</remarks>
    public static IEnumerable<Alternative> All(Goal goal)
    {
        if (goal.HasIntegers)
        {
            return [];
        }

        TermId[] names = [TermId.Nil, .. Cases.Variables(goal)];
        RefinedDisjunct[] variants =
        [
            .. from source in Arrays.Range(0, goal.Right.Length)
            let disjunct = goal.Right[source]
            let open = disjunct
                .Occurrences()
                .Where(term => term.IsExistential)
                .Distinct()
                .Where(variable => IsShared(disjunct, variable))
                .ToArray()
            from refinement in Analyse(goal, new(goal, source), open, names)
            select refinement.Finish(),
        ];
        return variants
            .Select(variant => Normalize.Simplify(goal.Facts, variant.Formula))
            .SequenceEqual(goal.Right.Select(d => Normalize.Simplify(goal.Facts, d)))
            ? []
            : [Alternative.OnRight(goal, variants)];
    }

    /// <summary>The one case that the observed model takes, for each existential that both parts mention.</summary>
    public static void Along(
        Goal goal, ModelGuidedRefinement guided, Side first, Footprint own,
            (Formula First, Formula Other) parts, Func<(Formula, Formula)> divide)
    {
        var refinement = guided.Refinement;
        var shared = Split.Shared(parts.First, parts.Other).Keep(term => term.IsExistential);
        if (shared.Length == 0)
        {
            return;
        }

        var alike = shared.Length == 1 ? [shared] : shared.GroupBy(guided.ValueOf).Select(same => same.ToArray()).ToArray();
        Array.ForEach(alike, same => Array.ForEach(same[1..], other => refinement.Add(Literal.Equal(other, same[0]))));
        Side? Home(TermId variable) => guided.PositionOf(variable) is { } at ? first with { IsListed = own.Contains(at) } : null;
        var (inFirst, inRest) = (goal.Facts.AtomsOf(first).Gather(a => a.Args), goal.Facts.AtomsOf(first.Other).Gather(a => a.Args));
        TermId[] TermsOf(Side side) =>
            (side.IsListed ? inFirst.Then(parts.First.Occurrences()) : inRest.Then(parts.Other.Occurrences())).Keep(t => t.IsFree);

        // The literals that keep one cell unnamed bring their terms to its side, where a cell of the other side meets them.
        var variables = alike.Convert(same => refinement.Resolve(same[0]));
        var bothWays = variables.Any(one => Home(one)?.IsListed == true) && variables.Any(one => Home(one)?.IsListed == false);
        TermId[] Visible(Side home) => bothWays ? TermsOf(home.Other).Then(TermsOf(home)) : TermsOf(home.Other);
        TermId[] Rivals(Side home) => Visible(home).Unique().Keep(term => !goal.Facts.IsOutside(home, term));
        var names = inFirst.Keep(new VariableSet(goal.Sequent, inRest).Contains).Then(goal.Left.Occurrences());
        var unnamed = new List<(TermId Variable, Side Home)>();
        foreach (var variable in variables)
        {
            var value = guided.ValueOf(variable);
            if (
                Home(variable) is { } home
                && Visible(home).All(term => guided.ValueOf(term) != value)
                && (first.Listed.Length == 1 || Rivals(home).Length <= goal.Limits.MostRivals)
                && goal.Context.HasNamedLeaves(goal.Facts.AtomsOf(home.Other), home.IsListed ? parts.Other : parts.First)
            )
            {
                unnamed.Add((variable, home));
                refinement.Add(Literal.Down(variable));
            }
            else
            {
                guided.Name(variable, names.Any(term => guided.ValueOf(term) == value) ? names : Cases.Variables(goal));
            }
        }

        parts = unnamed.Count == 0 ? parts : divide();
        foreach (var (variable, home) in unnamed)
        {
            var neighbours = unnamed
                .Where(other => other.Home.IsListed == home.IsListed && other.Variable.Code < variable.Code)
                .Select(other => other.Variable);
            Array.ForEach([.. Rivals(home), .. neighbours], term => refinement.Add(Literal.Distinct(variable, term)));
        }
    }

    private static bool IsShared(Formula disjunct, TermId variable) =>
        disjunct.Atoms.Count(atom => atom.Mentions(variable)) > 1
        || disjunct.Pure.Any(literal => literal.Mentions(variable));

    private static IEnumerable<Refinement> Analyse(Goal goal, Refinement refinement, TermId[] open, TermId[] names)
    {
        goal.Context.Meter.Descend();
        if (Normalize.Simplify(goal.Facts, refinement.Current) is null)
        {
            return [];
        }

        if (open is not [var variable, .. var others])
        {
            return [refinement];
        }

        var fresh = TermId.Nil;
        var unrelated = refinement.Branch(copy => copy.Add(Literal.Equal(variable, fresh = copy.NewFresh())));
        var inner = refinement.Branch(copy =>
        {
            copy.Add(Literal.Down(variable));
            Array.ForEach(names, name => copy.Add(Literal.Distinct(variable, name)));
        });
        return names
            .SelectMany(name => Analyse(goal, refinement.Branch(copy => copy.Add(Literal.Equal(variable, name))), others, names))
            .Concat(Analyse(goal, inner, others, [.. names, variable]))
            .Concat(Analyse(goal, unrelated, others, [.. names, fresh]));
    }
}
