namespace Cslid.Parsing;

/// <summary>The symbols of SMT-LIB's theory of integers.</summary>
internal static class SmtArithmetic
{
    private const int LargestToCompare = 256;

    public static Parsed<Denotation> Numeral(Token token) =>
        token.Text.AsSpan(token.Text[0] == '-' ? 1 : 0).ContainsAnyExceptInRange('0', '9')
            ? token.Error($"the number {token} is not supported: a numeral is a decimal integer")
            : new Denotation.Scalar(WrittenTerm.Numeral.Of(token), SmtSort.Int);

    public static Parsed<Denotation> Apply(SmtScope vocabulary, Token head, SExpression[] arguments) =>
        arguments.Each(argument => Operand(vocabulary, head, argument)).Bind(terms => (head.Text, terms.Length) switch
        {
            ("<" or "<=" or ">" or ">=", > 1) => Connectives.Proposition(Phrase.AllOf(
                head, [.. terms.Zip(terms[1..], (left, right) => Phrase.Comparison.Of(head, head.Text, left, right))])),
            _ => Computed(head, terms).Select(Denotation (term) => new Denotation.Scalar(term, SmtSort.Int)),
        });

    /// <summary><c>((_ divisible n) t)</c>, which says that <c>(mod t n)</c> is 0.</summary>
    public static Parsed<Denotation> Divisible(SmtScope vocabulary, Token head, SExpression[] indices, SExpression[] arguments)
    {
        if (indices is not [{ At: { Kind: TokenKind.Number } digits }] || !IsPositive(digits.Text))
        {
            return head.Error($"{head} takes one positive numeral, as in ((_ divisible 2) n)");
        }

        if (arguments is not [var argument])
        {
            return Wording.WrongArity(head, 1, arguments.Length);
        }

        return from dividend in Operand(vocabulary, head, argument)
               let remainder = new WrittenTerm.Division(head, IsRemainder: true, [dividend, WrittenTerm.Numeral.Of(digits)])
               select Connectives.Proposition(Phrase.Comparison.Of(head, "=", remainder, new WrittenTerm.Numeral(head, 0)));
    }

    /// <summary><c>ite</c> on terms. SMT-LIB spells min and max with it, and those need no cases.</summary>
    public static WrittenTerm Choice(Token at, Phrase test, WrittenTerm yes, WrittenTerm no) => test switch
    {
        Phrase.Comparison { IsOrder: true, Terms: [var low, var high] } when AreAlike(yes, low) && AreAlike(no, high) =>
            new WrittenTerm.Extremum(at, IsMax: false, [yes, no]),
        Phrase.Comparison { IsOrder: true, Terms: [var low, var high] } when AreAlike(yes, high) && AreAlike(no, low) =>
            new WrittenTerm.Extremum(at, IsMax: true, [yes, no]),
        _ => new WrittenTerm.Conditional(at, test, yes, no),
    };

    private static bool IsPositive(string digits) => digits.All(char.IsAsciiDigit) && digits.Any(digit => digit != '0');

    private static Parsed<WrittenTerm> Operand(SmtScope vocabulary, Token head, SExpression argument) =>
        vocabulary.ValueOf(argument).Bind<WrittenTerm>(value => value switch
        {
            Denotation.Scalar scalar when ReferenceEquals(scalar.Sort, SmtSort.Int) => scalar.Term,
            { Sort.IsNumeric: true } => head.Error($"{head} on the sort {value.Sort} is not supported: the arithmetic is on Int"),
            _ => argument.At.Error($"sort mismatch: expected Int, found {value.Sort}"
                + (vocabulary.IsLocation(value.Sort) ? $"; {Clashes.NoArithmetic}" : "")),
        });

    private static Parsed<WrittenTerm> Computed(Token head, WrittenTerm[] terms) => (head.Text, terms) switch
    {
        ("+", [_, ..]) => new WrittenTerm.Sum(head, terms),
        ("-", [var only]) => WrittenTerm.Negation(head, only),
        ("-", [var first, .. var rest]) =>
            new WrittenTerm.Sum(head, [first, .. rest.Select(term => WrittenTerm.Negation(head, term))]),
        ("*", [_, ..]) =>
            terms.Count(term => term.Varies) > 1 ? head.Error(Wording.ProductOfVariables) : new WrittenTerm.Product(head, terms),
        ("abs", [_]) => new WrittenTerm.Magnitude(head, terms),
        ("div", [_, _, ..]) or ("mod", [_, _]) =>
            terms[1..].Thread(terms[0], (dividend, divisor) => Divided(head, dividend, divisor)),
        ("abs" or "mod", _) => Wording.WrongArity(head, head.Text == "abs" ? 1 : 2, terms.Length),
        _ => head.Error($"{head} is given too few arguments"),
    };

    private static Parsed<WrittenTerm> Divided(Token head, WrittenTerm dividend, WrittenTerm divisor) =>
        divisor.Varies ? head.Error(Wording.VariableDivisor(head))
        : divisor is WrittenTerm.Numeral { Value.IsZero: true } ? head.Error(Wording.ZeroDivisor)
        : new WrittenTerm.Division(head, head.Text == "mod", [dividend, divisor]);

    private static bool AreAlike(WrittenTerm a, WrittenTerm b) => ReferenceEquals(a, b) || (a, b) switch
    {
        (Name x, Name y) => (x.Key, x.IsNil) == (y.Key, y.IsNil),
        (WrittenTerm.Numeral x, WrittenTerm.Numeral y) => x.Value == y.Value,
        (WrittenTerm.Extremum x, WrittenTerm.Extremum y) when x.IsMax != y.IsMax => false,
        (WrittenTerm.Division x, WrittenTerm.Division y) when x.IsRemainder != y.IsRemainder => false,
        (WrittenTerm.Compound { Shape.Size: <= LargestToCompare } x, WrittenTerm.Compound y) =>
            x.GetType() == y.GetType() && x.Parts.Length == y.Parts.Length && x.Parts.Zip(y.Parts, AreAlike).All(alike => alike),
        _ => false,
    };
}
