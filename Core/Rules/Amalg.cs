using Cslid.Core.Arithmetic;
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
    // Each term that an unnamed cell must differ from may cost a case analysis, so a large side names the cell instead.
    private const int MostRivals = 6;

    /// <summary>The paper's name case analysis, on each existential that is not private to one atom.</summary>
    public static IEnumerable<Alternative> All(Goal goal)
    {
        TermId[] names = [TermId.Nil, .. Cases.Variables(goal)];
        Variant[] variants =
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
    public static void Along(Goal goal, Guide guide, Side first, Footprint own, Func<(Formula First, Formula Other)> divide)
    {
        var (refinement, parts) = (guide.Refinement, divide());
        var shared = Split.Shared(parts.First, parts.Other).Where(term => term.IsExistential).GroupBy(guide.ValueOf).ToList();
        if (shared.Count == 0)
        {
            return;
        }

        shared.ForEach(same => same.Skip(1).ToList().ForEach(other => refinement.Add(Literal.Equal(other, same.First()))));
        Side? Home(TermId variable) => guide.PositionOf(variable) is { } at ? first with { IsListed = own.Contains(at) } : null;
        IEnumerable<TermId> TermsOf(Side side) =>
            goal
                .Facts.AtomsOf(side)
                .SelectMany(a => a.Args)
                .Concat((side.IsListed ? parts.First : parts.Other).Occurrences())
                .Where(term => term.IsFree);

        // The literals that keep one cell unnamed bring their terms to its side, where a cell of the other side meets them.
        var variables = shared.ConvertAll(same => refinement.Resolve(same.First()));
        var bothWays =
            variables.Select(variable => Home(variable)?.IsListed).Where(isFirst => isFirst is not null).Distinct().Count() > 1;
        IEnumerable<TermId> Visible(Side home) => bothWays ? TermsOf(home.Other).Concat(TermsOf(home)) : TermsOf(home.Other);
        IEnumerable<TermId> Rivals(Side home) => Visible(home).Distinct().Where(term => !goal.Facts.IsOutside(home, term));
        var boundary =
            goal.Facts.AtomsOf(first).SelectMany(a => a.Args).Intersect(goal.Facts.AtomsOf(first.Other).SelectMany(a => a.Args));
        var names = boundary.Concat(goal.Left.Occurrences()).Concat(Cases.Variables(goal));
        var unnamed = new List<(TermId Variable, Side Home)>();
        foreach (var variable in variables)
        {
            if (
                Home(variable) is { } home
                && Visible(home).All(term => guide.ValueOf(term) != guide.ValueOf(variable))
                && (first.Listed.Length == 1 || !Rivals(home).Skip(MostRivals).Any())
                && goal.Setting.HasNamedLeaves(goal.Facts.AtomsOf(home.Other), home.IsListed ? parts.Other : parts.First)
            )
            {
                unnamed.Add((variable, home));
                refinement.Add(Literal.Down(variable));
            }
            else
            {
                guide.Name(variable, names);
            }
        }

        parts = divide();
        foreach (var (variable, home) in unnamed)
        {
            var neighbours = unnamed
                .Where(other => other.Home.IsListed == home.IsListed && other.Variable.Code < variable.Code)
                .Select(other => other.Variable);
            Rivals(home)
                .Concat(neighbours)
                .ToList()
                .ForEach(term => refinement.Add(Literal.Distinct(variable, term)));
        }
    }

    private static bool IsShared(Formula disjunct, TermId variable) =>
        disjunct.Atoms.Count(atom => atom.Mentions(variable)) > 1
        || disjunct.Pure.Any(literal => literal.Mentions(variable));

    private static IEnumerable<Refinement> Analyse(Goal goal, Refinement refinement, TermId[] open, TermId[] names)
    {
        goal.Setting.Meter.Descend();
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
