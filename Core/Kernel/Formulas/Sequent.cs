namespace Cslid.Core.Kernel.Formulas;

/// <summary><c>Left ⊢ Right₁, …, Rightₙ</c> on interned terms. Only the right has bound variables and holes.</summary>
internal sealed class Sequent : IEquatable<Sequent>
{
    private readonly int hash;

    public Sequent(Formula left, Formula[] right)
    {
        (Left, Right, Highest, hash) = (left, right, left.Highest, left.GetHashCode());
        foreach (var disjunct in right)
        {
            hash = Arrays.Mix(hash, disjunct.GetHashCode());
            Highest = Math.Max(Highest, disjunct.Highest);
        }
    }

    public Formula Left { get; }

    public Formula[] Right { get; }

    public int Highest { get; }

    /// <summary>The antecedent, and then the disjuncts.</summary>
    public Formula[] Formulas => [Left, .. Right];

    /// <summary>The formulas of some goals. A succedent that neighbours share is listed once, and not once for each.</summary>
    public static Formula[] FormulasOf(Sequent[] goals) =>
        Arrays.Range(0, goals.Length).Gather(i => i > 0 && goals[i].Right == goals[i - 1].Right ? [goals[i].Left] : goals[i].Formulas);

    public Sequent WithLeft(Formula left) => new(left, Right);

    public Sequent WithRight(Formula[] right) => new(Left, right);

    public bool Equals(Sequent? other) =>
        other is not null && hash == other.hash && Left.Equals(other.Left) && Right.AsSpan().SequenceEqual(other.Right);

    public override bool Equals(object? obj) => Equals(obj as Sequent);

    public override int GetHashCode() => hash;
}
