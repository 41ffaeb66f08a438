using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Matchers;

/// <summary>The unfolding by which an atom holds in a model, read off the model checker's answers one level at a time.</summary>
/// <param name="satisfied">The model.</param>
/// <param name="ground">The atom, with values for terms.</param>
/// <param name="holes">Its holes as the disjunct writes them.</param>
/// <param name="answer">Why it holds.</param>
internal sealed class UnfoldingTree(SatisfiedDisjunct satisfied, Atom<Address> ground, Atom[] holes, Answer answer)
{
    private Address[]? locals;
    private UnfoldingTree[]? children;

    public Atom<Address> Ground => ground;

    public Atom[] Holes => holes;

    public Footprint Cells => answer.Cells;

    /// <summary>Nothing for a cell or an empty wand.</summary>
    public Justification? Reason => answer.Reason as Justification;

    /// <summary>The cell of this level's clause, if it has one.</summary>
    public UnfoldingTree? Cell => ground.IsCell ? this : Array.Find(Children, child => child.Ground.IsCell);

    /// <summary>The values of the clause's existentials.</summary>
    public Address[] Locals => locals ??= Reason is { } reason ? Resolve(reason) : [];

    /// <summary>One for each atom of the clause.</summary>
    public UnfoldingTree[] Children => children ??= Reason is { } reason ? Expand(reason) : [];

    private Address[] Resolve(Justification reason)
    {
        Dictionary<Value, Address>? open = null;
        return reason.Locals.Convert(value =>
            value.Address is { } address ? address
            : Array.IndexOf(reason.Pattern.Terms, value) is >= 0 and var at ? ground.Terms[at]
            : (open ??= []).TryGetValue(value, out var taken) ? taken
            : open[value] = satisfied.Checker.NewAddress()
        );
    }

    private UnfoldingTree[] Expand(Justification reason)
    {
        var binding = Clause.Binding(ground.Args, Locals);
        var body = satisfied.Signature[ground.Symbol].Clauses[reason.Clause].Body.Atoms.Convert(atom => atom.Into(binding));
        var atoms = Signature.Distribute(body, ground.Holes, reason.Homes);
        Atom[] HolesOf(int i) => atoms[i].Holes.Length == 0 ? [] : [.. holes.Where((_, hole) => reason.Homes[hole] == i)];
        return Arrays.Range(0, atoms.Length).Convert(i => new UnfoldingTree(satisfied, atoms[i], HolesOf(i), reason.Children[i]));
    }
}
