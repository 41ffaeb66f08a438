using Pidgin;
using static Cslid.Parsing.Grammar;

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
        var (variable, nil) = (Next.Select(Name.Of), Next.Select(Name.Nil));
        Variable = Peek(token => IsName(token) ? variable : NoTerm<Name>(token, "a variable"));
        Term = Peek(token => IsName(token) ? variable : isNil(token) ? nil : NoTerm<Name>(token, "a variable or nil"));
        Arguments = Tuple(Term);
        Variables = Parser.Map(
            (Name first, IEnumerable<Name> rest) => rest.Prepend(first).ToArray(),
            Variable,
            When(",").Then(Variable).Or(When(IsName).Select(Name.Of)).Many());
        Definition = body => Parser.Map(
            Declaration (name, parameters, formula) => new Declaration.Predicate(name, parameters, formula),
            When(IsName).Labelled("the name of a predicate"),
            Tuple(Variable).Before(Expect(":=")),
            body);
    }

    public Func<Token, bool> IsName { get; }

    public Func<Token, bool> IsTerm { get; }

    public Parser<Token, Name> Variable { get; }

    public Parser<Token, Name> Term { get; }

    public Parser<Token, Name[]> Arguments { get; }

    /// <summary>The variables of a binder, with or without commas.</summary>
    public Parser<Token, Name[]> Variables { get; }

    /// <summary><c>name(parameters) := body</c>.</summary>
    public Func<Parser<Token, Phrase>, Parser<Token, Declaration>> Definition { get; }

    public static Parser<Token, T> NoTerm<T>(Token found, string expected) =>
        found.Is("_") ? Refuse<T>("there is no wildcard '_': name the value, and bind it as an existential")
        : found.Kind == TokenKind.Number ? Refuse<T>($"{found} is no term: there are only variables and nil, and no arithmetic")
        : Missing<T>(expected);

    /// <summary>One or more disjuncts. A bar may come before the first, so that clauses line up.</summary>
    public static Parser<Token, Phrase> Disjunction(Parser<Token, Phrase> disjunct, Func<Token, bool> isSeparator) =>
        When("|").Optional().Then(disjunct.SeparatedAtLeastOnce(When(isSeparator)))
            .Select(parts => Phrase.AnyOf(parts.First().At, [.. parts]));

    /// <summary>Operands with operators between them, read in a loop so that a long chain needs no stack.</summary>
    public static Parser<Token, List<Operand>> Sequence(Parser<Token, Operand> operand, Func<Token, bool> isOperator) => Parser.Map(
        List<Operand> (first, rest) => [first, .. rest],
        operand,
        Parser.Map((before, next) => next with { Operator = before }, When(isOperator), operand).Many());

    /// <summary>A call, a cell or a comparison, all of which start with a term or a name.</summary>
    public Parser<Token, Phrase> Atom(Parser<Token, Func<Name, Phrase>> contents, Parser<Token, Func<Name, Phrase>> otherwise)
    {
        var call = Arguments.Select(Func<Name, Phrase> (terms) => name =>
            name.IsNil ? new Phrase.Refused(name.At, "nil is no predicate") : new Phrase.Apply(name.At, name.Text, terms));
        var cell = Next.Then(contents);
        var comparison = Parser.Map(
            Func<Name, Phrase> (sign, right) => left => new Phrase.Comparison(left.At, sign.Is("="), [left, right]), Next, Term);
        var rest = Peek(next =>
            next.Is("(") ? call : next.Is("->") ? cell : next.Is("=") || next.Is("!=") ? comparison : otherwise);
        return Parser.Map((first, finish) => finish(first), Term, rest);
    }

    /// <summary>The contents of a cell with no tag: a term, or terms in parentheses.</summary>
    public Parser<Token, Func<Name, Phrase>> Untagged()
    {
        var single = Term.Select(term => new[] { term });
        return Peek(next => next.Is("(") ? Arguments : single)
            .Select(Func<Name, Phrase> (fields) => root => new Phrase.Cell(root.At, Option<string>.None, [root, .. fields]));
    }
}
