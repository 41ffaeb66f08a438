namespace Cslid.Core.Kernel.Formulas;

/// <summary>A substitution for existentials that grows by solving equations. It is always some function's local.</summary>
internal sealed class Unifier(Dictionary<int, int> bindings)
{
    public Unifier()
        : this([]) { }

    public Unifier Copy() => new(new(bindings));

    public int Resolve(int term)
    {
        while (term < 0 && bindings.TryGetValue(term, out var image))
        {
            term = image;
        }

        return term;
    }

    /// <summary>Makes the terms identical, unless they differ and neither is an existential.</summary>
    public bool Unify(int a, int b)
    {
        (a, b) = (Resolve(a), Resolve(b));
        return a == b
            || (
                Terms.IsExistential(Math.Min(a, b))
                    ? bindings.TryAdd(Math.Min(a, b), Math.Max(a, b))
                    : Terms.IsExistential(Math.Max(a, b)) && bindings.TryAdd(Math.Max(a, b), Math.Min(a, b))
            );
    }
}
