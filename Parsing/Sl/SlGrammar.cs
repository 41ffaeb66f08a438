using Pidgin;
using static Cslid.Parsing.Grammar;

namespace Cslid.Parsing;

/// <summary>The grammar of <c>.sl</c>. Few words are reserved: a variable may be called <c>pred</c> or <c>down</c>.</summary>
internal static class SlGrammar
{
    private static readonly InfixGrammar Infix = new(
        isNil: token => token.Is("nil"),
        isReserved: token => token is { Kind: TokenKind.Word, Text: "emp" or "false" or "true" or "exists" });

    private static readonly TermGrammar Terms = new(Infix, Parser.Rec(() => Disjunction!));

    private static readonly Parser<Token, Phrase> Disjunct =
        InfixGrammar.Sequence(Operand(), token => token is { Kind: TokenKind.Punctuation, Text: "*" or "&" or "-*" or "-*?" })
            .Select(Precedence.Group);

    private static readonly Parser<Token, Phrase> Disjunction =
        ConditionGrammar.Joined(InfixGrammar.Disjunction(Disjunct, token => token.Is("|")));

    private static readonly Parser<Token, Declaration> AnyStatement = Statement();

    public static Parser<Token, Declaration[]> File { get; } = UntilEnd(AnyStatement.Before(While(token => token.Is(";"), Next)));

    /// <summary>A statement of a session, where the semicolon is needed.</summary>
    public static Parser<Token, Declaration> OneStatement => AnyStatement.Before(Expect(";", "an operator or ';'"));

    /// <summary>A text that is one formula.</summary>
    public static Parser<Token, Phrase> Formula =>
        Disjunction.Before(When(token => token.Kind == TokenKind.End).Labelled("an operator or the end of the formula"));

    /// <summary>A text that is one term.</summary>
    public static Parser<Token, WrittenTerm> Term =>
        Terms.Term.Before(When(token => token.Kind == TokenKind.End).Labelled("an operator or the end of the term"));

    private static Parser<Token, Declaration> Statement()
    {
        var include = Next.Then(When(token => token.Kind == TokenKind.String).Labelled("a file name in double quotes"))
            .Select(Declaration (file) => new Declaration.Include(file));
        var definition = Infix.Definition(Disjunction);
        var predicate = Next.Then(Peek(name => name.Is("down") || name.Is("up")
            ? Refuse<Declaration>($"{name} is built in: choose another name, or write it in backquotes")
            : definition));
        var succedent = Expect("|-", "an operator or '|-'")
            .Then(InfixGrammar.Disjunction(Disjunction, token => token.Is(",")));
        var entailment = Question(succedent.Select(Phrase? (formula) => formula), Expectation.Valid, Expectation.Invalid);
        var satisfiability = Question(Return<Phrase?>(null), Expectation.Sat, Expectation.Unsat);
        return Peek(token => (token.Kind == TokenKind.Word ? token.Text : "") switch
        {
            "include" => include,
            "pred" => predicate,
            "check" or "lemma" or "frame" or "abduce" => entailment,
            "sat" => satisfiability,
            _ => Missing<Declaration>("an operator or a statement (pred, check, sat, lemma, frame, abduce, include)"),
        });
    }

    private static Parser<Token, Declaration> Question(Parser<Token, Phrase?> succedent, Expectation yes, Expectation no)
    {
        var label = When(token => token.Kind == TokenKind.Label)
            .Or(Parser.Try(When(token => token.Kind == TokenKind.Quoted).Before(When(":"))));
        var (yesWord, noWord) = (SlWriter.Word(yes), SlWriter.Word(no));
        var expectation = When("expect")
            .Then(When(token => token.Is(yesWord) || token.Is(noWord)).Labelled($"'{yesWord}' or '{noWord}'"));
        return Parser.Map(
            Declaration (at, name, left, right, expected) => new Declaration.Question(at, name, left, right)
            {
                IsLemma = at.Is("lemma"),
                HasFootprint = at.Is("frame") || at.Is("abduce"),
                Expected = expected is not null ? (expected.Is(yesWord) ? yes : no)
                    : at.Is("lemma") ? yes : Option<Expectation>.None,
            },
            Next, Optional(label), Disjunction, succedent, Optional(expectation));
    }

    private static Parser<Token, Operand> Operand()
    {
        var binder = Parser.Map(
            (at, names, arrow) => new Prefix(at, !at.Is("exists") || arrow is not null, names),
            Next,
            Infix.Variables,
            Optional(When("⇑")).Before(Expect(".", "'.' after the bound variables")));
        var binders = new WhileParser<Prefix>(
            (next, second) => next.Is("exists") || next.Is("⇑") || (next.Is("fresh") && Infix.IsName(second)), binder);
        var primary = Primary();
        var plain = primary.Select(formula => new Operand(null, formula));
        var quantified = Parser.Map(
            (prefixes, formula) => new Operand(null, formula) { Prefixes = prefixes }, binders, primary);
        return Peek(token => token.Is("exists") || token.Is("fresh") || token.Is("⇑") ? quantified : plain);
    }

    private static Parser<Token, Phrase> Primary()
    {
        var group = Next.Then(Parser.Rec(() => Disjunction)).Before(Expect(")", "an operator or ')'"))
            .Select(body => body is Phrase.Leaf or Phrase.Group ? body : new Phrase.Group(body));
        var constant = Next.Select(Phrase (token) => token.Is("emp") ? new Phrase.Emp(token) : new Phrase.Or(token, []));
        var anything = Next.Select(Phrase (token) => new Phrase.Anything(token, new()));
        var prefix = Parser.Map(Mark, Next, Terms.Arguments.Or(Infix.Term.Select(term => new[] { term })));

        // Where a formula starts, a name before a parenthesis is a predicate, even if it is min or max.
        var (contents, postfix) = (Contents(), Postfix());
        var computed = InfixGrammar.Atom(Terms.Term, Terms.Term, Terms.Arguments, contents, postfix);
        var named = Parser.Map(TermGrammar.Sum, Infix.Term, Terms.Rest);
        var atom = InfixGrammar.Atom(named, Terms.Term, Terms.Arguments, contents, postfix).Select(formula =>
            formula is Phrase.Apply call && (call.At.Is("down") || call.At.Is("up")) ? Mark(call.At, call.Terms) : formula);

        // A keyword is a name where a name fits. Before another word it starts the next statement, so an operand is missing.
        var keyword = Parser.Lookahead(Next.Then(Next))
            .Bind(second => second.Kind is TokenKind.Punctuation or TokenKind.End ? atom : Missing<Phrase>("a formula"));
        var choice = ConditionGrammar.Choice(Parser.Rec(() => Disjunction), Parser.Rec(() => Disjunction), DerivedConnectives.IfThenElse);
        var operand = Peek(token => token switch
        {
            { StartsTerm: false } when SlLexer.IsChoice(token) => choice,
            { Kind: TokenKind.Word, Text: "emp" or "false" } => constant,
            { Kind: TokenKind.Word, Text: "true" } => anything,
            { Kind: TokenKind.Word, Text: "pred" or "check" or "sat" or "lemma" or "frame" or "abduce" or "include" or "expect" } =>
                keyword,
            _ when TermGrammar.StartsArithmetic(token) => computed,
            _ when Infix.IsTerm(token) => atom,
            _ => token.Is("(") ? group : IsArrow(token) ? prefix : InfixGrammar.NoTerm<Phrase>(token, "a formula"),
        });
        var negated = ConditionGrammar.Negated(operand);
        return Peek(token => SlLexer.IsNegation(token) ? negated : operand);
    }

    private static Parser<Token, Func<WrittenTerm, Phrase>> Contents()
    {
        var untagged = InfixGrammar.Untagged(Terms.Term, Terms.Arguments);
        var tagged = Terms.Arguments.Select(Func<Name, Func<WrittenTerm, Phrase>> (fields) => tag =>
            InfixGrammar.Cell(tag.Text, fields));
        var single = Terms.Rest.Select(Func<Name, Func<WrittenTerm, Phrase>> (rest) => first =>
            InfixGrammar.Cell(Option<string>.None, [TermGrammar.Sum(first, rest)]));
        var named = Parser.Map((name, finish) => finish(name), Infix.Variable, Peek(next => next.Is("(") ? tagged : single));
        return Peek(token => Infix.IsName(token) && !token.StartsTerm && !SlLexer.IsChoice(token) ? named : untagged);
    }

    /// <summary>What follows a term that is no call, cell or comparison.</summary>
    private static Parser<Token, Func<WrittenTerm, Phrase>> Postfix()
    {
        var mark = When(IsArrow).Labelled("'(', '->' or a comparison")
            .Select(Func<WrittenTerm, Phrase> (arrow) => term => new Phrase.Mark(arrow, arrow.Is("↓"), [term]));
        var relation = BagGrammar.Relation(Terms.Term);
        return Peek(next => BagGrammar.IsRelation(next) ? relation : mark);
    }

    private static bool IsArrow(Token token) => token.Is("↓") || token.Is("↑");

    private static Phrase Mark(Token at, WrittenTerm[] terms) => terms.Length == 1
        ? new Phrase.Mark(at, at.Is("down") || at.Is("↓"), terms)
        : new Phrase.Refused(at, Wording.WrongArity(at, 1, terms.Length).Cause);
}
