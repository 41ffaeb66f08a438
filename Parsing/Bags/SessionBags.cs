namespace Cslid.Parsing;

/// <summary>
/// The bags of a session. A statement is read with what is known by then, and costs nothing as long as there is no bag.
/// </summary>
internal sealed class SessionBags
{
    private readonly BagInference inference = new();

    // What lasts, and is not yet in the inference.
    private readonly List<Declaration[]> unread = [];
    private bool hasBags;

    /// <summary>The declarations of one statement, with their bags told from the rest. Nothing of them is kept.</summary>
    public Parsed<Declaration[]> Sorted(Declaration[] declarations)
    {
        if (!hasBags && !Array.Exists(declarations, declaration => declaration.HasBags))
        {
            return declarations;
        }

        unread.ForEach(inference.Settle);
        unread.Clear();
        var trial = inference.Trial();
        return trial.Learn(declarations) is { } error ? error : Array.ConvertAll(declarations, trial.Sorted);
    }

    /// <summary>Keeps the declarations of a statement that was accepted, as they were written.</summary>
    public void Keep(Declaration[] declarations)
    {
        unread.Add(declarations);
        hasBags |= Array.Exists(declarations, declaration => declaration.HasBags);
    }
}
