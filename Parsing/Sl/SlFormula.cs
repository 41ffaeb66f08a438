using LanguageExt;

namespace Cslid.Parsing;

/// <summary>Reads a lone term, or a lone formula on definitions that were made elsewhere.</summary>
internal static class SlFormula
{
    public static Parsed<Satisfiable> Read(Source source, IEnumerable<Definition> definitions)
    {
        Definition[] given = [.. definitions];
        var arities = given.DistinctBy(definition => definition.Name).ToDictionary(d => d.Name, d => d.Parameters.Count);
        Parsed<Phrase.Apply> Check(Phrase.Apply call) =>
            Resolution.Checked(call, arities.TryGetValue(call.Predicate, out var arity) ? arity : null, arities.Keys);
        return from tokens in SlLexer.Scan(source, Stretch.Whole)
               from written in Grammar.Run(SlGrammar.Formula, tokens, SyntaxHints.For)
               from phrase in WithBags(written, given)
               from translated in new Translation(Language.Sl, Check, new Allowance().Grant(tokens.Items.Count))
                   .Query(phrase, null, null)
               select (Satisfiable)translated.Query;
    }

    private static Parsed<Phrase> WithBags(Phrase formula, Definition[] definitions)
    {
        if (!formula.Shape.HasBags && !Array.Exists(definitions, definition => definition.HasBags))
        {
            return formula;
        }

        var slots = new BagSlots(new() { IsGivenBag = new BagSorts(definitions, []).IsBag });
        slots.Read(formula);
        return slots.Error is { } error ? error : BagRewriting.Of(formula, slots);
    }

    /// <summary>The term is read as the argument of a call, so that it means what it would there.</summary>
    public static Parsed<Term> ReadTerm(Source source) =>
        from tokens in SlLexer.Scan(source, Stretch.Whole)
        from term in Grammar.Run(SlGrammar.Term, tokens, SyntaxHints.For)
        from phrase in WithBags(new Phrase.Apply(term.At, "term", [term]), [])
        from translated in new Translation(Language.Sl, call => call, new Allowance().Grant(tokens.Items.Count))
            .Query(phrase, null, null)
        from argument in ArgumentOf(((Satisfiable)translated.Query.AsWritten).Formula, term.At)
        select argument;

    private static Parsed<Term> ArgumentOf(Arr<SymbolicHeap> formula, Token at) =>
        formula is [{ Exists.IsEmpty: true, Constraints.IsEmpty: true, Atoms: [Call { Arguments: [var only] }] }]
            ? only
            : at.Error("'_' has a meaning only inside a formula");
}
