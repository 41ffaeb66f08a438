namespace Cslid.Parsing;

/// <summary>What most often makes an entailment invalid against its writer's intent.</summary>
internal static class LikelyCauses
{
    private const int MostVariables = 3;

    /// <param name="left">The disjuncts of the antecedent.</param>
    /// <param name="right">Those of the succedent.</param>
    /// <param name="flattening">What resolved the names of both.</param>
    /// <param name="language">It decides what can be advised.</param>
    public static Arr<InputWarning> Of(Branch[] left, Branch[] right, Flattening flattening, Language language)
    {
        var pure = Array.Exists(left, branch => branch.Atoms.Count > 0) ? Array.Find(right, branch => !branch.IsSpatial) : null;
        return pure is null && flattening.OnlyOnTheRight.Count == 0
            ? Arr<InputWarning>.Empty
            : new(flattening.OnlyOnTheRight.Take(MostVariables).Select(name => Loose(name, flattening, language))
                .Concat(pure is null ? [] : [EmptyHeap(pure, language)]));
    }

    private static InputWarning Loose(Name name, Flattening flattening, Language language)
    {
        var onTheLeft = flattening.Free.Keys.Except(flattening.OnlyOnTheRight.Select(other => other.Text));
        var advice = Wording.Suggestion(name.Text, onTheLeft) is { Length: > 0 } suggestion
            ? suggestion
            : $"; for some value, bind it with '{(language == Language.Cy ? "Ex" : "exists")}'";
        return name.At.Warning($"{name.At} occurs only on the right, so the claim is made for all its values{advice}");
    }

    private static InputWarning EmptyHeap(Branch pure, Language language) => pure.At.Warning(
        "a pure disjunct describes the empty heap"
        + (language == Language.Sl ? "; to claim only the fact, of any heap, add '& true'" : "")) with
    {
        IsNote = true,
    };
}
