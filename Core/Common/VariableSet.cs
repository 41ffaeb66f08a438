namespace Cslid.Core.Common;

/// <summary>Some of the free variables of a goal, and perhaps nil. Any other term is no member.</summary>
internal readonly struct VariableSet
{
    private readonly bool[] members;

    public VariableSet(Sequent goal, TermId[] terms)
    {
        members = new bool[goal.Highest + 1];
        foreach (var term in terms)
        {
            if (members.HasIndex(term.Code))
            {
                members[term.Code] = true;
            }
        }
    }

    /// <summary>Nil, and the arguments of the atoms.</summary>
    public static VariableSet Of(Sequent goal, Atom[] atoms)
    {
        var set = new VariableSet(goal, []);
        set.members[0] = true;
        foreach (var atom in atoms)
        {
            foreach (var term in atom.Args)
            {
                set.members[term.Code] = true;
            }
        }

        return set;
    }

    public bool Contains(TermId term) => members.HasIndex(term.Code) && members[term.Code];
}
