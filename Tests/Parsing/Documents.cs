using CsCheck;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>Random well-formed documents.</summary>
/// <param name="free">The names of free variables and parameters, of which there are at least two.</param>
/// <param name="bound">The names of bound variables.</param>
/// <param name="symbols">The names of predicates and tags.</param>
/// <param name="isExtended">Whether queries have wands, down, up and fresh.</param>
internal sealed class Documents(string[] free, string[] bound, string[] symbols, bool isExtended)
{
    public static SourcePosition Nowhere { get; } = new("", 1, 1);

    /// <summary>Names that are keywords, or no identifiers, in one language or another.</summary>
    public static Documents Awkward(bool isExtended) => new(
        ["x", "nil", "a b", "exists", "", "`\\", "_", "1", "sep", "|x|", "é\n", "pred"],
        ["z'1", "fresh", "emp", "let"],
        ["P", "down", "x", "a|b", "and", "cell"],
        isExtended);

    /// <summary>Names and cells that SMT-LIB keeps as they are.</summary>
    public static Documents Plain { get; } = new(["x", "y", "w2"], ["u", "v"], ["P", "Q"], isExtended: false);

    public Gen<Document> Any => Gen.Select(
        Clauses().Array[symbols.Length],
        Statement().Array[1, 3],
        (bodies, statements) => new Document(
            new(symbols.Zip(bodies, (name, clauses) => new Definition(name, free[..2], clauses))),
            new(statements.Select((statement, i) => statement with { Name = free[i] }))));

    public static Gen<T> OneOf<T>(T[] items) => Gen.Int[0, items.Length - 1].Select(i => items[i]);

    private static Gen<Arr<T>> Several<T>(Gen<T> item, int least, int most) =>
        item.Array[least, most].Select(items => new Arr<T>(items));

    private Gen<Arr<SymbolicHeap>> Clauses() => Several(Heap(free[..2], extended: false, mayBeFresh: false), 0, 2);

    private Gen<Statement> Statement() => Gen.Select(
        Several(Heap(free, isExtended, mayBeFresh: false), 0, 2),
        Several(Heap(free, isExtended, mayBeFresh: isExtended), 0, 2),
        Gen.Int[0, 2],
        Gen.Bool,
        (left, right, kind, yes) => kind == 0
            ? new Statement("", new Satisfiable(left), yes ? Expectation.Sat : Option<Expectation>.None, false, Nowhere)
            : new Statement("", new Entailment(left, right), yes ? Expectation.Valid : Expectation.Invalid, kind == 2, Nowhere));

    private Gen<SymbolicHeap> Heap(string[] outer, bool extended, bool mayBeFresh) =>
        from count in Gen.Int[0, bound.Length]
        from fresh in Gen.Int[0, mayBeFresh ? count : 0]
        let term = OneOf([Term.Nil, .. outer.Concat(bound[..count]).Select(Term.Variable)])
        from constraints in Several(Constraint(term, extended), 0, 2)
        from atoms in Several(Atom(term, extended), 0, 3)
        select new SymbolicHeap(bound[fresh..count], constraints, atoms).WithFresh(bound[..fresh]);

    private static Gen<Constraint> Constraint(Gen<Term> term, bool extended) =>
        Gen.Select(Gen.Int[0, extended ? 3 : 1], term, term, Constraint (kind, a, b) => kind switch
        {
            0 => new Equal(a, b),
            1 => new Distinct(a, b),
            2 => new Down(a),
            _ => new Up(a),
        });

    private Gen<SpatialAtom> Atom(Gen<Term> term, bool extended)
    {
        var call = Gen.Select(OneOf(symbols), Several(term, 2, 2), (name, arguments) => new Call(name, arguments));
        var cell = Gen.Select(term, Several(term, 0, 2), Gen.Int[-1, symbols.Length - 1], SpatialAtom (root, fields, tag) =>
            new PointsTo(root, this == Plain ? $"node{fields.Count}" : tag < 0 ? Option<string>.None : symbols[tag], fields));
        var wand = Gen.Select(Several(call, 1, 2), call, Gen.Bool, SpatialAtom (holes, head, empty) => new Wand(holes, head, empty));
        var plain = Gen.OneOf(cell, call.Select(SpatialAtom (c) => c));
        return !extended ? plain : Gen.Select(
            Gen.OneOf(plain, wand),
            Several(term, 0, 2),
            Several(term, 0, 1),
            (atom, inside, outside) => atom with { Inside = inside, Outside = outside });
    }
}
