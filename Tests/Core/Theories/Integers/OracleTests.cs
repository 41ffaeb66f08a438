using System.Diagnostics;
using System.Numerics;
using CsCheck;
using Cslid.Core.Theories.Integers;
using static Cslid.Tests.Arithmetic.Systems;

namespace Cslid.Tests.Arithmetic;

/// <summary>
/// Compares the arithmetic with z3 on unbounded systems, which brute force cannot decide. <c>.ci/arithmetic</c> runs it.
/// </summary>
public class OracleTests
{
    private const int MostVariables = 24;
    private static readonly string? Z3 = Environment.GetEnvironmentVariable("CSLID_Z3");

    [OracleTheory]
    [InlineData(20, 1, 5, 30, 1500)]
    [InlineData(6, 5, 12, 16, 1500)]
    [InlineData(4, 1000, 1_000_000, 10, 1000)]
    [InlineData(3, 1_000_000_000, 1_000_000_000, 7, 400)]
    public void VerdictsAgree(int variables, int factor, int constant, int most, int count) =>
        CompareVerdicts(Conjunctions(Terms(variables, factor, constant), most / 3, most), count);

    [OracleTheory]
    [InlineData(3, 9, 20, 500)]
    [InlineData(4, 30, 1_000_000, 200)]
    public void VerdictsAgreeOnThinPolyhedra(int variables, int factor, int constant, int count) =>
        CompareVerdicts(SolverTests.Slabs(variables, factor, constant), count);

    [OracleTheory]
    [InlineData(1)]
    [InlineData(4)]
    public void ProjectionsAreSound(int factor)
    {
        var questions = new List<(string, bool)>();
        Seeded.ForAll(Conjunctions(Terms(6, factor, 20), 2, 7), 400, system =>
        {
            if (Solver.Satisfy(system.Comparisons, Unlimited) is not { } model)
            {
                return;
            }

            static bool IsEliminated(TermId variable) => !Variables(3).Contains(variable);
            var names = 6;
            var (quotients, guard, witnesses) =
                Projection.Around(system.Comparisons, IsEliminated, model, () => Variable(names++), Unlimited);
            var solved =
                system.Comparisons.Select(each => each.Substitute(term => witnesses.GetValueOrDefault(term) ?? Linear.Of(term)));
            var defined = quotients.Select(each => $"(= {Name(each.Name)} (div {Write(each.Dividend)} {each.Divisor}))");
            questions.Add(($"(and {string.Join(" ", defined)} {Write(guard)} (not {Write(solved)}))", false));
            var shadow = Projection.Shadow(system.Comparisons, IsEliminated, Unlimited);
            questions.Add(($"(and {Write(system.Comparisons)} (not {Write(shadow)}))", false));
        });
        Assert.InRange(questions.Count, 400, 800);
        Ask(questions);
    }

    private static void CompareVerdicts(Gen<Conjunction> systems, int count)
    {
        var questions = new List<(string, bool IsSatisfiable)>();
        Seeded.ForAll(systems, count, system => questions.Add((Write(system.Comparisons), IsSatisfiable(system.Comparisons))));
        Assert.InRange(questions.Count(question => question.IsSatisfiable), count / 10, count * 9 / 10);
        Ask(questions);
    }

    /// <summary>
    /// z3 gets a tenth of a second for each formula. It gives up on some with large factors, but must settle most.
    /// </summary>
    private static void Ask(List<(string Formula, bool IsSatisfiable)> questions)
    {
        var script = Path.GetTempFileName();
        try
        {
            var declarations = Variables(MostVariables).Select(variable => $"(declare-const {Name(variable)} Int)");
            var checks = questions.Select(each => $"(push) (assert {each.Formula}) (check-sat-using (try-for smt 100)) (pop)");
            File.WriteAllLines(script, [.. declarations, .. checks]);
            using var process =
                Process.Start(new ProcessStartInfo(Z3!, ["-smt2", "-T:50", script]) { RedirectStandardOutput = true })!;
            var answers = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.Equal(questions.Count, answers.Length);
            var settled =
                questions.Zip(answers, (question, answer) => (question, answer)).Where(pair => pair.answer != "unknown").ToList();
            Assert.DoesNotContain(settled, pair => pair.answer != (pair.question.IsSatisfiable ? "sat" : "unsat"));
            Assert.InRange(settled.Count, questions.Count * 2 / 3, questions.Count);
        }
        finally
        {
            File.Delete(script);
        }
    }

    private static string Name(TermId variable) => $"v{variable.Code}";

    private static string Write(BigInteger number) => number.Sign < 0 ? $"(- {-number})" : $"{number}";

    private static string Write(Linear term) =>
        $"(+ 0 {Write(term.Constant)}{string.Concat(term.Parts.Select(part => $" (* {Write(part.Factor)} {Name(part.Term)})"))})";

    private static string Write(IEnumerable<Comparison> system) => $"(and true {string.Join(" ", system.Select(Write))})";

    private static string Write(Comparison comparison) =>
        $"({comparison.Sign switch { Sign.Zero => "=", Sign.NonZero => "distinct", _ => ">=" }} {Write(comparison.Linear)} 0)";

    private sealed class OracleTheoryAttribute : TheoryAttribute
    {
        public OracleTheoryAttribute() => Skip = string.IsNullOrEmpty(Z3) ? "Set CSLID_Z3 to the path of z3." : null;
    }
}
