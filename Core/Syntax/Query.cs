using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>A question for the prover. Each list of symbolic heaps is a disjunction, which is false when empty.</summary>
public abstract record Query
{
    private protected Query() { }

    /// <summary>
    /// The query with its conditions as they were written, which is what the prover decides and what is printed. The formulas of a query
    /// that a reader gave show the same multiplied out, with no <see cref="Condition"/>, <c>ite</c> or <c>abs</c>, if that is within the
    /// reader's limits. Any other query is its own result.
    /// </summary>
    public Query AsWritten => Expansion is null ? this : this with { Expansion = null };

    /// <summary>The same query multiplied out, or nothing if that is too large. Only a reader sets it.</summary>
    internal Lazy<Query?>? Expansion { get; init; }

    /// <summary>The query in <c>.sl</c> syntax, without its keyword.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary>Does every model of the antecedent satisfy the succedent?</summary>
public sealed record Entailment : Query
{
    private readonly Arr<SymbolicHeap> antecedent;
    private readonly Arr<SymbolicHeap> succedent;

    /// <summary>An entailment.</summary>
    public Entailment(IEnumerable<SymbolicHeap> antecedent, IEnumerable<SymbolicHeap> succedent) =>
        (this.antecedent, this.succedent) = (new(antecedent), new(succedent));

    /// <summary>The disjuncts on the left.</summary>
    public Arr<SymbolicHeap> Antecedent => Shown.antecedent;

    /// <summary>The disjuncts on the right.</summary>
    public Arr<SymbolicHeap> Succedent => Shown.succedent;

    private Entailment Shown => Expansion?.Value as Entailment ?? this;

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(Entailment? other) => other is not null && antecedent.Equals(other.antecedent) && succedent.Equals(other.succedent);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(antecedent, succedent);
}

/// <summary>Does the formula have a model?</summary>
public sealed record Satisfiable : Query
{
    private readonly Arr<SymbolicHeap> formula;

    /// <summary>A satisfiability query.</summary>
    public Satisfiable(IEnumerable<SymbolicHeap> formula) => this.formula = new(formula);

    /// <summary>The disjuncts.</summary>
    public Arr<SymbolicHeap> Formula => (Expansion?.Value as Satisfiable ?? this).formula;

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(Satisfiable? other) => other is not null && formula.Equals(other.formula);

    /// <inheritdoc/>
    public override int GetHashCode() => formula.GetHashCode();
}

/// <summary>
/// Does every model of the antecedent have a part that satisfies the footprint, and what is the rest? If so the verdict is
/// valid, and has a <see cref="Frame"/>.
/// </summary>
public sealed record FrameQuery : Query
{
    private readonly Arr<SymbolicHeap> antecedent;
    private readonly SymbolicHeap footprint;

    /// <summary>A frame query.</summary>
    public FrameQuery(IEnumerable<SymbolicHeap> antecedent, SymbolicHeap footprint) =>
        (this.antecedent, this.footprint) = (new(antecedent), footprint);

    /// <summary>The disjuncts on the left.</summary>
    public Arr<SymbolicHeap> Antecedent => Shown.antecedent;

    /// <summary>
    /// The part that is asked for. The frame names its existentials, so none may be free in the antecedent. It does not name one
    /// that begins with <c>_</c>.
    /// </summary>
    public SymbolicHeap Footprint => Shown.footprint;

    private FrameQuery Shown => Expansion?.Value as FrameQuery ?? this;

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

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(FrameQuery? other) => other is not null && antecedent.Equals(other.antecedent) && footprint.Equals(other.footprint);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(antecedent, footprint);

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

/// <summary>
/// What must be added to the antecedent for it to have a part that satisfies the footprint, and what is then the rest? A valid verdict
/// has a <see cref="MissingPart"/> and a <see cref="Frame"/>. If nothing can be added, it may be <see cref="Verdict.Contradictory"/>.
/// </summary>
public sealed record AbductionQuery : Query
{
    /// <summary>A query for bi-abduction.</summary>
    public AbductionQuery(IEnumerable<SymbolicHeap> antecedent, SymbolicHeap footprint) =>
        (Antecedent, Footprint) = (new(antecedent), footprint);

    /// <summary>The disjuncts on the left.</summary>
    public Arr<SymbolicHeap> Antecedent { get; }

    /// <summary>The part that is asked for, as in <see cref="FrameQuery.Footprint"/>.</summary>
    public SymbolicHeap Footprint { get; }
}

/// <summary>An entailment that may help with a query. The prover proves it before it uses it.</summary>
public sealed record Lemma(string Name, Entailment Statement);
