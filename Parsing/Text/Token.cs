namespace Cslid.Parsing;

internal enum TokenKind
{
    /// <summary>A keyword or a name.</summary>
    Word,

    /// <summary>A quoted name, which is never a keyword.</summary>
    Quoted,

    /// <summary><c>name:</c> in <c>.sl</c>, and <c>:name</c> in SMT-LIB.</summary>
    Label,
    Number,

    /// <summary>A numeral that touches what it multiplies, as in <c>2k</c>.</summary>
    Coefficient,
    String,
    Punctuation,
    End,
}

/// <summary>A lexeme. Its text is without quotes, and punctuation has its plain ASCII spelling.</summary>
internal sealed record Token(TokenKind Kind, string Text, Source Source, int Start, int End)
{
    /// <summary>Whether a parenthesis, or the <c>min</c> or <c>max</c> before it, starts an operand of arithmetic.</summary>
    public bool StartsTerm { get; init; }

    /// <summary>Whether a <c>not</c> or an <c>ite</c> has a condition after it, and so is no name.</summary>
    public bool TakesCondition { get; init; }

    public bool IsName => Kind is TokenKind.Word or TokenKind.Quoted;

    public string Spelling => Source.Text[Start..End];

    public SourcePosition Position => Source.PositionOf(Start);

    /// <summary>Whether this is that keyword or punctuation.</summary>
    public bool Is(string text) => Kind is TokenKind.Word or TokenKind.Punctuation && Text == text;

    public InputError Error(string cause) => Source.Error(Start, cause);

    public InputWarning Warning(string cause) => new(Position, cause, Error(cause).SourceLine);

    /// <summary>The token as a message cites it.</summary>
    public override string ToString() =>
        Kind == TokenKind.End ? "the end of the input" : End - Start > 60 ? $"'{Spelling[..60]}...'" : $"'{Spelling}'";
}
