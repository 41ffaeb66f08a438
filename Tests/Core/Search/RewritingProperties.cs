using CsCheck;

namespace Cslid.Tests;

/// <summary>A query that is solved stays solved when it is written in another way.</summary>
public sealed class RewritingProperties
{
    private const long FirstSteps = 150_000;
    private const long RewrittenSteps = 6_000_000;

    private static readonly Dictionary<string, Func<Problem, Problem>> ByName = new()
    {
        ["copy a parameter"] = problem =>
            problem.MapDefinitions(definition => definition.Clauses.Map(clause => Copying(definition, clause))),
        ["add a dead clause"] = problem => problem.MapDefinitions(definition => definition.Clauses.Insert(0, Dead(definition))),
        ["star a cell"] = problem => problem.Starred(new PointsTo("spot", "other", ["spare"])),
        ["star a call"] = problem => problem.Adding(Chain).Starred(new Call("chain", ["spot"])),
        ["star true"] = problem => problem.Starred(new AnyHeap()),
        ["wrap the calls"] = Wrapped,
        ["reorder"] = problem => problem.MapDefinitions(definition => definition.Clauses.Reverse().Map(Reversed)).MapQuery(Reversed),
    };

    private static Definition Chain =>
        new("chain", ["x"],
            [new([], [new Equal("x", Term.Nil)], []), new(["y"], [], [new PointsTo("x", "other", ["y"]), new Call("chain", ["y"])])]);

    public static TheoryData<string> All => [.. ByName.Keys];

    [Theory]
    [MemberData(nameof(All))]
    public void WithIntegers(string rewriting) => Check(rewriting, IntegerGenerators.Entailments, 40);

    [Theory]
    [MemberData(nameof(All))]
    public void OnShapes(string rewriting) => Check(rewriting, Generators.Entailments(Family.Decidable), 40);

    /// <summary>
    /// Beside <c>true</c> an invalid entailment may hold, so there only a valid one counts. A star makes each ↓ a mark on an atom, which
    /// <c>true</c> cannot carry on the right.
    /// </summary>
    private static void Check(string rewriting, Gen<Case> cases, int count)
    {
        var valid = Seeded.Count(cases, count, original =>
        {
            var before = original.Decide(Strategies.Default, FirstSteps);
            var marksTrue = original.Entailment.Succedent.Exists(heap =>
                heap.Constraints.Exists(one => one is Down or Up)
                    && (rewriting == "star true" || heap.Atoms.Exists(atom => atom is AnyHeap)));
            if (before is Verdict.Unknown || marksTrue || (before is Verdict.Invalid && rewriting == "star true"))
            {
                return false;
            }

            var rewritten = ByName[rewriting](new([.. original.Document.Definitions], original.Entailment));
            var theory = Theory.Prepare(rewritten.Definitions).IfLeft(error => throw new ArgumentException(error));
            var after = Prover.Decide(theory, rewritten.Query, new() { Budget = new() { Steps = RewrittenSteps } }).Verdict;
            Assert.True(before.ToString() == after.ToString(), $"{before} became {Case.Show(after)}{rewritten}");
            return before is Verdict.Valid;
        });
        Assert.InRange(valid, 4, count);
    }

    /// <summary>Each parameter that the clause passes on to a call goes through an existential.</summary>
    private static SymbolicHeap Copying(Definition definition, SymbolicHeap clause)
    {
        var passed = definition.Parameters.Filter(name => clause.Atoms.Exists(atom => atom is Call call && call.Arguments.Contains(name)));
        Term Copy(Term term) => passed.Exists(name => term == name) ? $"{term.Name}'copy" : term;
        return new(
            clause.Exists.AddRange(passed.Map(name => $"{name}'copy")),
            clause.Constraints.AddRange(passed.Map(name => (Constraint)new Equal(Copy(name), name))),
            clause.Atoms.Map(atom => atom is Call call ? new Call(call.Predicate, call.Arguments.Map(Copy)) : atom));
    }

    /// <summary>A recursive clause that has no root, and no model.</summary>
    private static SymbolicHeap Dead(Definition definition) =>
        new(
            ["here"],
            [new Equal("here", Term.Nil)],
            [new PointsTo("here", "other", [Term.Nil]), new Call(definition.Name, definition.Parameters.Map(Term.Variable))]);

    private static SymbolicHeap Reversed(SymbolicHeap heap) =>
        new SymbolicHeap(heap.Exists, heap.Constraints.Reverse(), heap.Atoms.Reverse()) { Fresh = heap.Fresh };

    private static Problem Wrapped(Problem problem)
    {
        static Definition Wrapper(Definition inner) =>
            new($"{inner.Name}'wrapper", inner.Parameters, [SymbolicHeap.Of(new Call(inner.Name, inner.Parameters.Map(Term.Variable)))]);
        static SpatialAtom Wrap(SpatialAtom atom) =>
            atom is Call call
                ? new Call($"{call.Predicate}'wrapper", call.Arguments) { Inside = call.Inside, Outside = call.Outside }
                : atom;
        return problem.Adding([.. problem.Definitions.Select(Wrapper)])
            .MapQuery(heap => new(heap.Exists, heap.Constraints, heap.Atoms.Map(Wrap)) { Fresh = heap.Fresh });
    }

    private sealed record Problem(Definition[] Definitions, Entailment Query)
    {
        public Problem Adding(params Definition[] more) => this with { Definitions = [.. Definitions, .. more] };

        public Problem MapDefinitions(Func<Definition, Arr<SymbolicHeap>> clauses) =>
            this with { Definitions = [.. Definitions.Select(one => new Definition(one.Name, one.Parameters, clauses(one)))] };

        public Problem MapQuery(Func<SymbolicHeap, SymbolicHeap> change) =>
            this with { Query = new(Query.Antecedent.Map(change), Query.Succedent.Map(change)) };

        public Problem Starred(SpatialAtom atom) =>
            this with
            {
                Query = new(Heaps.Star(Query.Antecedent, [SymbolicHeap.Of(atom)]), Heaps.Star(Query.Succedent, [SymbolicHeap.Of(atom)])),
            };

        public override string ToString() => $"{string.Join('\n', Definitions.AsEnumerable())}\ncheck {Query}";
    }
}
