namespace Cslid.Parsing;

/// <summary>Has a disjunct bind and define the variables that come from inside its conditions and its terms with cases.</summary>
internal static class Hoisting
{
    public static Branch Of(Branch branch)
    {
        var seen = new System.Collections.Generic.HashSet<Resolved>();
        var atoms = branch.Atoms.ToArray();
        Occurrence[] conjuncts = [.. branch.Constraints.ToArray(), .. atoms, .. atoms.SelectMany(atom => atom.Marks.ToArray())];
        for (var pending = new Queue<Resolved>(conjuncts.SelectMany(conjunct => conjunct.Terms)); pending.TryDequeue(out var next);)
        {
            var part = next.StandIn ?? next;
            if (!seen.Add(part))
            {
                continue;
            }

            Array.ForEach(part.Parts, pending.Enqueue);
            if (part is Variable { IsHoisted: true } variable)
            {
                branch = variable.Definition.Select(Branch.Of).Prepend(Branch.Binding(branch.At, [variable]))
                    .Aggregate(branch, (whole, more) => whole.Join(more));
                Array.ForEach([.. variable.Definition.SelectMany(conjunct => conjunct.Terms)], pending.Enqueue);
            }
        }

        return branch;
    }
}
