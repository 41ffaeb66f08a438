namespace Cslid.Core.Kernel.Formulas;

/// <summary>A substitution for existentials that grows by solving equations. It is mutable, and never shared.</summary>
internal sealed class Unifier(Dictionary<TermId, TermId> bindings)
{
    public Unifier()
        : this([]) { }

    public TermId Resolve(TermId term)
    {
        var image = term;
        while (image.IsBound && bindings.TryGetValue(image, out var next))
        {
            image = next;
        }

        // Shortening the path keeps a long chain of equations from costing quadratic time.
        while (term != image && bindings[term] is var next && next != image)
        {
            (bindings[term], term) = (image, next);
        }

        return image;
    }

    /// <summary>Makes the terms identical, unless they differ and neither is an existential.</summary>
    public bool Unify(TermId a, TermId b)
    {
        var (_, high, low) = Literal.Equal(Resolve(a), Resolve(b));
        return high == low || (low.IsExistential ? bindings.TryAdd(low, high) : high.IsExistential && bindings.TryAdd(high, low));
    }
}
