namespace Cslid.Core.Kernel.Proofs;

/// <summary>Some atoms of an antecedent, and their part of the heap: the listed ones, or all the others.</summary>
/// <param name="Listed">Positions, in increasing order.</param>
/// <param name="IsListed">Whether the side is those atoms.</param>
internal readonly record struct Side(int[] Listed, bool IsListed)
{
    public static Side Whole => new([], false);

    public Side Other => this with { IsListed = !IsListed };

    public static Side Of(int atom) => new([atom], true);

    public bool Contains(int atom) =>
        (Listed is [var only] ? only == atom : Listed.Length > 0 && Array.BinarySearch(Listed, atom) >= 0) == IsListed;

    public T[] Among<T>(T[] atoms)
    {
        var (result, count) = (new T[IsListed ? Listed.Length : atoms.Length - Listed.Length], 0);
        for (var i = 0; count < result.Length; i++)
        {
            if (IsListed || Contains(i))
            {
                result[count++] = atoms[IsListed ? Listed[i] : i];
            }
        }

        return result;
    }
}
