using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>An atom of a refinement, and the unfolding by which it holds in the observed model.</summary>
internal sealed record TracedAtom(Atom Atom, UnfoldingTree Tree);

/// <summary>
/// Refines a disjunct along the way in which one model satisfies it. Of all the disjuncts that (Pred R), (Factor) and (∃R)
/// could list, this makes the one that the model needs. It is mutable.
/// </summary>
internal sealed class ModelGuidedRefinement
{
    private readonly Goal goal;
    private readonly SatisfiedDisjunct seen;
    private readonly Dictionary<TermId, Address> values = [];

    public ModelGuidedRefinement(Goal goal, SatisfiedDisjunct seen)
    {
        (this.goal, this.seen, Refinement) = (goal, seen, new(goal, seen.Disjunct));
        var disjunct = goal.Right[seen.Disjunct];
        foreach (var term in !disjunct.HasBound ? [] : disjunct.Occurrences().Keep(term => term.IsBound))
        {
            values[term] = seen.Satisfaction.ValueOf(term);
        }

        TracedAtoms = new(disjunct.Atoms.Length);
        Func<TermId, Address> valueOf = ValueOf;
        for (var i = 0; i < disjunct.Atoms.Length; i++)
        {
            if (disjunct.Atoms[i] is { IsTrue: false } atom)
            {
                TracedAtoms.Add(new(atom, new(seen, atom.Into(valueOf), atom.Holes, seen.Satisfaction.Answers[i])));
            }
        }
    }

    public Refinement Refinement { get; }

    /// <summary>The atoms that the disjunct began with, but for <c>true</c>, which has the cells that they leave.</summary>
    public List<TracedAtom> TracedAtoms { get; }

    /// <summary>A typical model of the antecedent, if its base pairs give one. They say nothing of integers.</summary>
    public static Sample? Sample(Goal goal) =>
        !goal.HasIntegers && goal.Context.Fit(goal.Sequent) is BasePairSat.Sat sat
            ? ModelBuilder.Build(goal.Context.Signature, sat, goal.Context.Meter)
            : null;

    public Address ValueOf(TermId term) => term.IsBound ? values[term] : seen.Memory[term];

    /// <summary>The position of the cell at the term's value, if there is one.</summary>
    public int? PositionOf(TermId term) => seen.Checker.PositionOf(ValueOf(term));

    public TracedAtom[] Unfold(TracedAtom traced)
    {
        goal.Context.Meter.Tick();
        if (traced.Tree.Reason is not { } reason)
        {
            Refinement.Collapse(traced.Atom);
            return [];
        }

        var (parts, locals) = Refinement.Unfold(traced.Atom, reason.Clause, reason.Homes);
        Record(locals, traced.Tree.Locals);
        return Arrays.Range(0, parts.Length).Convert(i => new TracedAtom(parts[i], traced.Tree.Children[i]));
    }

    /// <summary>Cuts the part of the unfolding that begins at <paramref name="node"/> out of the atom.</summary>
    public (Atom Outer, TracedAtom Inner) Factor(Atom atom, UnfoldingTree node)
    {
        var (outer, inner) = Refinement.Factor(atom, node.Ground.Symbol, node.Holes);
        Record(inner.Args, node.Ground.Args);
        return (outer, new(inner, node));
    }

    /// <summary>Unfolds an atom that has no cell in the model until only literals are left.</summary>
    public void UnfoldFully(TracedAtom traced)
    {
        for (var pending = new Stack<TracedAtom>([traced]); pending.TryPop(out var next);)
        {
            Array.ForEach(Unfold(next), pending.Push);
        }
    }

    /// <summary>
    /// An atom that is empty in this model stays if another model could give it cells: its root is wanted and is no other
    /// atom's. The others dissolve, which is what bounds the size of a disjunct. Gives the atoms that stay.
    /// </summary>
    public List<Atom> DropEmpty(List<TracedAtom> empty, Func<TermId, bool> isWanted)
    {
        if (empty.Count == 0)
        {
            return [];
        }

        var (kept, occupied) = (new List<Atom>(), Refinement.Atoms.ToList());
        foreach (var traced in empty)
        {
            goal.Context.Meter.Scan(occupied.Count);
            occupied.Remove(traced.Atom);
        }

        foreach (var traced in empty.OrderBy(traced => Refinement.RootOf(traced.Atom) is { IsFree: true }))
        {
            goal.Context.Meter.Scan(occupied.Count);
            if (
                Refinement.RootOf(traced.Atom) is { IsFree: true } root
                && isWanted(root)
                && !occupied.Exists(atom => Refinement.RootOf(atom) == root)
            )
            {
                kept.Add(traced.Atom);
                occupied.Add(traced.Atom);
            }
            else
            {
                UnfoldFully(traced);
            }
        }

        return kept;
    }

    /// <summary>Instantiates an existential by the first of the terms that has its value, or else by a fresh variable.</summary>
    public void Name(TermId existential, TermId[] terms)
    {
        var value = ValueOf(existential);
        bool HasValue(TermId term) => ValueOf(term) == value;
        var known = value.IsNil ? [TermId.Nil] : terms.Keep(HasValue);
        if ((known.Length > 0 ? known : [.. values.Keys.Where(term => term.IsFresh && HasValue(term))]) is not [var name, ..])
        {
            values[name = Refinement.NewFresh()] = value;
        }

        Refinement.Add(Literal.Equal(existential, name));
    }

    private void Record(TermId[] terms, Address[] found)
    {
        for (var i = 0; i < terms.Length; i++)
        {
            if (terms[i].IsBound)
            {
                values[terms[i]] = found[i];
            }
        }
    }
}
