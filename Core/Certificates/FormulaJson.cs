using System.Text.Json;

namespace Cslid.Core.Certificates;

/// <summary>Reads and writes formulas, which are the same in every format.</summary>
internal static class FormulaJson
{
    public static TermId Term(this JsonCursor json) => TermId.OfCode(json.Number());

    public static Symbol Symbol(this JsonCursor json) => new(json.Number());

    public static int[] Numbers(this JsonCursor json) => json.List(item => item.Number());

    public static TermId[] Terms(this JsonCursor json) => json.List(Term);

    public static Literal Literal(this JsonCursor json) =>
        json.Numbers() is [>= (int)Relation.Equal and <= (int)Relation.Up and var relation, var a, var b]
        && (relation <= (int)Relation.Distinct || b == 0)
            ? new((Relation)relation, TermId.OfCode(a), TermId.OfCode(b))
            : throw new JsonException();

    public static Atom Atom(this JsonCursor json) =>
        json.Tuple(atom => (atom.Symbol(), atom.Terms()) is var (symbol, args) && atom.HasMore
            ? new Atom(symbol, args, atom.List(Atom), atom.List(Literal))
            : new Atom(symbol, args));

    public static Formula Formula(this JsonCursor json) => json.Tuple(formula =>
        new Formula(formula.List(Atom), formula.List(Literal), formula.HasMore ? formula.List(IntegerJson.Comparison) : []));

    public static Sequent Sequent(this JsonCursor json) =>
        json.Tuple(sequent => new Sequent(sequent.Formula(), sequent.Rest(Formula)));

    public static JsonSink Write(this JsonSink json, TermId term) => json.Number(term.Code);

    public static JsonSink Write(this JsonSink json, int[] numbers) =>
        json.List(numbers, static (sink, number) => sink.Number(number));

    public static JsonSink Write<T>(this JsonSink json, T[] terms)
        where T : struct, IOperand<T> => json.List(terms, static (sink, term) => sink.Number(term.Code));

    public static JsonSink Write(this JsonSink json, Literal literal) =>
        json.Open().Number((int)literal.Relation).Write(literal.A).Write(literal.B).Close();

    public static JsonSink Write(this JsonSink json, Atom atom)
    {
        json.Open().Number(atom.Symbol.Code).Write(atom.Args);
        return (atom.IsBare ? json : json.List(atom.Holes, Write).List(atom.Marks, Write)).Close();
    }

    public static JsonSink Write(this JsonSink json, Formula formula)
    {
        json.Open().List(formula.Atoms, Write).List(formula.Pure, Write);
        return (formula.Comparisons.Length == 0 ? json : json.List(formula.Comparisons, IntegerJson.Write)).Close();
    }

    public static JsonSink Write(this JsonSink json, Sequent sequent) => json.List(sequent.Formulas, Write);
}
