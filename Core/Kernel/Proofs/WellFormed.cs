using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The gate's tests on formulas: every term is in range, and every call has its arity and a row of base pairs.</summary>
/// <param name="table">The signature, and which of its predicates have a row.</param>
/// <param name="mostVariables">The kernel sizes arrays by the numbers of variables, so those are bounded.</param>
/// <param name="hasIntegers">
/// Whether comparisons and conditions are allowed, or else fresh variables. The two never meet: see <see cref="TermId.IsFresh"/>.
/// </param>
/// <param name="meter">The budget.</param>
internal sealed class WellFormed(PairTable table, int mostVariables, bool hasIntegers, Meter meter)
{
    public bool IsNumber(int number) => number >= 0 && number <= mostVariables;

    public bool IsTerm(TermId term) => IsNumber(term.IsBound ? term.BoundIndex : term.Code) && !(hasIntegers && term.IsFresh);

    public bool IsGround(Linear linear)
    {
        meter.Scan(1 + linear.Parts.Length);
        return hasIntegers && linear.Terms.All(IsGroundTerm);
    }

    public bool IsGroundTerm(TermId term) => !term.IsBound && IsTerm(term);

    public bool HasRow(Symbol symbol) => table.Signature.Defines(symbol) && table.Pairs[symbol.Index] is not null;

    /// <summary>Only the right has bound variables and holes, and only the left has marks.</summary>
    public bool IsGoal(Sequent goal) =>
        !goal.Left.HasBound && IsFormula(goal.Left, IsAtomOnTheLeft) && goal.Right.All(IsDisjunct);

    public bool IsDisjunct(Formula formula) => IsFormula(formula, IsAtomOnTheRight);

    /// <summary>What a case of the conditions assumes: comparisons, = and ≠ on free variables.</summary>
    public bool IsCase(Formula formula) =>
        !formula.HasBound && formula.Pure.All(literal => literal.IsBinary) && IsFormula(formula, _ => false);

    /// <summary>The same, with conditions too.</summary>
    public bool IsPureCase(Formula formula) =>
        hasIntegers && IsCase(formula.WithAtoms([])) && !formula.HasBound && IsFormula(formula, IsCondition);

    public bool IsCondition(Atom atom) => atom.IsBare && table.Signature.IsCondition(atom) && IsApplied(atom);

    /// <summary>A call on the right, which may have holes.</summary>
    public bool IsWand(Atom atom) => atom.IsCall && IsAtomOnTheRight(atom) && atom.Terms.All(IsTerm);

    /// <summary>
    /// A lemma speaks of part of a heap, so its disjuncts have no ↓, ↑ or fresh variable, which would be read on the whole.
    /// </summary>
    public bool IsLemma(Sequent lemma, TermId[] instance) =>
        IsGoal(lemma)
        && Array.TrueForAll([lemma.Left.WithPure([]), .. lemma.Right], Clause.IsPlain)
        && instance is [{ IsNil: true }, ..]
        && instance.Length > lemma.Highest
        && instance.All(IsTerm);

    /// <summary>An added predicate may call one that has no row, for no goal mentions it unless it has a row itself.</summary>
    public bool IsPredicate(Predicate predicate) =>
        IsNumber(predicate.Arity)
        && predicate.Clauses.All(clause =>
            IsFormula(clause.Body, HasArity) && Clause.IsPlain(clause.Body) && clause.Body.Highest <= predicate.Arity
        );

    /// <summary>
    /// The literals are on the parameters, in order and each once, and at most one says what a parameter is. A second ↓ on an
    /// address would make a pair contradictory, and it would still cover a true one.
    /// </summary>
    public bool IsPair(BasePair pair, int arity)
    {
        meter.Tick(1 + pair.Literals.Length);
        var described = pair.Literals.Keep(literal => !literal.IsDistinct);
        return pair.Literals.All(literal => !literal.IsUp && !literal.HasBound && literal.A.Code <= arity)
            && pair.Literals.AsSpan().SequenceEqual(Literal.Sorted(pair.Literals))
            && Arrays.IsIncreasing(described.Convert(literal => literal.A.Code));
    }

    private bool IsFormula(Formula formula, Func<Atom, bool> isAtom)
    {
        meter.Expect(meter.IsWary ? formula.Weight : 0);
        meter.Scan(4 * (1 + formula.Size));
        return IsNumber(formula.Highest)
            && IsNumber(formula.BoundCount)
            && formula.Atoms.All(isAtom)
            && (hasIntegers ? !formula.HasBound || formula.Occurrences().All(IsTerm) : formula.Comparisons.Length == 0);
    }

    private bool IsAtomOnTheLeft(Atom atom) =>
        IsApplied(atom) && atom.Holes.Length == 0 && !atom.Marks.Any(mark => mark.IsBinary);

    private bool IsAtomOnTheRight(Atom atom) =>
        IsApplied(atom)
        && atom.Marks.Length == 0
        && atom.Holes.All(hole => atom.IsCall && hole.IsCall && hole.IsBare && IsApplied(hole));

    private bool IsApplied(Atom atom) =>
        atom.IsTrue ? atom.Args.Length == 0 : HasArity(atom) && (atom.IsCell || HasRow(atom.Symbol));

    private bool HasArity(Atom atom)
    {
        meter.Expect(atom.Terms.Length);
        meter.Scan(atom.Terms.Length);
        return atom.IsCell
            ? atom.Args.Length > 0
            : table.Signature.Defines(atom.Symbol)
                && atom.Args.Length == table.Signature[atom.Symbol].Arity
                && (hasIntegers || !table.Signature.IsCondition(atom));
    }
}
