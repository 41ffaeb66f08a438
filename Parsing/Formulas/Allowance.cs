namespace Cslid.Parsing;

/// <summary>The symbols that the formulas of one document may expand to, beyond those that are written.</summary>
/// <param name="survey">
/// Goes through the whole document with <see cref="Counting"/>, and gives the first error. It is called once, when the
/// expansion grows large, so that a document past the limit is refused before the work is done.
/// </param>
internal sealed class Allowance(Func<InputError?>? survey = null)
{
    private const int SurveyAfter = 200_000;

    // A plain formula is counted as written and again as translated.
    private const int SymbolsPerToken = 2;

    private Func<InputError?>? pendingSurvey = survey;
    private long spent;

    /// <summary>Whether formulas are only counted, and are translated as false.</summary>
    public bool OnlyCounts { get; private init; }

    public static Allowance Counting() => new() { OnlyCounts = true };

    public Allowance Grant(long tokens)
    {
        spent -= SymbolsPerToken * tokens;
        return this;
    }

    public Parsed<long> Spend(Token at, long symbols) =>
        Expect(symbols) is { } later ? later : (spent += symbols) > Limits.DocumentSize ? at.Error(Limits.TooMuchInAll) : spent;

    /// <summary>Announces symbols that are about to be spent, and gives what the survey finds if that is now due.</summary>
    public InputError? Expect(long symbols)
    {
        if (spent + symbols <= SurveyAfter || pendingSurvey is not { } due)
        {
            return null;
        }

        pendingSurvey = null;
        return due();
    }
}
