using System.Numerics;
using CsCheck;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>Random well-sorted documents with integers.</summary>
/// <param name="numbers">The names of the integer variables, of which the first is bound.</param>
/// <param name="tag">That of the cells.</param>
internal sealed class IntegerDocuments(string[] numbers, Option<string> tag)
{
    private static readonly Gen<BigInteger> Constant = Documents.OneOf<BigInteger>([0, 1, -1, 2, -3, BigInteger.Pow(-10, 31)]);

    public Gen<Document> Any => Gen.Select(Heap(), Heap(), Heap(), (clause, left, right) => new Document(
        new([new Definition("P", ["x", .. numbers[1..]], [clause])]),
        new([new Statement("q", new Entailment([left], [right]), Option<Expectation>.None, false, Documents.Nowhere)])));

    private Gen<SymbolicHeap> Heap() => Gen.Select(
        Gen.Select(Gen.Int[0, 3], Number(2), Number(2), Constraint (kind, a, b) => kind switch
        {
            0 => new Equal(a, b),
            1 => new Distinct(a, b),
            2 => new Less(a, b),
            _ => new AtMost(a, b),
        }).Array[0, 2],
        Number(2),
        Number(1).Array[numbers.Length - 1],
        (constraints, field, arguments) => new SymbolicHeap(
            numbers[..1],
            constraints,
            [new PointsTo("x", tag, [field]), new Call("P", ["x", .. arguments])]));

    private Gen<Term> Number(int depth) => depth == 0
        ? Gen.OneOf(Documents.OneOf(numbers).Select(Term.Variable), Constant.Select(Term.Number))
        : Gen.Select(Gen.Int[0, 4], Number(depth - 1), Number(depth - 1), Constant, (kind, a, b, factor) => kind switch
        {
            0 => a.Plus(b),
            1 => a.Times(factor),
            2 => Term.Min(a, numbers[0]),
            3 => Term.Max(numbers[1], b),
            _ => a,
        });
}
