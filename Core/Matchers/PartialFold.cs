using System.Collections.Immutable;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Matchers;

/// <summary>
/// A right side laid over a left side, as far as it has been followed: a substitution for its existentials, the conditions that it
/// needs, its moves, and a remainder on each side. An entailment wants both remainders empty, and a frame keeps the left one.
/// Its terms are read through <see cref="Resolve(TermId)"/>.
/// </summary>
internal sealed record PartialFold
{
    private PartialFold(Antecedent antecedent, int source) => (Antecedent, Source) = (antecedent, source);

    public Antecedent Antecedent { get; private init; }

    /// <summary>The position of the disjunct.</summary>
    public int Source { get; private init; }

    /// <summary>Whether the disjunct has <c>true</c>, which takes the left remainder.</summary>
    public bool IsOpen { get; private init; }

    /// <summary>The atoms of the antecedent that nothing has matched, but for its conditions.</summary>
    public ImmutableList<Atom> LeftRemainder { get; init; } = [];

    /// <summary>The atoms of the right that are still to be looked at.</summary>
    public ImmutableList<Atom> Pending { get; init; } = [];

    /// <summary>The atoms of the right that were looked at, and that nothing matches.</summary>
    public ImmutableList<Atom> RightRemainder { get; init; } = [];

    /// <summary>The uses of (Pred R), from the outermost.</summary>
    public ImmutableList<Move.Fold> Moves { get; private init; } = [];

    /// <summary>Each atom of the right that was matched, with the antecedent's.</summary>
    public ImmutableList<(Atom Wanted, Atom Own)> Matches { get; private init; } = [];

    /// <summary>What was added to the index of each existential of the disjunct. See <see cref="Toward"/>.</summary>
    public int Offset { get; private init; }

    /// <summary>The first index that no existential has.</summary>
    public int BoundCount { get; private init; }

    /// <summary>The conditions on locations.</summary>
    public IEnumerable<Literal> ShapeLiterals => LiteralsOf(Sort.Location);

    /// <summary>The = and ≠ on integers.</summary>
    public IEnumerable<Literal> IntegerLiterals => LiteralsOf(Sort.Integer);

    /// <summary>The = and ≠ on bags.</summary>
    public IEnumerable<Literal> BagLiterals => LiteralsOf(Sort.Bag);

    /// <summary>The conditions on free locations that the antecedent does not settle.</summary>
    public IEnumerable<Literal> OpenLiterals => ShapeLiterals.Where(literal => !literal.HasBound && !Antecedent.Facts.Entails(literal));

    private ImmutableDictionary<TermId, TermId> Images { get; init; } = [];

    private ImmutableList<Literal> Literals { get; init; } = [];

    private ImmutableList<Comparison> Comparisons { get; init; } = [];

    private ImmutableList<Atom> ConditionCalls { get; init; } = [];

    /// <summary>The sorts of the existentials.</summary>
    private VariableSorts Sorts { get; init; } = VariableSorts.AllLocations;

    /// <summary>The fold that has matched nothing yet.</summary>
    public static PartialFold Of(Antecedent antecedent, Formula disjunct, int source) =>
        new PartialFold(antecedent, source) { LeftRemainder = [.. antecedent.Spatial], IsOpen = disjunct.HasTrue }
            .With(disjunct.WithoutTrue());

    public TermId Resolve(TermId term)
    {
        while (term.IsBound && Images.TryGetValue(term, out var image))
        {
            term = image;
        }

        return term;
    }

    public Atom Resolve(Atom atom) => atom.Map(Resolve);

    public IEnumerable<Comparison> Compared() => Comparisons.Select(comparison => comparison.Map(Resolve));

    /// <summary>The calls of conditions that the right side needs. They are never pending, and no other member reads them.</summary>
    public Atom[] Conditions() => [.. ConditionCalls.Select(Resolve)];

    /// <summary>All the conditions on integers.</summary>
    public List<Comparison> Arithmetic() => [.. Compared(), .. IntegerLiterals.Select(Comparison.From)];

    /// <summary>The same fold, with its conditions read against a later antecedent of the same branch.</summary>
    public PartialFold Under(Antecedent antecedent) => antecedent == Antecedent ? this : this with { Antecedent = antecedent };

    /// <summary>The same fold, as if all that it needs of bags held.</summary>
    public PartialFold WithoutBags() =>
        this with { ConditionCalls = ConditionCalls.RemoveAll(call => Antecedent.Context.Signature[call.Symbol].Condition!.HasBags) };

    /// <summary>(Pred R) on an atom that is no longer pending. The clause's cells come first.</summary>
    public PartialFold Unfold(Atom call, int clause)
    {
        var definition = Antecedent.Context.Signature[call.Symbol].Clauses[clause];
        var locals = TermId.Existentials(BoundCount, definition.Locals);
        return (this with { Moves = Moves.Add(new(call, clause, locals, [])), BoundCount = BoundCount + locals.Length })
            .With(definition.Instance(call.Args, locals));
    }

    /// <summary>An atom that is no longer pending is one of the antecedent's.</summary>
    public PartialFold Match(Atom atom, Atom own) => Taking(atom, own).Unify(atom, own);

    /// <summary>The same, but a bound of the call may be looser than the antecedent's. Such a match needs a lemma.</summary>
    public PartialFold MatchLoosely(Atom atom, Atom own)
    {
        var fold = Taking(atom, own);
        for (var at = 0; at < atom.Args.Length; at++)
        {
            var (wanted, given) = (atom.Args[at], own.Args[at]);
            fold = Antecedent.Context.Direction(atom, at) switch
            {
                > 0 => fold.And([Comparison.AtMost(Linear.Of(wanted), Linear.Of(given))]),
                < 0 => fold.And([Comparison.AtMost(Linear.Of(given), Linear.Of(wanted))]),
                _ => fold.And(Literal.Equal(wanted, given)),
            };
        }

        return fold;
    }

    /// <summary>
    /// The same steps, offered as a fold of another disjunct, whose existentials come after those so far. Its atoms are to be the
    /// given ones, in their order, and its conditions replace those of the first disjunct.
    /// </summary>
    public PartialFold Toward(Formula disjunct, int source, Atom[] atoms)
    {
        bool IsOfQuery(Atom call) => !Moves.Exists(move => Antecedent.Context.Signature.CalleesOf(move.Whole.Symbol).Has(call.Symbol));
        var shifted = disjunct.WithoutTrue().Map(term => term.Shifted(BoundCount));
        var kept = this with { ConditionCalls = ConditionCalls.RemoveAll(IsOfQuery) };
        var wider = kept.With(shifted) with { Source = source, Offset = BoundCount, Pending = [] };
        return shifted.Atoms.Zip(atoms).Aggregate(wider, (fold, pair) => fold.Unify(pair.Item1, pair.Item2));
    }

    /// <summary>The fold under which two like atoms have the same arguments.</summary>
    public PartialFold Unify(Atom one, Atom other) =>
        one.Args.Zip(other.Args, Literal.Equal).Aggregate(this, (fold, equation) => fold.And(equation));

    /// <summary>(∧Elim), and (∃R) when the literal says what an existential is.</summary>
    public PartialFold And(Literal literal) =>
        literal.Map(Resolve) switch
        {
            { IsEqual: true } same when same.A == same.B => this,
            { IsEqual: true, B.IsBound: true } naming => this with
            {
                Images = Images.Add(naming.B, naming.A),
                Sorts = naming.A.IsBound ? Sorts.With(naming.A, Sorts[naming.B]) : Sorts,
            },
            var other => this with { Literals = Literals.Add(other) },
        };

    /// <summary>The fold with more conditions on integers.</summary>
    public PartialFold And(Comparison[] comparisons) => With(new([], [], comparisons));

    /// <summary>The fold with more atoms to look at, and their conditions.</summary>
    public PartialFold With(Formula part)
    {
        var (own, sorts) = (Antecedent.Context.SortsIn(part, VariableSorts.AllLocations), Sorts);
        foreach (var variable in own.Data.Where(term => Resolve(term).IsBound))
        {
            sorts = sorts.With(Resolve(variable), own[variable]);
        }

        var signature = Antecedent.Context.Signature;
        var wider = this with
        {
            Pending = [.. part.Atoms.Keep(atom => !signature.IsCondition(atom)).OrderBy(atom => !atom.IsCell), .. Pending],
            ConditionCalls = ConditionCalls.AddRange(part.Atoms.Keep(signature.IsCondition)),
            Comparisons = Comparisons.AddRange(part.Comparisons),
            Sorts = sorts,
            BoundCount = Math.Max(BoundCount, part.BoundCount),
        };
        return part.Pure.Aggregate(wider, (fold, literal) => fold.And(literal));
    }

    private PartialFold Taking(Atom atom, Atom own) =>
        this with { LeftRemainder = LeftRemainder.Remove(own), Matches = Matches.Add((atom, own)) };

    private IEnumerable<Literal> LiteralsOf(Sort sort) =>
        Literals.Select(literal => literal.Map(Resolve)).Where(literal => SortOf(literal) == sort);

    private Sort SortOf(Literal literal) => Antecedent.Sorts[literal] is not Sort.Location and var sort ? sort : Sorts[literal];
}
