using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>Steps that lose nothing, and that follow from whether a call is empty. Base pairs and invariants tell that.</summary>
internal static class Emptiness
{
    /// <summary>(Unsat), after (Invariant) if it takes that.</summary>
    public static Alternative? Contradiction(Goal goal) =>
        goal.HasIntegers && !goal.Antecedent.AllowsWithInvariants()
            ? Unsat.Of(goal) ?? AssumeInvariant.From(goal, 0).Then(Unsat.Of)
            : Unsat.ByShapes(goal);

    /// <summary>
    /// (Pred L) on one of these calls that must be empty, with its one subgoal. A call stays if it has a bound of which its empty
    /// clause says nothing, since a later footprint can get no better value for that bound.
    /// </summary>
    public static (Alternative Step, Atom Call)? DropOne(Goal goal, Side among)
    {
        var atoms = goal.Left.Atoms;
        var calls = Arrays.Range(0, atoms.Length)
            .Keep(at => among.Contains(at) && goal.Context.IsInductive(atoms[at]) && Pairs(goal, atoms[at], true).Length > 0);
        var bounds = calls.Gather(at => Bounds(goal, atoms[at], hasCells: true));
        var mayAllHaveCells = bounds.Length == 0 || goal.Antecedent.Allows(bounds);
        foreach (var at in calls.Where(at => mayAllHaveCells ? !Fits(goal, at, hasCells: true) : !MayBe(goal, at, hasCells: true)))
        {
            var step = HasLooseBound(goal.Context, atoms[at]) ? null : Unfold.At(goal, at, NewAtoms.Last)
                .Then(unfolded => unfolded.HasFewerAtomsThan(goal) ? Alternative.Identity(unfolded) : Contradiction(unfolded));
            if (step is { Premises.Length: <= 1 })
            {
                return (step, atoms[at]);
            }
        }

        return null;
    }

    /// <summary>Writes into the antecedent what these atoms say of their arguments, so that it outlives them.</summary>
    public static Alternative KeepFacts(Goal goal, Atom[] atoms)
    {
        var calls = atoms.Keep(atom => atom.IsCall);
        Alternative Invariants(Goal known) =>
            AssumeInvariant.Among(known, Multisets.Find(known.Left.Atoms, calls, goal.Meter)?.Listed ?? []);
        var step = Alternative.Identity(goal);
        foreach (var call in calls)
        {
            step = step.Then(known => Strengthen(known, call) ?? Alternative.Identity(known)) ?? step;
        }

        return calls.Length == 0 ? step : step.Then(Invariants) ?? step;
    }

    /// <summary>Some atoms of the antecedent, with what it knows of their terms and of these, as the left side of a lemma.</summary>
    public static Formula Part(Goal goal, Atom[] atoms, TermId[] terms)
    {
        var known = goal.Facts.Restrict(Multisets.Find(goal.Left.Atoms, atoms, goal.Meter) ?? Side.Whole, terms).Pure;
        bool Matters(Literal literal) => literal.IsBinary || (literal.IsUp && !literal.A.IsNil && goal.Prepared.HasDisequalities);
        var integers = goal.Left.Pure.Keep(literal => goal.Sorts[literal] == Sort.Integer);
        return new(atoms, Literal.Sorted([.. known.Where(Matters), .. integers]), goal.Left.Comparisons);
    }

    public static bool AllocatesUnlessEmpty(SearchContext context, Atom call, TermId term) =>
        context.Table.PairsOf(call.Symbol).Keep(pair => pair.HasCells) is [_, ..] pairs
            && pairs.All(pair => Said(pair, call).Has(Literal.Down(term)));

    /// <summary>A call that is known to have cells, or to have none, says more than its invariant. One unfolding proves that.</summary>
    private static Alternative? Strengthen(Goal goal, Atom call)
    {
        var at = Array.IndexOf(goal.Left.Atoms, call);
        var hasCells = !MayBe(goal, at, hasCells: false);
        if (!call.IsBare || (!hasCells && MayBe(goal, at, hasCells: true)))
        {
            return null;
        }

        var said = Pairs(goal, call, hasCells).Convert(pair => Said(pair, call).Convert(Outliving));
        var literals = said.Take(1).SelectMany(first => first).Where(one => !goal.Facts.Entails(one) && said.All(other => other.Has(one)));
        var bounds = Bounds(goal, call, hasCells).Except(goal.Context.Bounds(call)).Where(bound => !goal.Antecedent.Entails(bound));
        if (new Formula([call], [.. literals], [.. bounds]) is not { Size: > 1 } stronger)
        {
            return null;
        }

        var statement = new Sequent(Part(goal, [call], []), [stronger]);
        var proof = Unfold.At(goal.Lemma(statement), 0, NewAtoms.Last)
            .Then(unfolded => AssumeInvariant.From(unfolded, 0))?
            .Then(known => Unsat.Of(known) ?? Substitute.Of(known).Then(Fold.Closing));
        return proof is null ? null : Cut.With(goal, new(statement, proof.Conclude([])), TermId.UpTo(statement.Highest));
    }

    private static Literal Outliving(Literal literal) => literal.IsDown ? Literal.Distinct(literal.A, TermId.Nil) : literal;

    private static bool MayBe(Goal goal, int at, bool hasCells) =>
        Fits(goal, at, hasCells)
            && (Bounds(goal, goal.Left.Atoms[at], hasCells) is not { Length: > 0 } bounds || goal.Antecedent.Allows(bounds));

    /// <summary>Whether some base pair of the call, with cells or with none, has no literal that the facts deny.</summary>
    private static bool Fits(Goal goal, int at, bool hasCells) =>
        Pairs(goal, goal.Left.Atoms[at], hasCells).Any(pair =>
            !Said(pair, goal.Left.Atoms[at]).Any(literal => goal.Facts.Entails(literal.Negation, Side.Of(at))));

    private static BasePair[] Pairs(Goal goal, Atom call, bool hasCells) =>
        goal.Context.Table.PairsOf(call.Symbol).Keep(pair => pair.HasCells == hasCells);

    /// <summary>The literals of a pair on a call's arguments, with a ↓ for each that equals an allocated one.</summary>
    private static Literal[] Said(BasePair pair, Atom call)
    {
        var aliases = pair.Literals.Keep(one => one.IsEqual && pair.Has(Literal.Down(one.B))).Convert(one => Literal.Down(one.A));
        return Literal.Map(pair.Literals.Then(aliases), Clause.Binding(call.Args, []));
    }

    private static Comparison[] Bounds(Goal goal, Atom call, bool hasCells) =>
        goal.Context.Integers?.Invariants(Granularity.ByEmptiness)[call.Symbol][hasCells ? 1 : 0].Constraints
            .Convert(bound => bound.Map(Clause.Binding(call.Args, []))) ?? [];

    private static bool HasLooseBound(SearchContext context, Atom call) =>
        Arrays.Range(0, call.Args.Length).Any(at =>
            context.Direction(call, at) != 0
            && context.Signature[call.Symbol].Clauses.All(one => !one.Body.Atoms.All(context.Signature.IsCondition)
                || !one.Body.Occurrences().Has(TermId.Free(at + 1))));
}
