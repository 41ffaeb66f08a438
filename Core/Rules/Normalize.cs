using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>
/// Normalize: (=L), (∧L), (∨R) and (Subst) together. It substitutes equalities, settles the literals of the succedent that
/// the antecedent decides, drops false and redundant disjuncts and facts about absent variables, and numbers the variables
/// as they occur. The subgoal has the same countermodels.
/// </summary>
internal static class Normalize
{
    // Up to this many, a scan is quicker than a hash table.
    private const int FewAtoms = 6;

    public static Alternative Of(Goal goal)
    {
        var facts = goal.Facts;
        if (facts.IsContradictory)
        {
            return Alternative.Closing(Unsat.Of(goal.Sequent, []));
        }

        var isLong = Math.Min(goal.Right.Length, goal.Prepared.Problem.Goals[0].Right.Length) > goal.Limits.ManyDisjuncts;
        var right = isLong ? DifferentDisjuncts(facts, goal.Right) : Disjuncts(facts, goal.Right);
        var left = goal.IsLarge
            ? Arranged(goal.Context, facts.Led(WithPlainMarks(WithoutIdleMarks(goal.Left))), right.FirstOrDefault().Formula)
            : facts.Led(WithPlainMarks(goal.Left));
        var numbering = new Numbering(goal.Sequent.Highest);
        Func<TermId, TermId> number = numbering.Of;

        // The atoms are numbered first, so that goals on the same atoms agree on those variables.
        var atoms = left.Atoms.Sorted((one, other) => one.Symbol.CompareTo(other.Symbol));
        var heads = Atom.Map(atoms.Convert(atom => atom.Head), number);
        var disjuncts = right.Convert(disjunct => disjunct.Formula.Map(number).Canonical());
        foreach (var down in left.Pure.Then(atoms.Gather(atom => atom.Marks)).Keep(literal => literal.IsDown))
        {
            numbering.Of(down.A);
        }

        var comparisons = left.Comparisons.Keep(comparison => !comparison.IsTrue).Convert(comparison => comparison.Map(number));
        var antecedent = new Formula(
            atoms.All(atom => atom.Marks.Length == 0)
                ? heads
                : [.. heads.Select((head, i) => head.WithMarks(numbering.Relevant(atoms[i].Marks)))],
            numbering.Relevant(left.Pure.Keep(literal => IsInformative(facts, left, literal))),
            comparisons);
        var back = numbering.Back();
        return new(
            [goal.Renamed(new(antecedent, disjuncts), back)],
            premises => premises[0].Through(back, premises[0].Used.Convert(i => right[i].Source)),
            (_, memory) => Lift(facts, memory.Covering(back.Images.Length - 1), numbering.Numbers)
        );
    }

    /// <summary>
    /// The disjunct without the literals that are settled, or nothing if it is false on every model of the antecedent.
    /// </summary>
    public static Formula? Simplify(Facts facts, Formula disjunct)
    {
        var formula = facts.Led((disjunct.HasTrue ? disjunct.WithoutTrue().Star(Atom.True) : disjunct).WithoutRenamings());
        facts.Context.Meter.Tick(1 + formula.Pure.Length);
        return AllocatesWrongly(facts, formula) ? null : formula.Size == formula.Atoms.Length ? formula : WithoutSettled(facts, formula);
    }

    private static Formula? WithoutSettled(Facts facts, Formula formula)
    {
        if (formula.Pure.Any(literal => Implication.Entails(facts, formula, literal.Negation))
            || formula.Comparisons.Any(comparison => facts.Contains(comparison.Negation)))
        {
            return null;
        }

        var comparisons = formula.Comparisons.Keep(comparison => !facts.Contains(comparison));
        HashSet<TermId>? held = null;
        bool IsIdle(TermId term) =>
            term.IsBound
            && !(held ??= [.. new Formula(formula.Atoms, [], comparisons).Occurrences()]).Contains(term)
            && !formula.Has(Literal.Down(term));
        bool IsOpen(Literal literal) => !IsIdle(literal.A) && !IsIdle(literal.B) && !Implication.Follows(facts, formula, literal);
        return new(formula.Atoms, formula.Pure.Keep(IsOpen), comparisons);
    }

    private static Formula Arranged(SearchContext context, Formula left, Formula? disjunct) =>
        left.WithAtoms(context.ForestOf(left, disjunct).Order.Convert(atom => left.Atoms[atom]));

    /// <summary>A case analysis on many atoms marks them all, and one ↑ on the whole heap may say as much.</summary>
    private static Formula WithoutIdleMarks(Formula left) =>
        left.WithAtoms(left.Atoms.Convert(atom => atom.WithMarks(atom.Marks.Keep(mark => mark.IsDown || !left.Has(mark)))));

    private static Memory Lift(Facts facts, Memory memory, Renaming numbers)
    {
        var leaders = memory.WithStore(numbers.Images.Length - 1, variable => numbers[variable] is { } number ? memory[number] : null);
        return leaders with { Store = TermId.UpTo(numbers.Images.Length - 1).Convert(variable => leaders[facts.Leader(variable)]) };
    }

    private static (Formula Formula, int Source)[] Disjuncts(Facts facts, Formula[] disjuncts)
    {
        if (disjuncts is [var only])
        {
            facts.Context.Meter.Tick();
            return Simplify(facts, only) is { } simple ? [(simple, 0)] : [];
        }

        var kept = new List<(Formula Formula, int Source)>();
        for (var i = 0; i < disjuncts.Length; i++)
        {
            facts.Context.Meter.Tick(1 + (kept.Count / 16));
            if (Simplify(facts, disjuncts[i]) is { } next && !kept.Exists(other => Matcher.Gives(facts, next, other.Formula)))
            {
                kept.RemoveAll(other => Matcher.Gives(facts, other.Formula, next));
                kept.Add((next, i));
            }
        }

        return kept.ToArray().Sorted((one, other) => one.Formula.Shape.CompareTo(other.Formula.Shape));
    }

    private static (Formula Formula, int Source)[] DifferentDisjuncts(Facts facts, Formula[] disjuncts)
    {
        var (kept, seen) = (new List<(Formula Formula, int Source)>(), new HashSet<Formula>());
        for (var i = 0; i < disjuncts.Length; i++)
        {
            if (Simplify(facts, disjuncts[i]) is { } next && seen.Add(next.Canonical()))
            {
                kept.Add((next, i));
            }
        }

        return [.. kept];
    }

    /// <summary>Whether the disjunct needs a cell at an address that is unallocated, or needs it twice.</summary>
    private static bool AllocatesWrongly(Facts facts, Formula formula)
    {
        var owners = formula.Atoms.Length > FewAtoms ? new Dictionary<TermId, int>() : null;
        for (var i = 0; i < formula.Atoms.Length; i++)
        {
            foreach (var term in formula.Atoms[i].Args)
            {
                if (facts.Context.Table.Allocates(formula.Atoms[i], term)
                    && (Implication.Entails(facts, formula, Literal.Up(term)) || IsAllocatedBefore(i, term)))
                {
                    return true;
                }
            }
        }

        return false;

        bool IsAllocatedBefore(int atom, TermId term)
        {
            var found = owners is not null && !owners.TryAdd(term, atom) && owners[term] != atom;
            for (var i = 0; owners is null && !found && i < atom; i++)
            {
                found = formula.Atoms[i].Mentions(term) && facts.Context.Table.Allocates(formula.Atoms[i], term);
            }

            return found;
        }
    }

    /// <summary>A mark on a cell is an = or ≠ with its address, and a mark on a lone atom speaks of the whole heap.</summary>
    private static Formula WithPlainMarks(Formula left)
    {
        if (left.Atoms.All(atom => atom.Marks.Length == 0))
        {
            return left;
        }

        bool Moves(Atom atom) => atom.Marks.Length > 0 && (atom.IsCell || left.Atoms.Length == 1);
        Literal Plain(Atom atom, Literal mark) =>
            !atom.IsCell ? mark
            : mark.IsDown ? Literal.Equal(mark.A, atom.Args[0])
            : Literal.Distinct(mark.A, atom.Args[0]);
        return !left.Atoms.Any(Moves)
            ? left
            : new(
                left.Atoms.Convert(atom => Moves(atom) ? atom.Head : atom),
                [.. left.Pure, .. left.Atoms.Where(Moves).SelectMany(atom => atom.Marks, Plain)],
                left.Comparisons
            );
    }

    private static bool IsInformative(Facts facts, Formula left, Literal literal) =>
        literal.Relation switch
        {
            Relation.Equal => false,
            Relation.Distinct => !facts.PlaceOf(literal.A).Excludes(facts.PlaceOf(literal.B)),
            Relation.Down => !left.Atoms.Any(atom => facts.Context.Table.Allocates(atom, literal.A)),
            _ => !literal.A.IsNil && left.Atoms.Length > 0,
        };
}
