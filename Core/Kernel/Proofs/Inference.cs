using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>A rule, with the witness from which the kernel works out the premises that it needs.</summary>
internal abstract record Inference
{
    /// <summary>(Emp), and its extension to any antecedent that a disjunct repeats.</summary>
    internal sealed record Axiom : Inference;

    /// <summary>(Unsat). The tree is in preorder: at each consistent choice so far, the atom whose pairs are tried next.</summary>
    internal sealed record Unsat(int[] Branches) : Inference;

    /// <summary>(Case L) on a literal and its negation, about one atom's heap or with no atom the whole.</summary>
    internal sealed record Case(int? Atom, Literal Literal) : Inference;

    /// <summary>(Case L) on whether some atoms, taken together, allocate an address.</summary>
    internal sealed record Inside(int[] Atoms, TermId Address) : Inference;

    /// <summary>(Pred L). The existentials become the variables from <paramref name="FirstFresh"/> on.</summary>
    internal sealed record Unfold(int Atom, int FirstFresh) : Inference;

    /// <summary>(Pred R), (Factor) and (∃R): the first premise has these disjuncts, and the others prove the lemmas used.</summary>
    internal sealed record Refine(Refined[] Disjuncts) : Inference;

    /// <summary>(∗↦): the premise has these disjuncts, each of which joins the cell to give one of the conclusion.</summary>
    internal sealed record Match(int Cell, Formula[] Rests) : Inference;

    /// <summary>(∗) with (∃Amalg): some atoms against the rest. Each premise claims some parts of one side.</summary>
    internal sealed record Split(int[] Atoms, Formula[] Firsts, Formula[] Rests, Pairing[] Pairs, Claim[] Claims) : Inference;

    /// <summary>
    /// A lemma or a hypothesis, the first premise, rewrites part of the antecedent. Each of its disjuncts gives a premise.
    /// </summary>
    internal sealed record Cut(Sequent Lemma, TermId[] Instance, int FirstFresh) : Inference;

    /// <summary>(Case L) on a comparison and its negation.</summary>
    internal sealed record Compare(Comparison Comparison) : Inference;

    /// <summary>Names integers, and adds what follows by arithmetic.</summary>
    internal sealed record Calculate(Calculation[] Steps) : Inference;

    /// <summary>Adds what one of the graph's invariants says of some calls.</summary>
    internal sealed record Assume(int Invariant, int[] Atoms, int FirstFresh) : Inference;

    /// <summary>(Cond): the conditions leave only these cases, each of which has a premise.</summary>
    internal sealed record Decide(ConditionCase[] Cases, ClausalRefutation Refutation) : Inference;

    /// <summary>(Def): adds conditions, each of which gives its highest argument, a new variable, the value of a term.</summary>
    internal sealed record Define(Atom[] Conditions) : Inference;

    /// <summary>
    /// (Bag): names integers and bags, and replaces the antecedent's conditions by each of some pure cases that cover all.
    /// </summary>
    internal sealed record Deduce(Calculation[] Names, Formula[] Cases, ClausalRefutation Refutation) : Inference;
}

/// <summary>A case of <see cref="Inference.Decide"/>.</summary>
/// <param name="Assumed">Comparisons, = and ≠ that hold in it.</param>
/// <param name="Disjuncts">The positions of some disjuncts whose ground conditions hold in it.</param>
internal sealed record ConditionCase(Formula Assumed, int[] Disjuncts);

/// <summary>A step of <see cref="Inference.Calculate"/>.</summary>
internal abstract record Calculation
{
    /// <summary>A new variable for a term divided by a positive constant, rounded down.</summary>
    internal sealed record Let(TermId Variable, Linear Dividend, System.Numerics.BigInteger Divisor) : Calculation;

    /// <summary>A new variable for a bag. It is only for <see cref="Inference.Deduce"/>.</summary>
    internal sealed record LetBag(TermId Variable, BagTerm Term) : Calculation;

    /// <summary>A comparison whose negation is refuted.</summary>
    internal sealed record Derive(Comparison Comparison, Refutation Refutation) : Calculation;

    /// <summary>The same for an = or a ≠.</summary>
    internal sealed record Relate(Literal Literal, Refutation Refutation) : Calculation;
}

/// <summary>A bound variable of either part, which become one.</summary>
internal readonly record struct Link(TermId InFirst, TermId InRest);

/// <summary>Two parts that join to give a disjunct.</summary>
internal sealed record Pairing(int First, int Rest, Link[] Links);

/// <summary>That the listed atoms, or else the rest of the antecedent, entail one of these parts.</summary>
internal sealed record Claim(bool IsFirst, int[] Parts);

/// <summary>A disjunct, and the moves that fold it into one of the conclusion.</summary>
internal sealed record Refined(Formula Formula, Move[] Moves);

/// <summary>A step from a disjunct to a weaker one.</summary>
internal abstract record Move
{
    /// <summary>
    /// (Pred R): the atoms of a clause become <paramref name="Whole"/>, whose holes were at <paramref name="Homes"/>.
    /// </summary>
    internal sealed record Fold(Atom Whole, int Clause, TermId[] Locals, int[] Homes) : Move;

    /// <summary>(Pred R) on the empty clause of <c>call -*? call</c>.</summary>
    internal sealed record EmptyWand(Atom Call) : Move;

    /// <summary>
    /// (Factor), which is wand elimination (section 5): <paramref name="Inner"/> fills a hole of <paramref name="Outer"/>.
    /// </summary>
    internal sealed record Plug(Atom Outer, Atom Inner) : Move;

    /// <summary>A fresh variable becomes a free one that is just as unrelated to the heap.</summary>
    internal sealed record Name(TermId Fresh, TermId Variable) : Move;

    /// <summary>An instance of a lemma's antecedent becomes its one disjunct.</summary>
    internal sealed record Rewrite(Sequent Lemma, TermId[] Instance) : Move;
}
