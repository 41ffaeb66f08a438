namespace Cslid.Core.Kernel.Models;

/// <summary>An interned <see cref="Model"/>.</summary>
/// <param name="Store">The value of nil, and then of each variable by its number.</param>
/// <param name="Cells">The heap.</param>
internal sealed record Memory(Address[] Store, Atom<Address>[] Cells)
{
    /// <summary>The value of nil or of a free variable.</summary>
    public Address this[TermId term] => Store[term.Code];
}
