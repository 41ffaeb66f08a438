namespace Cslid.Core.Kernel.Definitions;

/// <summary>The variables of one query, numbered as they are met. Existentials of the antecedent are variables too.</summary>
internal sealed class Scope
{
    private readonly List<string> names = ["nil"];
    private readonly Dictionary<string, TermId> free = [];

    /// <summary>The written name of each variable, by its number. An existential may repeat a name.</summary>
    public IReadOnlyList<string> Names => names;

    public TermId[] Free => [.. free.Values];

    /// <summary>An entailment for each disjunct of the antecedent.</summary>
    public Sequent[] Intern(Query query, Interner interner, Func<Atom, bool, Atom> wand)
    {
        var (antecedent, succedent) = query is Entailment entailment
            ? (entailment.Antecedent.ToArray(), entailment.Succedent.ToArray())
            : (((Satisfiable)query).Formula.ToArray(), []);
        if (antecedent.Any(heap => !heap.Fresh.IsEmpty))
        {
            interner.Fail("only a succedent can have fresh variables");
        }

        var left = antecedent.Gather(heap => interner.Disjuncts(heap, Variable, (name, _) => Add(name), wand, Keeping.All));
        var right = succedent.Gather(heap => interner.Disjuncts(heap, Variable, (_, i) => TermId.Existential(i), wand, Keeping.Ground));
        if (right.Any(disjunct => disjunct.HasTrue && disjunct.Atoms.Any(atom => atom.IsTrue && !atom.IsBare)))
        {
            interner.Fail("only in an antecedent can true carry down or up");
        }

        return Sequent.Each(left, right);
    }

    private TermId Variable(string name) => free.TryGetValue(name, out var known) ? known : free[name] = Add(name);

    private TermId Add(string name)
    {
        names.Add(name);
        return TermId.Free(names.Count - 1);
    }
}
