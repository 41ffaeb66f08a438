using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>An interned <see cref="Definition"/>. Its name means nothing to the kernel.</summary>
internal sealed record Predicate(string Name, int Arity, Clause[] Clauses)
{
    /// <summary>The wand on its parameters that it was derived from, if any. That means nothing to the kernel either.</summary>
    public (Atom Atom, bool MayBeEmpty)? Wand { get; init; }

    public Symbol[] Callees => Signature.CalledBy(Clauses.Convert(clause => clause.Body));
}

/// <summary>A system of interned definitions, and its call graph. Each cache only ever receives one value.</summary>
internal sealed class Signature(Predicate[] predicates)
{
    private static readonly int[][] NoHomes =
    [
        [],
    ];

    private readonly Symbol[]?[] callees = new Symbol[predicates.Length][];
    private CallGraph? graph;

    public Predicate[] Predicates { get; } = predicates;

    public bool HasIntegers { get; } =
        predicates.Any(predicate => predicate.Clauses.Any(clause => clause.Body.Comparisons.Length > 0));

    public Symbol[] Symbols => Arrays.Range(0, Predicates.Length).Convert(Symbol.Predicate);

    public Predicate this[Symbol symbol] => Predicates[symbol.Index];

    public static Symbol[] CalledBy(Atom[] atoms) => atoms.Keep(atom => atom.IsCall).Convert(call => call.Symbol);

    public static Symbol[] CalledBy(Formula[] formulas) => formulas.Gather(formula => CalledBy(formula.Atoms));

    /// <summary>Hands each hole to the atom at its home.</summary>
    public static Atom<T>[] Distribute<T>(Atom<T>[] atoms, Atom<T>[] holes, int[] homes)
        where T : struct, IOperand<T> =>
        holes switch
        {
            [] => atoms,
            [_] => atoms.With(homes[0], atoms[homes[0]].WithHoles(atoms[homes[0]].Holes.Then(holes))),
            _ => Handed(atoms, homes.Zip(holes).ToLookup(pair => pair.Item1, pair => pair.Item2)),
        };

    public bool Defines(Symbol symbol) => !symbol.IsTag && symbol.Index < Predicates.Length;

    /// <summary>Whether <paramref name="callee"/> is the caller or occurs in an unfolding of it: the paper's Dep.</summary>
    public bool Reaches(Symbol caller, Symbol callee) => (graph ??= new(this)).Reaches(caller, callee);

    public Symbol[] CalleesOf(Symbol symbol) => callees[symbol.Index] ??= this[symbol].Callees;

    /// <summary>The predicates that the given ones reach, each after its callees unless they are mutually recursive.</summary>
    public List<Symbol> Reached(Symbol[] symbols)
    {
        var (seen, order) = (new bool[Predicates.Length], new List<Symbol>());
        var pending = new Stack<(Symbol Symbol, bool IsDone)>(symbols.Length + 8);
        foreach (var symbol in symbols)
        {
            pending.Push((symbol, false));
        }

        while (pending.TryPop(out var next))
        {
            if (next.IsDone)
            {
                order.Add(next.Symbol);
            }
            else if (!seen[next.Symbol.Index])
            {
                seen[next.Symbol.Index] = true;
                pending.Push((next.Symbol, true));
                foreach (var callee in CalleesOf(next.Symbol))
                {
                    pending.Push((callee, false));
                }
            }
        }

        return order;
    }

    /// <summary>
    /// Every way to hand each hole of a wand to a call of the clause that can reach it, as positions among the clause's atoms.
    /// With <see cref="Distribute"/> this gives the wand's derived clauses (section 5, the lemma on several wands).
    /// </summary>
    public IEnumerable<int[]> Homes<T>(Clause clause, Atom<T>[] holes)
        where T : struct, IOperand<T> => holes.Length == 0 ? NoHomes : Homes(clause.Body.Atoms, holes);

    private static Atom<T>[] Handed<T>(Atom<T>[] atoms, ILookup<int, Atom<T>> holes)
        where T : struct, IOperand<T> =>
        [.. atoms.Select((atom, i) => holes.Contains(i) ? atom.WithHoles([.. atom.Holes, .. holes[i]]) : atom)];

    private IEnumerable<int[]> Homes<T>(Atom[] atoms, Atom<T>[] holes)
        where T : struct, IOperand<T>
    {
        int[] HomesOf(Atom<T> hole) => Arrays.Range(0, atoms.Length).Keep(i => atoms[i].IsCall && Reaches(atoms[i].Symbol, hole.Symbol));
        return holes is [var only] ? HomesOf(only).Convert(home => (int[])[home]) : Combinations.Of(holes.Convert(HomesOf));
    }
}
