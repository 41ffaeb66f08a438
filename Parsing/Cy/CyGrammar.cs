using Pidgin;
using static Cslid.Parsing.Grammar;

namespace Cslid.Parsing;

/// <summary>The grammar of <c>.cy</c>: an entailment, <c>---</c>, and definitions.</summary>
internal static class CyGrammar
{
    private static readonly InfixGrammar Infix = new(
        isNil: token => token.Is("Nil") || token.Is("nil"),
        isReserved: token => token is { Kind: TokenKind.Word, Text: "Emp" or "Ex" or "Dn" or "Up" });

    private static readonly Parser<Token, Phrase> Heap = InfixGrammar
        .Sequence(Primary().Select(formula => new Operand(null, formula)), token => token.Is("*") || token.Is("&"))
        .Select(CyHeap.Group);

    public static Parser<Token, Declaration[]> File { get; } = Problem();

    private static Parser<Token, Declaration[]> Problem()
    {
        var disjunction = InfixGrammar.Disjunction(Heap, token => token.Is("|"));
        var succedent = Expect("|-", "an operator or '|-'")
            .Then(Peek(token => token.Is("---") ? Return<Phrase>(new Phrase.Or(token, [])) : disjunction));
        var definitions = Expect("---", "an operator or '---'").Then(UntilEnd(Infix.Definition(disjunction)));
        return Parser.Map(
            Declaration[] (at, left, right, predicates) => [new Declaration.Question(at, null, left, right), .. predicates],
            Parser.Lookahead(Next),
            disjunction,
            succedent,
            Peek(token => token.Kind == TokenKind.End ? Return<Declaration[]>([]) : definitions));
    }

    private static Parser<Token, Phrase> Primary()
    {
        var body = Expect("(").Then(Parser.Rec(() => Heap)).Before(Expect(")", "an operator or ')'"));
        var group = body.Select(Phrase (formula) => new Phrase.Group(formula));
        var exists = Parser.Map(
            Phrase (at, names, formula) => new Phrase.Binder(at, false, names, formula), Next, Infix.Variables, body);
        var arguments = Tuple(Infix.Term);
        var marks = Parser.Map(
            Phrase (at, terms) => new Phrase.And(at, [.. terms.Select(term => new Phrase.Mark(at, at.Is("Dn"), [term]))]),
            Next,
            arguments);
        var emp = Next.Select(Phrase (token) => new Phrase.Emp(token));
        var atom = InfixGrammar.Atom(
            Infix.Term,
            Infix.Term,
            arguments,
            InfixGrammar.Untagged(Infix.Term, arguments),
            Missing<Func<WrittenTerm, Phrase>>("'(', '->', '=' or '<>'"));
        return Peek(token => token switch
        {
            { Kind: TokenKind.Word, Text: "Ex" } => exists,
            { Kind: TokenKind.Word, Text: "Dn" or "Up" } => marks,
            { Kind: TokenKind.Word, Text: "Emp" } => emp,
            _ => token.Is("(") ? group : Infix.IsTerm(token) ? atom : InfixGrammar.NoTerm<Phrase>(token, "a formula"),
        });
    }
}
