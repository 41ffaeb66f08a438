using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The kernel's rules that work on the antecedent.</summary>
internal static class LeftRules
{
    /// <summary>(Emp), for any antecedent: it gives a disjunct atom by atom.</summary>
    public static Demand Axiom(Facts facts) => new([], [new(facts, facts.Antecedent.Bare())]);

    /// <summary>(Case L). On an atom it also does the work of (↓Out L).</summary>
    public static Demand Case(Sequent goal, Inference.Case split) =>
        Demand.Of(
            goal.WithLeft(goal.Left.Marked(split.Atom, split.Literal)),
            goal.WithLeft(goal.Left.Marked(split.Atom, split.Literal.Negation))
        );

    /// <summary>
    /// (Case L) on some atoms. If one of them allocates the address, it is allocated, and by no other atom since their heaps
    /// are disjoint. Otherwise each of them avoids it. The heap stays the same.
    /// </summary>
    public static Demand Inside(Sequent goal, Inference.Inside inside)
    {
        var (side, up) = (new Side(inside.Atoms, true), Literal.Up(inside.Address));
        Atom Marked(Atom atom) => atom.WithMarks([.. atom.Marks, up]);
        Formula AvoidedBy(Side avoiding) =>
            goal.Left.WithAtoms([.. goal.Left.Atoms.Select((atom, i) => avoiding.Contains(i) ? Marked(atom) : atom)]);
        return Demand.Of(goal.WithLeft(AvoidedBy(side.Other).And(up.Negation)), goal.WithLeft(AvoidedBy(side)));
    }

    /// <summary>(Pred L). Each new atom inherits a ↑ mark, and a ↓ mark weakens to the whole heap.</summary>
    public static Demand Unfold(Context context, Sequent goal, Inference.Unfold unfold)
    {
        var call = goal.Left.Atoms[unfold.Atom];
        if (unfold.FirstFresh <= goal.Highest)
        {
            return "a new variable is not fresh";
        }

        var rest = goal.Left.Without(unfold.Atom).And(call.Marks.Keep(mark => mark.IsDown));
        var ups = call.Marks.Keep(mark => mark.IsUp);
        Sequent Premise(Clause clause)
        {
            context.Meter.Scan(8 + rest.Size + clause.Body.Size + clause.Locals);
            Atom Marked(Atom atom)
            {
                context.Meter.Scan(1 + ups.Length);
                return atom.WithMarks(ups);
            }

            var body = clause.Instance(call.Args, TermId.Range(unfold.FirstFresh, clause.Locals));
            return goal.WithLeft(rest.Star(body.WithAtoms(body.Atoms.Convert(Marked))));
        }

        return Demand.Of(context.Signature[call.Symbol].Clauses.Convert(Premise));
    }

    /// <summary>
    /// The lemma holds of the part of the heap that its antecedent describes, so that part satisfies one of its disjuncts.
    /// A ↓ or ↑ of that antecedent speaks of the part.
    /// The part is no larger than the heap, and is strictly smaller when another atom has a cell.
    /// </summary>
    public static Demand Cut(Facts facts, Sequent goal, Inference.Cut cut)
    {
        var (lemma, instance, firstFresh) = cut;
        if (firstFresh <= Math.Max(goal.Highest, instance.Max().Code))
        {
            return "a new variable is not fresh";
        }

        TermId Map(TermId term) => term.IsBound ? TermId.Free(firstFresh + term.BoundIndex) : instance[term.Code];
        var (part, meter) = (lemma.Left.Map(Map), facts.Context.Meter);
        if (
            Multisets.Find(goal.Left.Atoms, part.Atoms, meter) is not { } side
            || !part.Pure.All(literal => facts.Entails(literal, side))
            || !part.Comparisons.All(facts.Contains)
        )
        {
            return "the antecedent does not contain the lemma's";
        }

        var rest = facts.AtomsOf(side.Other);
        Obligation Premise(Formula disjunct)
        {
            meter.Scan(8 + goal.Left.Size + disjunct.Size);
            return new(goal.WithLeft(goal.Left.WithAtoms(rest).Star(disjunct.Map(Map))), false);
        }

        return new([new(lemma, facts.IsSmaller(side)), .. lemma.Right.Convert(Premise)], []);
    }
}
