using System.Text.RegularExpressions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Layout;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>A printed proof leaves much out, and must still be a proof.</summary>
public sealed class LayoutTests
{
    private const string Measured = """
        pred list(x, n) := x = nil & n = 0 | exists y. x -> y * list(y, n - 1)
        pred path(x, y, n) := x = y & n = 0 | exists z. x -> z * path(z, y, n - 1)
        pred pairs(x) := x = nil | exists y z. x -> y * y -> z * pairs(z)
        pred tree(t, n) := t = nil & n = 0 | exists l r a b. n = a + b + 1 & t -> (l, r) * tree(l, a) * tree(r, b)
        pred rising(x, lo) := x = nil | exists y d. lo < d & x -> item(y, d) * rising(y, d)

        """;

    [Fact]
    public Task ProofsWithIntegers()
    {
        string[] claims =
        [
            "path(x, y, m) * list(y, n) |- list(x, m + n)",
            "tree(t, n) * list(x, m) |- m + n >= 0 & true",
            "pairs(x) |- exists half. list(x, 2half)",
            "rising(x, lo + 2) |- rising(x, lo)",
        ];
        return Verify(string.Join('\n', claims.Select(claim => Case.Show(new Case(Measured, $"check {claim}").Decide()))));
    }

    [Theory]
    [InlineData("x{0} -> x{1}", "path(x0, x{0}, {0})")]
    [InlineData("ls(x{0}, x{1})", "ls(x0, x{0})")]
    public void TheWorkOfALayoutGrowsWithTheProof(string atom, string whole)
    {
        long Polls(int length)
        {
            var chain = string.Join(" * ", Enumerable.Range(0, length).Select(i => string.Format(null, atom, i, i + 1)));
            var problem = new Case(Measured + Case.Lists, $"check {chain} |- {string.Format(null, whole, length)}");
            var polls = 0;
            Option<string> Count()
            {
                polls++;
                return default;
            }

            Assert.True(Assert.IsType<Verdict.Valid>(problem.Decide()).Evidence.LayOut(new() { Interrupt = Count }).IsRight);
            return polls;
        }

        Assert.InRange(Polls(800), 1, 8 * Polls(200));
    }

    [Theory]
    [InlineData("n - 1 = m", "n = m + 1")]
    [InlineData("m + k - n = 0", "n = m + k")]
    [InlineData("2m + 1 != n", "n != 2m + 1")]
    [InlineData("n + 3 = 0", "n = -3")]
    [InlineData("n >= 1", "0 < n")]
    [InlineData("n + 1 <= 0", "n < 0")]
    [InlineData("n - 5 <= 0", "n <= 5")]
    [InlineData("n + 2 >= 0", "-2 <= n")]
    [InlineData("m - n <= -1", "m < n")]
    [InlineData("m - 2 <= n", "m <= n + 2")]
    [InlineData("m <= n - 2", "m + 2 <= n")]
    public void AComparisonIsWrittenAsByHand(string written, string printed)
    {
        var verdict = Assert.IsType<Verdict.Valid>(new Case("", $"check {written} & emp |- emp").Decide());
        Assert.Equal($"{printed} & emp |- emp", verdict.Evidence.Proof.Steps[0].Goal.ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheKernelAcceptsATrimmedProof(bool hasIntegers)
    {
        var problems = hasIntegers ? IntegerGenerators.Entailments : Generators.Entailments(Family.Decidable);
        var shorter = Seeded.Count(problems, 100, problem =>
        {
            if (problem.Decide(ProverOptions.Default.Strategy, 300_000) is not Verdict.Valid { Evidence: var proof })
            {
                return false;
            }

            Gate Admitted(ProofGraph graph) => Assert.IsType<Gate>(Gate.Admit(proof.Problem, graph, new(Budget.Unlimited)).Case);
            var trimmed = Trimming.Of(Admitted(proof.Graph));
            Assert.Null(new ProofChecker(Admitted(trimmed)).Refusal(proof.Problem));
            return trimmed.Nodes.Sum(node => node.Goal.Left.Size) < proof.Graph.Nodes.Sum(node => node.Goal.Left.Size);
        });
        Assert.InRange(shorter, 5, 100);
    }

    [Fact]
    public void NoPrintedGoalWithIntegersHasACountermodel()
    {
        var proofs = Seeded.Count(IntegerGenerators.Entailments, 60, problem =>
        {
            if (problem.Decide(ProverOptions.Default.Strategy, 300_000) is not Verdict.Valid { Evidence.Proof: var proof })
            {
                return false;
            }

            var definitions = Writer.ToSl(new(problem.Document.Definitions.AddRange(proof.Auxiliary), Arr<Statement>.Empty));
            Assert.All(proof.Steps.AsEnumerable().Take(12), step =>
                Assert.IsNotType<Verdict.Invalid>(
                    new Case(definitions, $"check {step.Goal}").Decide(ProverOptions.Default.Strategy, 100_000)));
            return true;
        });
        Assert.InRange(proofs, 5, 60);
    }

    [Fact]
    public void ARepeatedGoalIsItsCompanionUnderTheSubstitution()
    {
        static string Parts(string goal) =>
            string.Join(' ', Regex.Matches(goal, @"[\w']+\([^()]*\)|\w+ -> \w+").Select(part => part.Value).Order());
        var cyclic = Seeded.Count(Generators.Entailments(Family.Decidable), 200, problem =>
        {
            var steps = problem.Decide() is Verdict.Valid valid ? valid.Evidence.Proof.Steps : Arr<ProofStep>.Empty;
            var repeats = steps.Filter(step => step.Companion.IsSome && !Regex.IsMatch($"{step.Goal}", "exists|fresh"));
            foreach (var step in repeats)
            {
                var images = step.Substitution.AsEnumerable().ToDictionary(pair => pair.Variable, pair => $"{pair.Value}");
                var companion = $"{steps[step.Companion.IfNone(0) - 1].Goal}";
                Assert.Equal(Parts($"{step.Goal}"),
                    Parts(Regex.Replace(companion, @"\w+", name => images.GetValueOrDefault(name.Value, name.Value))));
            }

            return repeats.Exists(step => !step.Substitution.IsEmpty);
        });
        Assert.InRange(cyclic, 3, 200);
    }
}
