namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// A disjunct while moves change it. Atoms are looked for from the last, so a long run of folds in the order of the atoms takes
/// linear time. It is mutable, and never shared.
/// </summary>
internal sealed class Folding(Facts facts, Formula start)
{
    private readonly List<Atom> atoms = [.. start.Atoms];
    private Formula constraints = start.WithAtoms([]);
    private int neverEmpty = start.Atoms.Total(atom => facts.Context.Table.IsNeverEmpty(atom) ? 1 : 0);

    /// <summary>Whether one of its atoms always has a cell.</summary>
    public bool HasCell => neverEmpty > 0;

    public Formula ToFormula()
    {
        facts.Context.Meter.Scan(atoms.Count + constraints.Size);
        return constraints.WithAtoms([.. atoms]);
    }

    public Folding Add(Formula part)
    {
        facts.Context.Meter.Scan(part.Size + (part.Size > part.Atoms.Length ? constraints.Size : 0));
        atoms.AddRange(part.Atoms.AsSpan());
        neverEmpty += part.Atoms.Total(atom => facts.Context.Table.IsNeverEmpty(atom) ? 1 : 0);
        constraints = part.Size > part.Atoms.Length ? constraints.Star(part.WithAtoms([])) : constraints;
        return this;
    }

    public Folding Add(Atom atom) => Add(new Formula([atom], []));

    /// <summary>Takes the part's atoms out, if they are there and its literals hold. After a refusal it is of no more use.</summary>
    public Folding? Remove(Formula part)
    {
        bool Holds(Literal literal) =>
            (!literal.HasBound && facts.Entails(literal)) || Implication.Entails(facts, ToFormula(), literal);
        return part.Pure.All(Holds)
            && part.Comparisons.All(comparison => Implication.Entails(facts, constraints, comparison))
            && part.Atoms.All(Take)
            ? this
            : null;
    }

    private bool Take(Atom atom)
    {
        var wanted = atom.WithHolesInOrder();
        var at = atoms.FindLastIndex(own => own.Shape == wanted.Shape && own.WithHolesInOrder().Equals(wanted));
        facts.Context.Meter.Scan(atoms.Count - at);
        if (at >= 0)
        {
            atoms.RemoveAt(at);
            neverEmpty -= facts.Context.Table.IsNeverEmpty(atom) ? 1 : 0;
        }

        return at >= 0;
    }
}
