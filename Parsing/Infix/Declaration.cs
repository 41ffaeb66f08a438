namespace Cslid.Parsing;

/// <summary>A statement of <c>.sl</c> or <c>.cy</c> as written.</summary>
internal abstract record Declaration
{
    public bool HasArithmetic => this switch
    {
        Predicate predicate => predicate.Body.Shape.HasArithmetic,
        Question question => question.Antecedent.Shape.HasArithmetic || question.Succedent is { Shape.HasArithmetic: true },
        Shelved shelved => shelved.WithArithmetic,
        _ => false,
    };

    public bool HasBags => this switch
    {
        Predicate predicate => predicate.Body.Shape.HasBags,
        Question question => question.Antecedent.Shape.HasBags || question.Succedent is { Shape.HasBags: true },
        _ => this is Shelved { WithBags: true },
    };

    public sealed record Include(Token File) : Declaration;

    public sealed record Predicate(Token Name, Name[] Parameters, Phrase Body) : Declaration;

    /// <summary>An entailment if it has a succedent, and else a question of satisfiability.</summary>
    public sealed record Question(Token At, Token? Label, Phrase Antecedent, Phrase? Succedent) : Declaration
    {
        public Option<Expectation> Expected { get; init; }

        public bool IsLemma { get; init; }

        /// <summary>The free variables that are bags, if the file has any bag.</summary>
        public IReadOnlySet<string>? Bags { get; init; }

        public bool HasFootprint { get; init; }
    }

    /// <summary>The questions of a stretch of a long file, which are parsed again when they are needed.</summary>
    public sealed record Shelved(Func<IEnumerable<Question>> Reread, Token[] Labels, bool WithArithmetic, bool WithBags) : Declaration;
}
