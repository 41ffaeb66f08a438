using CsCheck;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Tests;

/// <summary>The laws of the search monad. Two searches are equal if they give the same results in the same order.</summary>
public sealed class MonadProperties
{
    private const int Cases = 300;

    private static readonly Gen<Program> Programs = ProgramsOf(depth: 3);

    [Fact]
    public void ASearchGivesWhatTheSameProgramGivesOnLists()
    {
        var branching = Seeded.Count(Programs, Cases, program =>
        {
            Assert.Equal(program.OnLists(1), Results(program.Run(1)));
            return program.OnLists(1).Length > 1;
        });
        Assert.InRange(branching, Cases / 6, Cases);
    }

    [Fact]
    public void ReturnIsTheUnitOfBind()
    {
        Law((m, _, _) => (Return(2).Bind(m), m(2)));
        Law((m, _, _) => (m(1).Bind(Return), m(1)));
    }

    [Fact]
    public void BindIsAssociative() => Law((m, f, g) => (m(1).Bind(f).Bind(g), m(1).Bind(value => f(value).Bind(g))));

    [Fact]
    public void OrIsAssociativeWithFailAsItsUnit()
    {
        Law((a, b, c) => (a(1).Or(() => b(1)).Or(() => c(1)), a(1).Or(() => b(1).Or(() => c(1)))));
        Law((m, _, _) => (Fail<int>().Or(() => m(1)), m(1)));
        Law((m, _, _) => (m(1).Or(Fail<int>), m(1)));
    }

    [Fact]
    public void FailAbsorbsBind()
    {
        Law((f, _, _) => (Fail<int>().Bind(f), Fail<int>()));
        Law((m, _, _) => (m(1).Bind(_ => Fail<int>()), Fail<int>()));
    }

    [Fact]
    public void BindDistributesOverOr() =>
        Law((a, b, f) => (a(1).Or(() => b(1)).Bind(f), a(1).Bind(f).Or(() => b(1).Bind(f))));

    [Fact]
    public void OnceCutsOnlyItsOwnChoices()
    {
        Law((m, _, _) => (m(1).Once().Once(), m(1).Once()));
        Law((m, other, _) => (Return(2).Or(() => m(1)).Once().Or(() => other(1)), Return(2).Or(() => other(1))));
    }

    [Fact]
    public void NothingIsBuiltBeforeItIsNeeded()
    {
        var evens = Choose(Enumerable.Range(1, int.MaxValue)).Where(number => number % 2 == 0);
        Assert.Equal([2], Results(evens.Or(() => throw new InvalidOperationException("It was not needed.")).Once()));
    }

    private static void Law(
        Func<Func<int, Search<int>>, Func<int, Search<int>>, Func<int, Search<int>>, (Search<int> Left, Search<int> Right)> sides) =>
        Seeded.ForAll(Gen.Select(Programs, Programs, Programs), Cases, drawn =>
        {
            var (left, right) = sides(drawn.Item1.Run, drawn.Item2.Run, drawn.Item3.Run);
            Assert.Equal(Results(left), Results(right));
        });

    /// <summary>Refusing each result makes the search give the next.</summary>
    private static List<int> Results(Search<int> search)
    {
        var results = new List<int>();
        var refusing = search.Bind(result =>
        {
            results.Add(result);
            return Fail<int>();
        });
        Assert.Null(refusing.Computation.Run(new SearchState(new(Budget.Unlimited))));
        return results;
    }

    private static Gen<Program> ProgramsOf(int depth)
    {
        var choices = Gen.Int[0, 4].Array[0, 3].Select(steps => new Program(
            $"Choose(x + [{string.Join(", ", steps)}])",
            x => Choose(steps.Select(step => x + step)),
            x => [.. steps.Select(step => x + step)]));
        if (depth == 0)
        {
            return choices;
        }

        var parts = ProgramsOf(depth - 1);
        return Gen.OneOf(
            choices,
            parts.Select(a => new Program(
                $"{a}.Select(3x)", x => a.Run(x).Select(y => 3 * y), x => [.. a.OnLists(x).Select(y => 3 * y)])),
            parts.Select(a => new Program(
                $"{a}.Where(odd)", x => a.Run(x).Where(int.IsOddInteger), x => [.. a.OnLists(x).Where(int.IsOddInteger)])),
            parts.Select(a => new Program($"{a}.Once()", x => a.Run(x).Once(), x => [.. a.OnLists(x).Take(1)])),
            parts.Select(parts, (a, b) => new Program(
                $"{a}.Or({b})", x => a.Run(x).Or(() => b.Run(x)), x => [.. a.OnLists(x), .. b.OnLists(x)])),
            parts.Select(parts, (a, b) => new Program(
                $"{a}.Bind({b})", x => a.Run(x).Bind(b.Run), x => [.. a.OnLists(x).SelectMany(b.OnLists)])));
    }

    /// <summary>A function from a number to a search, and the same on lists.</summary>
    private sealed record Program(string Text, Func<int, Search<int>> Run, Func<int, int[]> OnLists)
    {
        public override string ToString() => Text;
    }
}
