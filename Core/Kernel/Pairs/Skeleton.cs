using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>A formula with its literals and cells assumed, ready to take one base pair for each call.</summary>
internal sealed class Skeleton
{
    // For each term of a ↑ mark, the atoms that have it, in increasing order.
    private List<(TermId Term, List<int> Atoms)>? excluded;
    private readonly Meter meter;
    private readonly bool hasDown;

    public Skeleton(Formula formula, int highest, Meter meter)
    {
        (Formula, Highest, Aliasing, this.meter) = (formula, highest, new(highest, meter), meter);
        meter.Scan(formula.Size);
        var calls = formula.Atoms.Length <= Arrays.OnStack ? stackalloc int[Arrays.OnStack] : new int[formula.Atoms.Length];
        var count = 0;
        foreach (var literal in formula.Pure)
        {
            IsConsistent &= Aliasing.Assume(literal);
            hasDown |= literal.IsDown;
        }

        for (var i = 0; i < formula.Atoms.Length; i++)
        {
            var atom = formula.Atoms[i];
            if (atom.IsCall)
            {
                calls[count++] = i;
            }

            IsConsistent &= !atom.IsCell || Aliasing.AssumeCell(atom.Args[0], i);
            foreach (var mark in atom.Marks)
            {
                IsConsistent &= Assume(mark, i);
            }
        }

        Calls = calls[..count].ToArray();
        IsConsistent &= RespectsMarks() && (formula.Atoms.Length > 0 || !hasDown);
    }

    public Formula Formula { get; }

    public int Highest { get; }

    public Aliasing Aliasing { get; }

    /// <summary>The positions of the calls among the atoms.</summary>
    public int[] Calls { get; }

    /// <summary>False when the formula is unsatisfiable whatever its calls mean.</summary>
    public bool IsConsistent { get; } = true;

    /// <summary>A clause's skeleton, in which the existentials follow the parameters.</summary>
    public static Skeleton Of(Predicate predicate, Clause clause, Meter meter) =>
        new(
            clause.Instance(TermId.Range(1, predicate.Arity), TermId.Range(predicate.Arity + 1, clause.Locals)),
            predicate.Arity + clause.Locals,
            meter
        );

    /// <summary>
    /// Assumes a pair for one call. False means that no model has such an unfolding there. True promises a model only if
    /// each ↓ of the formula names a cell of the pairs, because a pair does not count its unnamed cells.
    /// </summary>
    public bool Assume(int call, BasePair pair)
    {
        var atom = Formula.Atoms[call];
        meter.Scan(pair.Literals.Length + atom.Marks.Length);
        var lacksCells = !pair.HasCells && (atom.Marks.Any(IsDown) || (Formula.Atoms.Length == 1 && hasDown));
        return !lacksCells && pair.AssumeIn(Aliasing, atom.Args, call) && RespectsMarks();
    }

    /// <summary>
    /// Visits every consistent choice of one pair for each call, with the choice assumed, while the visitor returns true.
    /// </summary>
    public bool ForAll(Func<Symbol, BasePair[]> pairsOf, Func<BasePair[], bool> visit)
    {
        var chosen = new BasePair[Calls.Length];
        bool From(int depth)
        {
            if (depth == Calls.Length)
            {
                return visit(chosen);
            }

            foreach (var pair in pairsOf(Formula.Atoms[Calls[depth]].Symbol))
            {
                meter.Descend();
                var mark = Aliasing.Mark;
                var holds = !Assume(Calls[depth], chosen[depth] = pair) || From(depth + 1);
                Aliasing.Undo(mark);
                if (!holds)
                {
                    return false;
                }
            }

            return true;
        }

        return !IsConsistent || From(0);
    }

    /// <summary>The base pair of a clause, once a pair is assumed for each of its calls.</summary>
    public BasePair Project(int arity, bool callsHaveCells)
    {
        meter.Scan(Highest);
        return BasePair.Project(Aliasing, Highest, arity, callsHaveCells || Calls.Length < Formula.Atoms.Length);
    }

    /// <summary>Whether a ↑ mark keeps the address out of the atom.</summary>
    public bool Excludes(int atom, TermId term)
    {
        var excludes = false;
        foreach (var mark in Formula.Atoms[atom].Marks)
        {
            excludes |= !mark.IsDown && Aliasing.AreEqual(mark.A, term);
        }

        return excludes;
    }

    public bool RespectsMarks()
    {
        foreach (var (term, atoms) in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(excluded))
        {
            meter.Scan(1);
            if (Aliasing.PlaceOf(term).Atom is { } atom && atoms.BinarySearch(atom) >= 0)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsDown(Literal literal) => literal.IsDown;

    private bool Assume(Literal mark, int atom)
    {
        if (Formula.Atoms[atom] is { IsCell: true } cell)
        {
            return Aliasing.Assume(new(mark.IsDown ? Relation.Equal : Relation.Distinct, mark.A, cell.Args[0]));
        }

        if (mark.IsDown)
        {
            return Aliasing.Assume(mark.A, Place.In(atom));
        }

        meter.Scan((excluded ??= []).Count);
        if (excluded.Find(entry => entry.Term == mark.A).Atoms is { } atoms)
        {
            atoms.Add(atom);
        }
        else
        {
            excluded.Add((mark.A, [atom]));
        }

        return true;
    }
}
