namespace Cslid.Core.Theories.Integers;

/// <summary>Takes two terms for the same if their factors are equal or opposite, whatever their constants.</summary>
internal sealed class Parallels : IEqualityComparer<Linear>
{
    public static Parallels Comparer { get; } = new();

    public bool Equals(Linear? x, Linear? y)
    {
        if (x is null || y is null || x.Parts.Length != y.Parts.Length)
        {
            return false;
        }

        var alike = x.IsConstant || x.Parts[0].Factor.Sign == y.Parts[0].Factor.Sign;
        for (var i = 0; i < x.Parts.Length; i++)
        {
            if (x.Parts[i].Term != y.Parts[i].Term || x.Parts[i].Factor != (alike ? y.Parts[i].Factor : -y.Parts[i].Factor))
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(Linear obj)
    {
        var hash = 0;
        foreach (var (term, factor) in obj.Parts)
        {
            hash = unchecked((((hash * 1_000_003) + term.Code) * 31) + (int.CreateTruncating(factor) * obj.Parts[0].Factor.Sign));
        }

        return hash;
    }
}
