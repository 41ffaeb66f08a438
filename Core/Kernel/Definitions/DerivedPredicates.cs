using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Gives predicates of their own to the wands (section 3.2), to the marked atoms (the P̂ of section 9) and to the conditions that a
/// query contains, so that everything downstream sees ordinary definitions.
/// </summary>
internal sealed class DerivedPredicates(Signature written, Meter meter)
{
    private const int WeightPerStep = 32;

    private readonly List<Predicate> predicates = [.. written.Predicates];
    private readonly Dictionary<string, Symbol> symbols = [];

    // A predicate is derived from older ones only, so first in, first out finds each source complete.
    private readonly Queue<(Symbol Symbol, Func<IEnumerable<Formula>> Bodies)> pending = [];

    /// <summary>The written signature, with whatever was derived after it.</summary>
    public Signature Finish()
    {
        while (pending.TryDequeue(out var next))
        {
            var clauses = new List<Clause>();
            foreach (var body in next.Bodies())
            {
                meter.Tick(1 + (int)(body.Weight / WeightPerStep));
                clauses.Add(new(body));
            }

            predicates[next.Symbol.Index] = predicates[next.Symbol.Index] with { Clauses = [.. clauses] };
        }

        return predicates.Count == written.Predicates.Length ? written : new([.. predicates]);
    }

    public Symbol Condition(Circuit condition)
    {
        predicates.Add(Predicate.Of(condition));
        return Symbol.Predicate(predicates.Count - 1);
    }

    /// <summary>A call whose arguments are those of the wand's head and then those of its holes.</summary>
    public Atom Wand(Atom wand, bool mayBeEmpty)
    {
        var next = 0;
        var generic = wand.Map(_ => TermId.Free(++next));
        var key = $"wand {mayBeEmpty} {wand.Symbol} {string.Join(' ', wand.Holes.Select(hole => hole.Symbol))}";
        var call = Define(key, $"{written[wand.Symbol].Name}'wand", wand.Terms, () =>
            (mayBeEmpty ? Empty(generic) : []).Concat(WandClauses(generic))
        );
        predicates[call.Symbol.Index] = predicates[call.Symbol.Index] with { Wand = (generic, mayBeEmpty) };
        return call;
    }

    /// <summary>An equivalent formula in which no cell or call is marked.</summary>
    public Formula WithoutMarks(Formula formula) =>
        formula.Atoms.All(atom => atom.Marks.Length == 0)
            ? formula
            : Formula.Star([formula.WithAtoms([]), .. formula.Atoms.Convert(atom => Unmarked(atom.Head, atom.Marks))]);

    /// <summary>An equivalent antecedent with no marked atom and no ↓, unless it has <c>true</c>, which no clause can hold.</summary>
    public Formula WithoutDown(Formula formula)
    {
        formula = WithoutMarks(formula);
        var downs = formula.Pure.Keep(literal => literal.IsDown);
        if (downs.Length == 0 || formula.HasTrue)
        {
            return formula;
        }

        var (conditions, spatial) = (formula.Atoms.Keep(IsCondition), formula.Atoms.Keep(atom => !IsCondition(atom)));
        var whole = Define($"whole {predicates.Count}", "heap", TermId.Range(1, formula.Highest), () =>
            [new(spatial, [])]
        );
        return Unmarked(whole, downs).Star(new Formula(conditions, [.. formula.Pure.Except(downs)], formula.Comparisons));
    }

    /// <summary>The clause of a wand whose hole is its head.</summary>
    public static IEnumerable<Formula> Empty(Atom wand) =>
        wand.Holes is [var hole] && hole.Symbol == wand.Symbol ? [new([], [.. wand.Args.Zip(hole.Args, Literal.Equal)])] : [];

    /// <summary>Each call that receives holes is one of them (case 1), or becomes a wand (case 2).</summary>
    private IEnumerable<Formula> WandClauses(Atom wand) =>
        from clause in written[wand.Symbol].Clauses
        from homes in Homes(clause, wand.Holes)
        from parts in Combinations.Of(Signature.Distribute(clause.Body.Atoms, wand.Holes, homes).Convert(Cases))
        select Formula.Star([clause.Body.WithAtoms([]), .. parts]);

    private IEnumerable<int[]> Homes(Clause clause, Atom[] holes)
    {
        meter.Tick(1 + (int)((long)holes.Length * clause.Body.Atoms.Length / WeightPerStep));
        return written.Homes(clause, holes);
    }

    private Formula[] Cases(Atom atom) => atom.Holes.Length == 0 ? [new([atom], [])] : [.. Empty(atom), new([Wand(atom, false)], [])];

    private bool IsCondition(Atom atom) => atom.IsCall && predicates[atom.Symbol.Index].Condition is not null;

    private Formula Unmarked(Atom atom, Literal[] marks) =>
        atom.IsTrue ? new([atom.WithMarks(marks)], [])
        : IsCondition(atom) ? new([atom], [], marks.Any(mark => mark.IsDown) ? [Comparison.False] : [])
        : atom.IsCell
            ? new(
                [atom],
                marks.Convert(m =>
                    m.IsDown ? Literal.Equal(m.A, atom.Args[0]) : Literal.Distinct(m.A, atom.Args[0])
                )
            )
            : new([marks.Aggregate(atom, Marked)], []);

    private Atom Marked(Atom call, Literal mark)
    {
        var (isDown, inner) = (mark.IsDown, mark.Map(_ => TermId.Free(call.Args.Length + 1)));
        IEnumerable<Formula> Placements(Formula body) =>
            isDown
                ? body.Atoms.Select((atom, i) => body.Without(i).Star(Unmarked(atom, [inner])))
                : [Formula.Star([body.WithAtoms([]), .. body.Atoms.Convert(atom => Unmarked(atom, [inner]))])];
        var name = $"{predicates[call.Symbol.Index].Name}'{(isDown ? "down" : "up")}";
        return Define($"{mark.Relation} {call.Symbol}", name, [.. call.Args, mark.A], () =>
            predicates[call.Symbol.Index].Clauses.SelectMany(clause => Placements(clause.Body))
        );
    }

    private Atom Define(string key, string name, TermId[] args, Func<IEnumerable<Formula>> bodies)
    {
        meter.Scan(4 * (key.Length + name.Length + args.Length));
        if (symbols.TryAdd(key, Symbol.Predicate(predicates.Count)))
        {
            pending.Enqueue((symbols[key], bodies));
            predicates.Add(new(name, args.Length, []));
        }

        return new(symbols[key], args);
    }
}
