using System.Collections.Immutable;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Strategies.Integers;

namespace Cslid.Core.Matchers;

/// <summary>
/// A way to make a disjunct out of the antecedent, or the start of one: the clauses that are folded, the atoms that are
/// matched, and the conditions that come with them. Its terms are read through <see cref="Resolve(TermId)"/>.
/// </summary>
internal sealed record PartialFold
{
    private PartialFold(int source) => Source = source;

    /// <summary>The position of the disjunct.</summary>
    public int Source { get; }

    /// <summary>Whether the disjunct has <c>true</c>, which takes whatever stays unmatched.</summary>
    public bool IsOpen { get; private init; }

    /// <summary>The atoms of the antecedent that nothing has matched.</summary>
    public ImmutableList<Atom> LeftRemainder { get; init; } = [];

    /// <summary>The atoms of the right that are still to be looked at.</summary>
    public ImmutableList<Atom> Pending { get; init; } = [];

    /// <summary>The atoms of the right that are left to lemmas.</summary>
    public ImmutableList<Atom> RightRemainder { get; init; } = [];

    /// <summary>The folds, from the outermost.</summary>
    public ImmutableList<Move.Fold> Moves { get; private init; } = [];

    /// <summary>The first index that no existential has.</summary>
    public int BoundCount { get; private init; }

    private ImmutableDictionary<TermId, TermId> Images { get; init; } = [];

    private ImmutableList<Literal> Literals { get; init; } = [];

    private ImmutableList<Comparison> Comparisons { get; init; } = [];

    /// <summary>The existentials that are integers.</summary>
    private ImmutableHashSet<TermId> Integers { get; init; } = [];

    public static PartialFold Of(Situation situation, Formula disjunct, int source) =>
        new PartialFold(source) { LeftRemainder = [.. situation.Left.Atoms], IsOpen = disjunct.HasTrue }.With(situation, disjunct.WithoutTrue());

    public TermId Resolve(TermId term)
    {
        while (term.IsBound && Images.TryGetValue(term, out var image))
        {
            term = image;
        }

        return term;
    }

    public Atom Resolve(Atom atom) => atom.Map(Resolve);

    /// <summary>The conditions on locations.</summary>
    public IEnumerable<Literal> ShapeLiterals(Situation situation) =>
        Literals.Select(literal => literal.Map(Resolve)).Where(literal => !IsArithmetic(situation, literal));

    /// <summary>The = and ≠ on integers.</summary>
    public IEnumerable<Literal> IntegerLiterals(Situation situation) =>
        Literals.Select(literal => literal.Map(Resolve)).Where(literal => IsArithmetic(situation, literal));

    public IEnumerable<Comparison> Compared() => Comparisons.Select(comparison => comparison.Map(Resolve));

    /// <summary>All the conditions on integers.</summary>
    public List<Comparison> Arithmetic(Situation situation) =>
        [.. Compared(), .. IntegerLiterals(situation).Select(Comparison.From)];

    /// <summary>The conditions on free locations that the antecedent does not settle.</summary>
    public IEnumerable<Literal> OpenLiterals(Situation situation) =>
        ShapeLiterals(situation).Where(literal => !literal.HasBound && !situation.Facts.Entails(literal));

    /// <summary>(Pred R) on an atom that is no longer pending. The clause's cells come first.</summary>
    public PartialFold Unfold(Situation situation, Atom call, int clause)
    {
        var definition = situation.Background.Signature[call.Symbol].Clauses[clause];
        var locals = TermId.Existentials(BoundCount, definition.Locals);
        return (this with { Moves = Moves.Add(new(call, clause, locals, [])), BoundCount = BoundCount + locals.Length })
            .With(situation, definition.Instance(call.Args, locals));
    }

    /// <summary>An atom that is no longer pending is one of the antecedent's.</summary>
    public PartialFold Match(Atom atom, Atom own) =>
        atom.Args.Zip(own.Args, Literal.Equal)
            .Aggregate(this with { LeftRemainder = LeftRemainder.Remove(own) }, (fold, equation) => fold.And(equation));

    /// <summary>(∧Elim), and (∃R) when the literal says what an existential is.</summary>
    public PartialFold And(Literal literal) =>
        literal.Map(Resolve) switch
        {
            { IsEqual: true } same when same.A == same.B => this,
            { IsEqual: true, B.IsBound: true } naming => this with
            {
                Images = Images.Add(naming.B, naming.A),
                Integers = Integers.Contains(naming.B) && naming.A.IsBound ? Integers.Add(naming.A) : Integers,
            },
            var other => this with { Literals = Literals.Add(other) },
        };

    private bool IsArithmetic(Situation situation, Literal literal) =>
        situation.IsArithmetic(literal) || (literal.IsBinary && (Integers.Contains(literal.A) || Integers.Contains(literal.B)));

    /// <summary>The plan with more atoms to look at, and their conditions.</summary>
    public PartialFold With(Situation situation, Formula part) =>
        part.Pure.Aggregate(
            this with
            {
                Pending = [.. part.Atoms.OrderBy(atom => !atom.IsCell), .. Pending],
                Comparisons = Comparisons.AddRange(part.Comparisons),
                Integers = Integers.Union(situation.Background.Sorts.IntegersIn([], part).Select(Resolve).Where(term => term.IsBound)),
                BoundCount = Math.Max(BoundCount, part.BoundCount),
            },
            (fold, literal) => fold.And(literal)
        );
}
