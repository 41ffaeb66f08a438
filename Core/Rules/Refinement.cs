using System.Collections.Immutable;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>A formula that is stronger than the disjunct at <paramref name="Source"/>, with the moves that lead back to it.</summary>
internal sealed record RefinedDisjunct(Formula Formula, Move[] Moves, int Source)
{
    /// <summary>The proofs of the lemmas that the moves use.</summary>
    public Proved[] Lemmas { get; init; } = [];

    /// <summary>
    /// The goal's proof from one of its antecedent and these variants. Variants with no moves need no step of their own.
    /// </summary>
    public static Proved Conclude(Sequent goal, RefinedDisjunct[] variants, Func<Sequent, Proved> prove)
    {
        variants = variants.Length < 2 ? variants : [.. variants.DistinctBy(variant => variant.Formula)];
        var premise = prove(goal.WithRight(variants.Convert(variant => variant.Formula)));
        var sources = variants.Convert(variant => variant.Source);
        return variants.All(variant =>
            variant.Moves.Length == 0 && variant.Formula.Equals(goal.Right[variant.Source])
        )
            ? premise with
            {
                Used = sources,
            }
            : Proved.By(
                goal,
                sources,
                new Inference.Refine(variants.Convert(v => new Refined(v.Formula, v.Moves))),
                [premise, .. variants.Gather(variant => variant.Lemmas)]
            );
    }
}

/// <summary>
/// A disjunct on its way to a <see cref="RefinedDisjunct"/>, by (Pred R), (Factor) and (∃R). It is mutable.
/// Its atoms keep their terms until the end, so they serve as handles while existentials are being instantiated.
/// </summary>
internal sealed class Refinement
{
    private readonly Roots roots;
    private readonly int source;
    private readonly Dictionary<TermId, TermId> bindings;
    private readonly Unifier unifier;
    private ImmutableStack<Func<Func<TermId, TermId>, Move>> moves;
    private int nextIndex;
    private Comparison[] comparisons;

    public Refinement(Goal goal, int source)
    {
        var disjunct = goal.Right[source];
        (roots, this.source, moves, unifier, nextIndex) = (
            goal.Context.Roots,
            source,
            [],
            new(bindings = []),
            disjunct.BoundCount
        );
        (Atoms, Pure, comparisons) = ([.. disjunct.Atoms], [], disjunct.Comparisons);
        AddAll(disjunct.Pure);
    }

    private Refinement(Refinement other) =>
        (roots, source, moves, unifier, nextIndex, comparisons, Atoms, Pure) = (
            other.roots,
            other.source,
            other.moves,
            new(bindings = new(other.bindings)),
            other.nextIndex,
            other.comparisons,
            [.. other.Atoms],
            [.. other.Pure]
        );

    public List<Atom> Atoms { get; }

    public List<Literal> Pure { get; }

    public Formula Current =>
        new(Atom.Map([.. Atoms], Resolve), Literal.Map([.. Pure], Resolve), comparisons.Convert(one => one.Map(Resolve)));

    public Refinement Copy() => new(this);

    /// <summary>A copy, with a change made to it.</summary>
    public Refinement Branch(Action<Refinement> change)
    {
        var copy = Copy();
        change(copy);
        return copy;
    }

    public TermId Resolve(TermId term) => unifier.Resolve(term);

    public TermId? RootOf(Atom atom) => roots.Of(atom) is { } root ? Resolve(root) : null;

    public TermId NewFresh() => TermId.Fresh(nextIndex++);

    /// <summary>(∧Elim), and (∃R) when the literal says what an existential is.</summary>
    public void Add(Literal literal)
    {
        if (!literal.IsEqual || !unifier.Unify(literal.A, literal.B))
        {
            Pure.Add(literal);
        }
    }

    public void Equate(TermId[] these, TermId[] those)
    {
        for (var i = 0; i < these.Length; i++)
        {
            Add(Literal.Equal(these[i], those[i]));
        }
    }

    /// <summary>(Pred R): gives the atoms of the clause, and its existentials.</summary>
    public (Atom[] Parts, TermId[] Locals) Unfold(Atom atom, int clause, int[] homes)
    {
        var definition = roots.Signature[atom.Symbol].Clauses[clause];
        var locals = TermId.Existentials(nextIndex, definition.Locals);
        nextIndex += locals.Length;
        var body = definition.Instance(atom.Args, locals);
        var parts = Signature.Distribute(body.Atoms, atom.Holes, homes);
        Replace(atom, parts, resolve => new Move.Fold(atom.Map(resolve), clause, locals.Convert(resolve), homes));
        AddAll(body.Pure);
        comparisons = comparisons.Then(body.Comparisons);
        return (parts, locals);
    }

    /// <summary>(Pred R) on the clause of a wand whose one hole is its head.</summary>
    public void Collapse(Atom wand)
    {
        Replace(wand, [], resolve => new Move.EmptyWand(wand.Head.Map(resolve)));
        Equate(wand.Args, wand.Holes[0].Args);
    }

    /// <summary>(Factor): cuts a call of the predicate out of the atom, together with the holes that lie below it.</summary>
    public (Atom Outer, Atom Inner) Factor(Atom atom, Symbol symbol, Atom[] below)
    {
        var args = roots.Flow(atom.Symbol, symbol).Convert(flow =>
            flow is { } term ? Clause.Binding(atom.Args, [])(term) : TermId.Existential(nextIndex++)
        );
        List<Atom> holes = [.. atom.Holes];
        Array.ForEach(below, hole => holes.Remove(hole));
        var (outer, inner) = (atom.WithHoles([.. holes, new(symbol, args)]), new Atom(symbol, args, below, []));
        Replace(atom, [outer, inner], resolve => new Move.Plug(outer.Map(resolve), inner.Map(resolve)));
        return (outer, inner);
    }

    /// <summary>Takes an atom out of the disjunct's <c>true</c>, which stays. The matching with the disjunct puts it back.</summary>
    public Atom Draw(Atom atom)
    {
        Atoms.Add(atom);
        return atom;
    }

    public RefinedDisjunct Finish()
    {
        var made = new List<Move>();
        foreach (var move in moves)
        {
            made.Add(move(Resolve));
        }

        return new(Current, [.. made], source);
    }

    private void AddAll(Literal[] literals)
    {
        foreach (var literal in literals)
        {
            Add(literal);
        }
    }

    private void Replace(Atom atom, Atom[] parts, Func<Func<TermId, TermId>, Move> move)
    {
        var at = Atoms.IndexOf(atom);
        Atoms.RemoveAt(at);
        Atoms.InsertRange(at, parts.AsSpan());
        moves = moves.Push(move);
    }
}
