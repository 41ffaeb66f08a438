namespace Cslid.Core.Rules;

/// <summary>A normal goal whose proof is under way, so that buds may point to it. The search that opened it settles it once.</summary>
internal sealed class Companion(Goal goal) : ProofTarget
{
    // The atoms of all the companions above one first goal. It spares a deep proof most walks down its ancestors.
    private readonly HashSet<Formula> opened = With(goal.Ancestor?.opened ?? [], goal.Atoms);

    public Goal Goal => goal;

    public bool IsOpen { get; private set; } = true;

    public Proved? Proof { get; private set; }

    /// <summary>The open companions that a proof leans on in the end, or nothing if one that it leans on has failed.</summary>
    public static Companion[]? Resolve(Companion[] assumed)
    {
        if (assumed.All(companion => companion.IsOpen))
        {
            return assumed;
        }

        var (seen, pending) = (new List<Companion>(assumed), 0);
        for (; pending < seen.Count; pending++)
        {
            if (seen[pending] is { IsOpen: false, Proof: null })
            {
                return null;
            }

            seen.AddRange((seen[pending].Proof?.Assumed ?? []).Except(seen).ToList());
        }

        return [.. seen.Where(companion => companion.IsOpen)];
    }

    /// <summary>The ancestors of a goal that have the same atoms, from the nearest.</summary>
    public static Companion[] Like(Goal goal)
    {
        List<Companion>? like = null;
        var nearest = goal.Ancestor?.opened.Contains(goal.Atoms) == true ? goal.Ancestor : null;
        for (var ancestor = nearest; ancestor is not null; ancestor = ancestor.Goal.Ancestor)
        {
            if (ancestor.Goal.Atoms.Equals(goal.Atoms))
            {
                (like ??= []).Add(ancestor);
            }
        }

        return like?.ToArray() ?? [];
    }

    /// <summary>Gives the outcome with this companion's own buds discharged.</summary>
    public Outcome? Settle(Outcome? outcome)
    {
        IsOpen = false;
        Proof = outcome is Proved { Assumed.Length: > 0 } proved
            ? proved with { Assumed = proved.Assumed.Keep(other => other != this) }
            : outcome as Proved;
        return Proof ?? outcome;
    }

    private static HashSet<Formula> With(HashSet<Formula> opened, Formula atoms)
    {
        opened.Add(atoms);
        return opened;
    }
}
