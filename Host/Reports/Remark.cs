namespace Cslid.Host;

/// <summary>What stands beside the goal of a step: some words, and then terms in <c>.sl</c> syntax.</summary>
internal sealed record Remark(string Words, string Formula)
{
    public const string UsedWith = "used with";
    public const string Using = "using";

    public static IEnumerable<Remark> On(ProofStep step)
    {
        if (!step.Equalities.IsEmpty)
        {
            yield return new(Using, string.Join(", ", step.Equalities.AsEnumerable()));
        }

        if (!step.Substitution.IsEmpty)
        {
            var pairs = step.Substitution.AsEnumerable().Select(pair => $"{Term.Variable(pair.Variable)} := {pair.Value}");
            yield return new(step.Companion.IsSome ? "with" : UsedWith, string.Join(", ", pairs));
        }
    }

    /// <summary>All remarks on one line, which is empty if there is none.</summary>
    public static string Line(ProofStep step) => string.Join("; ", On(step).Select(remark => $"{remark.Words} {remark.Formula}"));
}
