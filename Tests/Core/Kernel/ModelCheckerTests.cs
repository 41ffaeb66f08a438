using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Ground = Cslid.Core.Kernel.Formulas.Atom<Cslid.Core.Kernel.Models.Address>;

namespace Cslid.Tests;

public sealed class ModelCheckerTests
{
    [Theory]
    [InlineData(Family.Any)]
    [InlineData(Family.Open)]
    public void ItAgreesWithBruteForce(Family family)
    {
        var countermodels = Seeded.Count(Generators.Entailments(family), 150, problem => BruteForce
                .Candidates(problem.Document.Definitions, problem.Entailment)
                .Take(25)
                .Select(model =>
                {
                    var refutes = new Oracle(problem.Document.Definitions, model).Refutes(problem.Entailment);
                    Assert.Equal(refutes, Check(problem.Problem, Interned(problem.Problem, model), null).IsRight);
                    return refutes;
                })
                .ToList()
                .Contains(true));
        Assert.InRange(countermodels, 30, 140);
    }

    /// <summary>
    /// Factoring gives the formulas holes. With few steps the first descent gives up, and the second asks the tables.
    /// </summary>
    [Theory]
    [InlineData(Family.Any)]
    [InlineData(Family.Decidable)]
    [InlineData(Family.Open)]
    public void ADescentAgreesWithTheTables(Family family)
    {
        var mixed = Seeded.Count(Generators.Entailments(family), 100, problem =>
        {
            var goal = problem.Goal;
            var refined = Core.Rules.Factor.All(goal).Concat(Core.Rules.Amalg.All(goal))
                .SelectMany(rule => rule.Premises[0].Right.Take(12));
            Formula[] formulas = [.. goal.Prepared.Problem.Written[0].Formulas, .. refined];
            var answers =
                from model in BruteForce.Candidates(problem.Document.Definitions, problem.Entailment).Take(12)
                let memory = Interned(goal.Prepared.Problem, model)
                from formula in formulas
                select ((long[])[0, 6, 300])
                    .Select(steps => goal.Context.Checker(memory).Satisfy(formula, memory.Store, steps) is null);
            return answers.Select(all => Assert.Single(all.Distinct())).Distinct().ToList().Count == 2;
        });
        Assert.InRange(mixed, 30, 100);
    }

    [Fact]
    public void DisequalitiesOnOpenExistentialsDoNotPileUp()
    {
        var problem = new Case(
            """
            pred p(a, b) := exists d. a -> (d, b) | emp | a != b & q(a, b)
            pred q(a, b) := exists d. a -> (d, b) | emp | a != b & q(a, b) | exists z. q(a, z) * p(z, b)
            """,
            "check p(x, y) * y -> (x, nil) |- (p(y, x) -* p(x, x)) * p(y, x)"
        );
        Assert.All(BruteForce.Candidates(problem.Document.Definitions, problem.Entailment).Take(25), model =>
            Assert.Equal(
                new Oracle(problem.Document.Definitions, model).Refutes(problem.Entailment),
                Check(problem.Problem, Interned(problem.Problem, model), null).IsRight
            )
        );
    }

    /// <summary>Each call takes its own cell or nothing, and one more cell is left whatever they do.</summary>
    [Fact]
    public void CallsThatCannotCoverTheHeapAreRefutedAtOnce()
    {
        var numbers = Arrays.Range(1, 30);
        var (cells, calls) = (numbers.Select(i => $"a{i} -> a{i}"), numbers.Skip(1).Select(i => $"maybe(a{i})"));
        var problem = new Case("pred maybe(x) := emp | x -> x", $"check {string.Join(" * ", cells)} |- {string.Join(" * ", calls)}");
        Assert.True(Check(problem.Problem, new(Addresses([0, .. numbers]), numbers.Convert(i => Cell(i, i))), null).IsRight);
    }

    [Fact]
    public void AListIsNotCutInEveryWay()
    {
        var (ends, numbers) = (string.Join(' ', Enumerable.Range(0, 10).Select(i => $"e{i}")), Arrays.Range(1, 40));
        var segments = string.Join(" * ", Enumerable.Range(0, 9).Select(i => $"ls(e{i}, e{i + 1})"));
        var problem = new Case(Case.Lists, $"check ls(x, y) |- exists {ends}. ls(x, e0) * {segments} * ls(e9, nil)");
        Assert.True(Check(problem.Problem, new(Addresses(0, 1, 41), numbers.Convert(i => Cell(i, i + 1))), null).IsRight);
    }

    [Fact]
    public void ALongListNeedsNoDeepStack()
    {
        const int Length = 20_000;
        var cells = (Ground[])[.. Enumerable.Range(1, Length).Select(address => Cell(address, address + 1))];
        Assert.True(
            Check(new Case(Case.Lists, "check seg(x, y) |- x -> y").Problem, new(Addresses(0, 1, Length + 1), cells), null).IsRight
        );
    }

    [Theory]
    [InlineData(new[] { 0, 0, 2 }, new[] { 0, 2 })]
    [InlineData(new[] { 0, 1, 2 }, new[] { 1, 2, 1, 2 })]
    [InlineData(new[] { 0, 1 }, new[] { 1, 2 })]
    [InlineData(new[] { 0, 1, 1 << 30 }, new[] { 1, 1 << 30 })]
    [InlineData(new[] { 2, 1, 2 }, new[] { 1, 2 })]
    public void WhatIsNoStoreAndHeapIsRefused(int[] store, int[] cells)
    {
        var problem = new Case(Case.Lists, "sat ls(x, y)").Problem;
        Assert.True(Check(problem, new(Addresses(0, 1, 2), [Cell(1, 2)]), null).IsRight);
        Assert.True(Check(problem, new(Addresses(store), [.. cells.Chunk(2).Select(Cell)]), null).IsLeft);
    }

    [Fact]
    public void ADerivationShowsOnlyWhatIsTrue()
    {
        var problem = new Case(Case.Lists, "sat ls(x, y) * ls(u, y)").Problem;
        var (step, cell) = (new Derivation.Step(Symbol.Predicate(0), Addresses(1, 2), 0, default, default), Cell(1, 2));
        var (other, otherCell) = (step with { Args = Addresses(3, 2) }, Cell(3, 2));
        bool Shows(int u, Ground[] cells, Derivation.Step[] steps, int[] roots) =>
            new Derivation(steps, roots).Shows(
                problem.Signature,
                problem.Goals[0].Left,
                new(Addresses(0, 1, 2, u), cells),
                new(Budget.Unlimited)
            );

        Assert.True(Shows(3, [cell, otherCell], [step, other], [0, 1]));
        Assert.False(Shows(1, [cell, otherCell], [step], [0, 0]), "a step with a cell is used twice");
        Assert.False(Shows(1, [cell, otherCell], [step, step], [0, 1]), "a cell is used twice");
        Assert.False(Shows(3, [cell, otherCell, Cell(4, 2)], [step, other], [0, 1]), "a cell is left over");
        Assert.False(Shows(3, [cell, otherCell], [step, other], [1, 0]), "a step is for another call");
        Assert.False(Shows(3, [cell, Cell(3, 3)], [step, other], [0, 1]), "a cell is not in the heap");
    }

    private static Either<string, CheckedModel> Check(Problem problem, Memory memory, Derivation? derivation) =>
        CheckedModel.Check(problem, new(memory, derivation, new Roots(problem.Signature, new(Budget.Unlimited)).Cost), new(
            new() { Steps = 5_000_000 }));

    private static Address[] Addresses(params int[] numbers) => numbers.Convert(number => new Address(number));

    private static Ground Cell(params int[] numbers) => new(Symbol.Tag(0), Addresses(numbers));

    internal static Memory Interned(Problem problem, Model model) =>
        new(
            Addresses([0, .. problem.Names.Skip(1).Select(name => model.Store.AsEnumerable().Single(b => b.Variable == name).Value)]),
            [.. model.Heap.Map(cell => Cell([cell.Address, .. cell.Fields]))]
        );
}
