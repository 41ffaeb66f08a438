using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Rules;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The kernel's rules that work on the antecedent.</summary>
internal static class LeftRules
{
    /// <summary>(Emp), for any antecedent: it gives a disjunct atom by atom.</summary>
    public static Demand Axiom(Facts facts, Sequent goal)
    {
        var atoms = goal.Left.Bare();
        return Array.Exists(goal.Right, disjunct => Implication.Holds(facts, atoms, disjunct))
            ? Demand.Nothing
            : "no disjunct repeats the antecedent";
    }

    /// <summary>(Case L). On an atom it also does the work of (↓Out L).</summary>
    public static Demand Case(Sequent goal, Inference.Case split) =>
        Demand.Of(
            goal.WithLeft(goal.Left.Marked(split.Atom, split.Literal)),
            goal.WithLeft(goal.Left.Marked(split.Atom, split.Literal.Negation))
        );

    /// <summary>(Pred L). Each new atom inherits a ↑ mark, and a ↓ mark weakens to the whole heap.</summary>
    public static Demand Unfold(Facts facts, Sequent goal, Inference.Unfold unfold)
    {
        var call = goal.Left.Atoms[unfold.Atom];
        if (unfold.FirstFresh <= goal.Highest)
        {
            return "a new variable is not fresh";
        }

        var rest = goal.Left.Without(unfold.Atom).And(Array.FindAll(call.Marks, mark => mark.Relation == Relation.Down));
        var ups = Array.FindAll(call.Marks, mark => mark.Relation == Relation.Up);
        return Demand.Of(Array.ConvertAll(facts.Context.Signature[call.Symbol].Clauses, clause =>
            {
                var body = clause.Instance(call.Args, Terms.Range(unfold.FirstFresh, clause.Locals));
                return goal.WithLeft(rest.Star(new(Array.ConvertAll(body.Atoms, atom => atom.WithMarks(ups)), body.Pure)));
            }));
    }

    /// <summary>
    /// The lemma holds of the part of the heap that its antecedent describes, so that part satisfies one of its disjuncts.
    /// The part is no larger than the heap, and is strictly smaller when another atom has a cell.
    /// </summary>
    public static Demand Cut(Facts facts, Sequent goal, Inference.Cut cut)
    {
        var (lemma, instance, firstFresh) = cut;
        if (!WellFormed.Lemma(facts.Context.Signature, lemma, instance) || instance.Min() < 0)
        {
            return "the lemma is ill-formed";
        }

        if (firstFresh <= Math.Max(goal.Highest, instance.Max()))
        {
            return "a new variable is not fresh";
        }

        int Map(int term) => term < 0 ? firstFresh + Terms.Index(term) : instance[term];
        var (part, rest) = (lemma.Left.Map(Map), goal.Left.Atoms.ToList());
        if (!Array.TrueForAll(part.Atoms, rest.Remove) || !Array.TrueForAll(part.Pure, facts.Entails))
        {
            return "the antecedent does not contain the lemma's";
        }

        var frame = new Formula([.. rest], goal.Left.Pure);
        return Demand.Of(
            lemma
                .Right.Select(disjunct => new Obligation(goal.WithLeft(frame.Star(disjunct.Map(Map))), false))
                .Prepend(new(lemma, rest.Exists(facts.Context.Table.IsNeverEmpty)))
        );
    }
}
