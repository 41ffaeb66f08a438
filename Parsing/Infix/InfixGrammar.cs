using Pidgin;
using static Cslid.Parsing.Grammar;
using Continuation = Pidgin.Parser<Cslid.Parsing.Token, System.Func<Cslid.Parsing.WrittenTerm, Cslid.Parsing.Phrase>>;

namespace Cslid.Parsing;

/// <summary>An operand in a disjunct, with the operator before it.</summary>
internal sealed record Operand(Token? Operator, Phrase Phrase)
{
    /// <summary>The <c>exists x.</c> and <c>fresh y.</c> between the two.</summary>
    public Prefix[] Prefixes { get; init; } = [];
}

internal sealed record Prefix(Token At, bool IsFresh, Name[] Names);

/// <summary>What <c>.sl</c> and <c>.cy</c> write alike, given the words that each reserves.</summary>
internal sealed class InfixGrammar
{
    public InfixGrammar(Func<Token, bool> isNil, Func<Token, bool> isReserved)
    {
        IsName = token => token.IsName && !isNil(token) && !isReserved(token) && !token.Is("_");
        IsTerm = token => IsName(token) || isNil(token);
        var variable = Next.Select(Name.Of);
        var term = Next.Select(WrittenTerm (token) => isNil(token) ? Name.Nil(token) : Name.Of(token));
        Variable = Peek(token => IsName(token) ? variable : NoTerm<Name>(token, "a variable"));
        Term = Peek(token => IsTerm(token) ? term : NoTerm<WrittenTerm>(token, "a term"));
        Variables = Parser.Map(
            Name[] (first, rest) => [first, .. rest],
            Variable,
            While(token => token.Is(",") || IsName(token), Optional(When(",")).Then(Variable)));
        Definition = body => Parser.Map(
            Declaration (name, parameters, formula) => new Declaration.Predicate(name, parameters, formula),
            When(IsName).Labelled("the name of a predicate"),
            Tuple(Variable).Before(Expect(":=")),
            body);
    }

    public Func<Token, bool> IsName { get; }

    public Func<Token, bool> IsTerm { get; }

    public Parser<Token, Name> Variable { get; }

    /// <summary>A variable or nil.</summary>
    public Parser<Token, WrittenTerm> Term { get; }

    /// <summary>The variables of a binder, with or without commas.</summary>
    public Parser<Token, Name[]> Variables { get; }

    /// <summary><c>name(parameters) := body</c>.</summary>
    public Func<Parser<Token, Phrase>, Parser<Token, Declaration>> Definition { get; }

    public static Parser<Token, T> NoTerm<T>(Token found, string expected) =>
        found.Is("_") ? Refuse<T>("'_' cannot stand here: give the value a name")
        : Missing<T>(expected);

    /// <summary>One or more disjuncts. A bar may come before the first, so that clauses line up.</summary>
    public static Parser<Token, Phrase> Disjunction(Parser<Token, Phrase> disjunct, Func<Token, bool> isSeparator) =>
        Parser.Map((_, parts) => Phrase.AnyOf(parts[0].At, parts), Optional(When("|")), Separated(disjunct, isSeparator));

    /// <summary>Operands with operators between them, read in a loop so that a long chain needs no stack.</summary>
    public static Parser<Token, List<Operand>> Sequence(Parser<Token, Operand> operand, Func<Token, bool> isOperator) => Parser.Map(
        List<Operand> (first, rest) => [first, .. rest],
        operand,
        While(isOperator, Parser.Map((before, next) => next with { Operator = before }, Next, operand)));

    /// <summary>A call, a cell or a comparison, all of which start with a term or a name.</summary>
    public static Parser<Token, Phrase> Atom(
        Parser<Token, WrittenTerm> start,
        Parser<Token, WrittenTerm> term,
        Parser<Token, WrittenTerm[]> arguments,
        Continuation contents,
        Continuation otherwise)
    {
        var call = arguments.Select(Func<WrittenTerm, Phrase> (terms) => first => first is Name { IsNil: false } name
            ? new Phrase.Apply(name.At, name.Text, terms)
            : new Phrase.Refused(first.At, $"{(first is Name ? "nil" : "this term")} is no predicate"));
        var cell = Next.Then(contents);
        var comparison = Parser.Map(
            Func<WrittenTerm, Phrase> (sign, right) => left => Phrase.Comparison.Of(left.At, sign.Text, left, right), Next, term);
        var rest = Peek(next => next.Is("(") ? call : next.Is("->") ? cell : InfixLexer.IsComparison(next) ? comparison : otherwise);
        return Parser.Map((first, finish) => finish(first), start, rest);
    }

    /// <summary>The contents of a cell with no tag: a term, or terms in parentheses.</summary>
    public static Continuation Untagged(Parser<Token, WrittenTerm> term, Parser<Token, WrittenTerm[]> arguments)
    {
        var single = term.Select(field => new[] { field });
        return Peek(next => next.Is("(") && !next.StartsTerm ? arguments : single)
            .Select(fields => Cell(Option<string>.None, fields));
    }

    public static Func<WrittenTerm, Phrase> Cell(Option<string> tag, WrittenTerm[] fields) =>
        root => new Phrase.Cell(root.At, tag, [root, .. fields]);
}
