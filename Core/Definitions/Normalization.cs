using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// Chooses the changes that lead to the <see cref="NormalForm"/>, in which no clause has two cells. Where <see cref="Inlining"/>
/// achieves it, no recursion avoids a cell or a root. A certificate of format 1 does not list these changes and relies on
/// finding the same ones, so it must get no <see cref="ClauseSplitting"/> and no other new choice.
/// </summary>
internal static class Normalization
{
    public static NormalForm OfFirstFormat(Roots written, Meter meter) => Of(written, null, meter);

    /// <summary>A position for each atom of the group, and another one for each repeat.</summary>
    public static int[] Positions(IEnumerable<Atom> group, Atom[] atoms)
    {
        var places = Arrays.Range(0, atoms.Length).GroupBy(i => atoms[i]).ToDictionary(same => same.Key, same => new Queue<int>(same));
        return [.. group.Select(atom => places[atom].Dequeue())];
    }

    /// <summary>
    /// With no limits, no clause is split. Induction with integers needs the recursion as it is written, so a predicate that computes
    /// loses only the existentials that rename a term, which would hide that a parameter stays the same. So does one with the
    /// same kind of cell, since a proof may have to relate the two.
    /// </summary>
    public static NormalForm Of(Roots written, SearchLimits? limits, Meter meter)
    {
        var restater = new NormalForm.Restater(written.Signature, meter);
        var kept = BesideIntegers(written.Signature);
        bool IsShape(Symbol symbol) => !kept.Contains(symbol);
        bool Inline(InliningPlan[] plans) =>
            plans.Keep(plan => IsShape(plan.Symbol)) is [_, ..] chosen && restater.Apply(new Restatement.Inline(chosen));
        var roots = Inline(Inlining.Helpers(written, meter)) ? new(new([.. restater.Predicates]), meter) : written;
        Inline(Inlining.Guards(roots.Signature, meter));
        if (limits is not null)
        {
            new ClauseSplitting(restater, roots, limits, meter).Apply();
        }

        // The list grows as cells get predicates of their own, each rooted at its first parameter.
        for (var index = 0; index < restater.Predicates.Count; index++)
        {
            var owner = Symbol.Predicate(index);
            var root = !roots.Signature.Defines(owner) ? TermId.Free(1) : roots.PositionOf(owner)
                is { } at ? TermId.Free(at + 1) : TermId.Nil;
            for (var clause = 0; IsShape(owner) && clause < restater.Predicates[index].Clauses.Length; clause++)
            {
                Formula Body() => restater.Predicates[index].Clauses[clause].Body.WithoutRenamings();
                foreach (var group in Body().Atoms.Count(atom => atom.IsCell) < 2 ? [] : OtherCells(Body(), root, roots, meter))
                {
                    var stem = restater.Predicates[index].Name.Split('\'')[0] + "'";
                    restater.Apply(new Restatement.Extract(owner, clause, Positions(group, Body().Atoms), stem));
                }
            }
        }

        var (form, clauses) = (restater.Finish(), written.Signature.Predicates.SelectMany(predicate => predicate.Clauses));
        var isSame = written.Signature.HasIntegers && form.Changes is []
            && clauses.All(clause => clause.Body.WithoutRenamings() == clause.Body);
        return isSame ? NormalForm.AsWritten(written.Signature) : form;
    }

    /// <summary>The predicates that compute, and those that have a kind of cell in common with one that does.</summary>
    private static HashSet<Symbol> BesideIntegers(Signature signature)
    {
        Symbol[] Cells(Symbol owner) =>
            signature[owner].Clauses.Gather(clause => clause.Body.Atoms.Keep(atom => atom.IsCell).Convert(cell => cell.Symbol));
        var kinds = signature.Symbols.Keep(signature.Computes).Gather(Cells).ToHashSet();
        return [.. signature.Symbols.Keep(symbol => signature.Computes(symbol) || (kinds.Count > 0 && Cells(symbol).Any(kinds.Contains)))];
    }

    /// <summary>Each cell but the one at the root, with what hangs under it. Any grouping would be exact.</summary>
    private static List<List<Atom>> OtherCells(Formula body, TermId root, Roots roots, Meter meter)
    {
        var (graph, rest) = (new ClauseGraph(body, meter), body.Atoms.ToList());
        TermId? RootOf(Atom atom) => roots.Of(atom) is { } term ? graph.Of(term) : null;
        List<Atom> TakeUnder(Atom cell)
        {
            var fields = cell.Args.Convert(graph.Of);
            bool IsUnder(Atom atom) => RootOf(atom) is { } term && fields.Contains(term);
            meter.Scan(rest.Count);
            var taken = rest.FindAll(IsUnder);
            rest.RemoveAll(IsUnder);
            return taken;
        }

        var main = rest.Find(atom => atom.IsCell && RootOf(atom) == graph.Of(root)) ?? rest.First(atom => atom.IsCell);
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
        return groups;
    }
}
