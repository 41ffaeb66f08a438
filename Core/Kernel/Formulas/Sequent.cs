namespace Cslid.Core.Kernel.Formulas;

/// <summary><c>Left ⊢ Right₁, …, Rightₙ</c> on interned terms. Only the right has bound variables and holes.</summary>
internal sealed class Sequent : IEquatable<Sequent>
{
    private readonly int hash;
    private readonly (int Hash, int Highest) ofRight;

    public Sequent(Formula left, Formula[] right)
        : this(left, right, Summary(right)) { }

    private Sequent(Formula left, Formula[] right, (int Hash, int Highest) ofRight)
    {
        (Left, Right, this.ofRight) = (left, right, ofRight);
        (Highest, hash) = (Math.Max(left.Highest, ofRight.Highest), Arrays.Mix(left.GetHashCode(), ofRight.Hash));
    }

    public Formula Left { get; }

    public Formula[] Right { get; }

    public int Highest { get; }

    /// <summary>The antecedent, and then the disjuncts.</summary>
    public Formula[] Formulas => [Left, .. Right];

    /// <summary>The formulas of some goals. A succedent that neighbours share is listed once, and not once for each.</summary>
    public static Formula[] FormulasOf(Sequent[] goals) =>
        Arrays.Range(0, goals.Length).Gather(i => i > 0 && goals[i].Right == goals[i - 1].Right ? [goals[i].Left] : goals[i].Formulas);

    /// <summary>A goal for each antecedent, all with one succedent, which is read only once.</summary>
    public static Sequent[] Each(Formula[] antecedents, Formula[] right)
    {
        var ofRight = Summary(right);
        return antecedents.Convert(left => new Sequent(left, right, ofRight));
    }

    /// <summary>This takes constant time, however many disjuncts there are.</summary>
    public Sequent WithLeft(Formula left) => new(left, Right, ofRight);

    public Sequent WithRight(Formula[] right) => new(Left, right);

    public bool Equals(Sequent? other) =>
        other is not null && hash == other.hash && Left.Equals(other.Left) && Right.AsSpan().SequenceEqual(other.Right);

    public override bool Equals(object? obj) => Equals(obj as Sequent);

    public override int GetHashCode() => hash;

    private static (int Hash, int Highest) Summary(Formula[] right)
    {
        var (hash, highest) = (0, 0);
        foreach (var disjunct in right)
        {
            (hash, highest) = (Arrays.Mix(hash, disjunct.GetHashCode()), Math.Max(highest, disjunct.Highest));
        }

        return (hash, highest);
    }
}
