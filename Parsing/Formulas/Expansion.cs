namespace Cslid.Parsing;

/// <summary>
/// What a formula comes to in disjunctive normal form, counted without building it. Cases of terms and marks that spread
/// over atoms only add to it, and are counted as they are made.
/// </summary>
internal readonly record struct Expansion(double Disjuncts, double Symbols)
{
    // Far past every limit, and finite, so that a product with false is still nothing.
    private const double Ceiling = 1e15;

    /// <param name="formula">The formula.</param>
    /// <param name="isKept">Whether a part keeps its structure, and so is one conjunct.</param>
    /// <param name="isNegated">Whether it is the formula's negation that is counted.</param>
    public static Expansion Of(Phrase formula, Func<Phrase, bool> isKept, bool isNegated = false) => formula switch
    {
        _ when isKept(formula) => new(1, 1),
        Phrase.Leaf leaf => new(1, 1 + leaf.Terms.Length),
        Phrase.Not not => Of(not.Body, isKept, !isNegated),
        Phrase.And and => Of(and.Parts, isKept, isNegated, multiplies: !isNegated),
        Phrase.Or or => Of(or.Parts, isKept, isNegated, multiplies: isNegated),
        Phrase.Star star => Of(star.Parts, isKept, isNegated, multiplies: true),
        Phrase.Binder binder => Of(binder.Body, isKept, isNegated).Times(new(1, binder.Names.Length)),
        Phrase.Group group => Of(group.Body, isKept, isNegated),
        Phrase.Instance instance => Of(instance.Body, isKept, isNegated),
        _ => new(1, 0),
    };

    public Parsed<Expansion> WithinLimits(Token at) =>
        Disjuncts > Limits.Disjuncts ? at.Error(Limits.TooManyDisjuncts)
        : Symbols > Limits.FormulaSize ? at.Error(Limits.TooManySymbols)
        : this;

    private static Expansion Of(Phrase[] parts, Func<Phrase, bool> isKept, bool isNegated, bool multiplies)
    {
        var whole = new Expansion(multiplies ? 1 : 0, 0);
        foreach (var part in parts)
        {
            var next = Of(part, isKept, isNegated);
            whole = multiplies ? whole.Times(next) : new(whole.Disjuncts + next.Disjuncts, whole.Symbols + next.Symbols);
        }

        return whole;
    }

    private Expansion Times(Expansion other) => new(
        Math.Min(Disjuncts * other.Disjuncts, Ceiling),
        Math.Min((Symbols * other.Disjuncts) + (other.Symbols * Disjuncts), Ceiling));
}
