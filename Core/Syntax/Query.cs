using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>A question for the prover. Each list of symbolic heaps is a disjunction, which is false when empty.</summary>
public abstract record Query
{
    private protected Query() { }

    /// <summary>The query in <c>.sl</c> syntax, without its keyword.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary>Does every model of the antecedent satisfy the succedent?</summary>
public sealed record Entailment : Query
{
    /// <summary>An entailment.</summary>
    public Entailment(IEnumerable<SymbolicHeap> antecedent, IEnumerable<SymbolicHeap> succedent) =>
        (Antecedent, Succedent) = (new(antecedent), new(succedent));

    /// <summary>The disjuncts on the left.</summary>
    public Arr<SymbolicHeap> Antecedent { get; }

    /// <summary>The disjuncts on the right.</summary>
    public Arr<SymbolicHeap> Succedent { get; }
}

/// <summary>Does the formula have a model?</summary>
public sealed record Satisfiable : Query
{
    /// <summary>A satisfiability query.</summary>
    public Satisfiable(IEnumerable<SymbolicHeap> formula) => Formula = new(formula);

    /// <summary>The disjuncts.</summary>
    public Arr<SymbolicHeap> Formula { get; }
}

/// <summary>
/// Does every model of the antecedent have a part that satisfies the footprint, and what is the rest? If so the verdict is
/// valid, and has a <see cref="Frame"/>.
/// </summary>
public sealed record FrameQuery : Query
{
    /// <summary>A frame query.</summary>
    public FrameQuery(IEnumerable<SymbolicHeap> antecedent, SymbolicHeap footprint) =>
        (Antecedent, Footprint) = (new(antecedent), footprint);

    /// <summary>The disjuncts on the left.</summary>
    public Arr<SymbolicHeap> Antecedent { get; }

    /// <summary>
    /// The part that is asked for. The frame names its existentials, so none may be free in the antecedent. It does not name one
    /// that begins with <c>_</c>.
    /// </summary>
    public SymbolicHeap Footprint { get; }

    /// <summary>The existentials that the frame may name.</summary>
    internal string[] Witnesses => [.. Footprint.Exists.AsEnumerable().Where(name => !name.StartsWith('_'))];

    /// <summary>The footprint with those free.</summary>
    internal SymbolicHeap Body =>
        new SymbolicHeap(Footprint.Exists.AsEnumerable().Except(Witnesses), Footprint.Constraints, Footprint.Atoms)
            .WithFresh(Footprint.Fresh);

    /// <summary>A witness that is also free in the antecedent, so that a frame could mean either.</summary>
    internal string? Ambiguity =>
        Witnesses is { Length: > 0 } witnesses
            ? Antecedent.AsEnumerable().SelectMany(Heaps.Free).FirstOrDefault(witnesses.ToHashSet().Contains)
            : null;

    /// <summary><c>A |- exists w. B * F</c>. The action is told of each disjunct as it is built, so that it can stop the work.</summary>
    internal Entailment Following(IEnumerable<SymbolicHeap> frame, Action<SymbolicHeap>? onBuilt = null)
    {
        var witnesses = Witnesses;
        return new(Antecedent, BesideFootprint(frame, onBuilt).Select(heap => heap.Hiding(witnesses)));
    }

    /// <summary><c>B * F |- A</c>, for all values of the witnesses.</summary>
    internal Entailment Converse(IEnumerable<SymbolicHeap> frame, Action<SymbolicHeap>? onBuilt = null) =>
        new(BesideFootprint(frame, onBuilt), Antecedent);

    private IEnumerable<SymbolicHeap> BesideFootprint(IEnumerable<SymbolicHeap> frame, Action<SymbolicHeap>? onBuilt)
    {
        foreach (var disjunct in Heaps.LazyStar([Body], frame))
        {
            onBuilt?.Invoke(disjunct);
            yield return disjunct;
        }
    }
}

/// <summary>An entailment that may help with a query. The prover proves it before it uses it.</summary>
public sealed record Lemma(string Name, Entailment Statement);
