using LanguageExt;

namespace Cslid.Parsing;

/// <summary>Reads a lone formula, on definitions that were made elsewhere.</summary>
internal static class SlFormula
{
    public static Parsed<Satisfiable> Read(Source source, IEnumerable<Definition> definitions)
    {
        var arities = definitions.DistinctBy(definition => definition.Name).ToDictionary(d => d.Name, d => d.Parameters.Count);
        Parsed<Phrase.Apply> Check(Phrase.Apply call) =>
            Resolution.Checked(call, arities.TryGetValue(call.Predicate, out var arity) ? arity : null, arities.Keys);
        return from tokens in SlLexer.Scan(source, Stretch.Whole)
               from phrase in Grammar.Run(SlGrammar.Formula, tokens, SyntaxHints.For)
               from translated in new Translation(Language.Sl, Check, new Allowance().Grant(tokens.Items.Count))
                   .Query(phrase, null, null)
               select (Satisfiable)translated.Query;
    }
}
