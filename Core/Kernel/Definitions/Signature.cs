using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>An interned <see cref="Definition"/>. Its name means nothing to the kernel.</summary>
internal sealed record Predicate(string Name, int Arity, Clause[] Clauses)
{
    /// <summary>The wand on its parameters that it was derived from, if any. That means nothing to the kernel either.</summary>
    public (Atom Atom, bool MayBeEmpty)? Wand { get; init; }

    /// <summary>
    /// If this is set, the predicate holds of the empty heap wherever the condition does. Its one clause is <c>emp</c>, which says less.
    /// So the clause may be used for what follows from a call, and never to show that a call holds.
    /// </summary>
    public Circuit? Condition { get; private init; }

    public Symbol[] Callees => Signature.CalledBy(Clauses.Convert(clause => clause.Body));

    public static Predicate Of(Circuit condition) =>
        new("condition", condition.Parameters.Length, [new(new([], []))]) { Condition = condition };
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
    private bool[]? computing;

    public Predicate[] Predicates { get; } = predicates;

    /// <summary>Whether a clause has a comparison or a condition.</summary>
    public bool HasIntegers { get; } = predicates.Any(predicate => predicate.Clauses.Any(clause => Compares(predicates, clause.Body)));

    /// <summary>Whether one of the predicates is a condition.</summary>
    public bool HasConditions { get; } = predicates.Any(predicate => predicate.Condition is not null);

    /// <summary>Whether one of the conditions has a fact about bags.</summary>
    public bool HasBags { get; } = predicates.Any(predicate => predicate.Condition is { HasBags: true });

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

    public bool IsCondition(Atom atom) => HasConditions && ConditionOf(Predicates, atom) is not null;

    /// <summary>Whether the predicate is a condition, or some unfolding of it has a comparison or a condition.</summary>
    public bool Computes(Symbol symbol) => (HasIntegers || HasConditions) && (computing ??= Computing())[symbol.Index];

    public bool Compares(Formula formula) => Compares(Predicates, formula);

    /// <summary>The call of a condition, with a term for each argument.</summary>
    public CircuitCall? CallOf(Atom atom, Func<TermId, Linear> termOf) =>
        ConditionOf(Predicates, atom) is { } circuit ? new(circuit, atom.Args.Convert(termOf)) : null;

    /// <summary>The comparisons of a formula, its = and ≠, and its conditions.</summary>
    public Conjunction PurePart(Formula formula) =>
        new(
            formula.Comparisons.Then(formula.Pure.Keep(literal => literal.IsBinary).Convert(Comparison.From)),
            [.. formula.Atoms.Select(atom => CallOf(atom, Linear.Of)).OfType<CircuitCall>()]);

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

    private static Circuit? ConditionOf(Predicate[] predicates, Atom atom) =>
        atom.IsCall && predicates.HasIndex(atom.Symbol.Index) ? predicates[atom.Symbol.Index].Condition : null;

    private static bool Compares(Predicate[] predicates, Formula formula) =>
        formula.Comparisons.Length > 0 || formula.Atoms.Any(atom => ConditionOf(predicates, atom) is not null);

    private bool[] Computing()
    {
        var callers = Symbols.SelectMany(CalleesOf, (caller, callee) => (caller, callee))
            .ToLookup(edge => edge.callee, edge => edge.caller);
        var found = Predicates.Convert(one => one.Condition is not null || one.Clauses.Any(clause => clause.Body.Comparisons.Length > 0));
        for (var pending = new Stack<Symbol>(Symbols.Keep(symbol => found[symbol.Index])); pending.TryPop(out var callee);)
        {
            foreach (var caller in callers[callee].Where(caller => !found[caller.Index]))
            {
                found[caller.Index] = true;
                pending.Push(caller);
            }
        }

        return found;
    }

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
