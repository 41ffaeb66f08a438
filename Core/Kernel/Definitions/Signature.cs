using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>An interned clause. The parameters are the variables from 1, and the existentials are numbered from 0.</summary>
internal sealed class Clause(Formula body)
{
    public Formula Body { get; } = body;

    public int Locals { get; } = Terms.IndexBeyond(body.Lowest);

    /// <summary>The position of the first cell among the atoms, or -1.</summary>
    public int Cell { get; } = Array.FindIndex(body.Atoms, atom => atom.IsCell);

    /// <summary>Whether the formula has only what a clause may have: cells, calls, =, ≠ and existentials.</summary>
    public static bool IsPlain(Formula formula) =>
        Array.TrueForAll(formula.Pure, literal => literal.IsBinary)
        && Array.TrueForAll(formula.Atoms, atom => atom.Holes.Length + atom.Marks.Length == 0)
        && (formula.Lowest == 0 || !formula.Occurrences().Exists(Terms.IsFresh));

    /// <summary>An instance whose existentials are new to the formula that it goes into.</summary>
    public Formula Below(Formula formula, int[] args) =>
        Instance(args, Array.ConvertAll(Terms.Range(Terms.IndexBeyond(formula.Lowest), Locals), Terms.Existential));

    public Formula Instance(int[] args, int[] locals) =>
        Body.Map(term =>
            term > 0 ? args[term - 1]
            : term < 0 ? locals[Terms.Index(term)]
            : Terms.Nil
        );
}

/// <summary>An interned <see cref="Definition"/>.</summary>
internal sealed record Predicate(string Name, string[] Parameters, Clause[] Clauses)
{
    public int Arity => Parameters.Length;

    public IEnumerable<int> Callees => Clauses.SelectMany(c => c.Body.Atoms).Where(a => !a.IsCell).Select(a => a.Symbol);
}

/// <summary>A system of interned definitions, and what follows from its call graph. Its caches only ever receive one value.</summary>
internal sealed class Signature(Predicate[] predicates)
{
    private static readonly int[][] NoHomes =
    [
        [],
    ];

    private readonly bool[]?[] reach = new bool[predicates.Length][];
    private readonly int[]?[]?[] flows = new int[predicates.Length][][];
    private int[]? roots;

    public Predicate[] Predicates { get; } = predicates;

    public Predicate this[int symbol] => Predicates[symbol];

    /// <summary>For each predicate, the position of its root parameter, or -1.</summary>
    public int[] Roots => roots ??= RootInference.Of(this);

    /// <summary>The term at the atom's root, if it has one.</summary>
    public int? RootOf(Atom atom) =>
        atom.IsCell ? atom.Args[0]
        : Roots[atom.Symbol] is >= 0 and var root ? atom.Args[root]
        : null;

    /// <summary>Whether <paramref name="callee"/> is the caller or occurs in an unfolding of it: the paper's Dep.</summary>
    public bool Reaches(int caller, int callee)
    {
        if (reach[caller] is not { } row)
        {
            row = new bool[Predicates.Length];
            Reached([caller]).ForEach(symbol => row[symbol] = true);
            reach[caller] = row;
        }

        return row[callee];
    }

    /// <summary>The <see cref="ArgumentFlow"/> from a head to a predicate that it reaches.</summary>
    public int[] Flow(int head, int hole) =>
        (flows[head] ??= ArgumentFlow.From(this, head))[hole] ?? throw new ArgumentException("The head does not reach the hole.");

    public bool IsRecursive(int symbol) => this[symbol].Callees.Any(callee => Reaches(callee, symbol));

    public List<int> Reached(IEnumerable<Formula> formulas) =>
        Reached(formulas.SelectMany(f => f.Atoms).Where(a => !a.IsCell).Select(a => a.Symbol));

    /// <summary>The predicates that the given ones reach, each after its callees unless they are mutually recursive.</summary>
    public List<int> Reached(IEnumerable<int> symbols)
    {
        var (seen, order, pending) = (new bool[Predicates.Length], new List<int>(), new Stack<int>(symbols));
        while (pending.TryPop(out var symbol))
        {
            if (symbol < 0)
            {
                order.Add(~symbol);
            }
            else if (!seen[symbol])
            {
                seen[symbol] = true;
                pending.Push(~symbol);
                foreach (var callee in this[symbol].Callees)
                {
                    pending.Push(callee);
                }
            }
        }

        return order;
    }

    /// <summary>
    /// Every way to hand each hole of a wand to a call of the clause that can reach it, as positions among the clause's atoms.
    /// With <see cref="Distribute"/> this gives the wand's derived clauses (section 5, the lemma on several wands).
    /// </summary>
    public IEnumerable<int[]> Homes(Clause clause, Atom[] holes)
    {
        var atoms = clause.Body.Atoms;
        IEnumerable<int[]> result = NoHomes;
        foreach (var hole in holes)
        {
            var homes = Array.FindAll(Terms.Range(0, atoms.Length), i =>
                !atoms[i].IsCell && Reaches(atoms[i].Symbol, hole.Symbol)
            );
            result = result.SelectMany(_ => homes, (earlier, home) => (int[])[.. earlier, home]);
        }

        return result;
    }

    public static Atom[] Distribute(Atom[] atoms, Atom[] holes, int[] homes)
    {
        var result = holes.Length == 0 ? atoms : [.. atoms];
        for (var i = 0; i < holes.Length; i++)
        {
            result[homes[i]] = result[homes[i]].WithHoles([.. result[homes[i]].Holes, holes[i]]);
        }

        return result;
    }
}
