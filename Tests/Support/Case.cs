using System.Text;
using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>Definitions and one statement, in <c>.sl</c> syntax.</summary>
internal sealed class Case
{
    public const string Lists = """
        pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
        pred seg(x, y) := x = y | exists z. x != y & x -> z * seg(z, y)

        """;

    public const string Measured = """
        pred list(x, y, n) := x = y & n = 0 | exists z. x -> z * list(z, y, n - 1)
        pred even(x, n) := x = nil & n = 0 | exists y z. x -> y * y -> z * even(z, n - 2)

        """;

    private readonly string text;

    public Case(string definitions, string statement)
    {
        text = $"{definitions}\n{statement}";
        Document = Reader.Parse(text, Language.Sl).IfLeft(error => throw new ArgumentException(error.ToString()));
        Theory = Theory.Prepare(Document.Definitions).IfLeft(error => throw new ArgumentException(error));
    }

    public Document Document { get; }

    public Theory Theory { get; }

    public Query Query => Document.Statements[^1].Query;

    public Entailment Entailment => Query as Entailment ?? new(((Satisfiable)Query).Formula, []);

    public Goal Goal
    {
        get
        {
            var whole = Whole;
            if (whole.Problem.HasIntegers)
            {
                return Goal.Of(whole, new(Budget.Unlimited))[0];
            }

            return new(whole, whole.Analysis.Context(whole.Analysis.Written.Symbols, new(Budget.Unlimited)), whole.Problem.Goals[0]);
        }
    }

    /// <summary>The query on all the definitions, whether it reaches them or not.</summary>
    public PreparedQuery Whole =>
        Theory.Inquire(Query.AsWritten, Theory.All, new(Budget.Unlimited)).IfLeft(error => throw new ArgumentException(error));

    public Problem Problem => Whole.Problem;

    /// <summary>The lemmas are the statements before the last.</summary>
    public ProverOptions Options =>
        new()
        {
            Budget = new() { Steps = 30_000_000 },
            Lemmas =
            [
                .. Document.Statements.AsEnumerable().SkipLast(1).Select(lemma => new Lemma(lemma.Name, (Entailment)lemma.Query)),
            ],
        };

    public static string Show(Verdict verdict)
    {
        var text = new StringBuilder().Append(verdict).Append('\n');
        if (verdict is Verdict.Contradictory(var contradiction))
        {
            return $"{text}  denied {contradiction}\n";
        }

        if (verdict is Verdict.Valid { Missing.Case: MissingPart missing })
        {
            text.Append("  missing ").Append(missing).Append('\n');
        }

        if (verdict is Verdict.Valid { Frame.Case: Frame frame })
        {
            text.Append(frame.IsExact ? "  exact frame " : "  frame ").Append(frame).Append('\n');
        }

        var proof = ((verdict as Verdict.Valid)?.Evidence ?? (verdict as Verdict.Unsat)?.Evidence)?.Proof;
        var model = ((verdict as Verdict.Invalid)?.Evidence ?? (verdict as Verdict.Sat)?.Evidence)?.Model;
        IEnumerable<string> lines =
            proof is not null
                ?
                [
                    .. proof.Auxiliary.Map(d => d.ToString()),
                    .. proof.Steps.Map(s =>
                        $"{s.Number}. [{s.Rule}{string.Concat(s.Premises.AddRange(s.Companion).AddRange(s.Invariants).Map(p => $" {p}"))}] {s.Goal}"
                        + string.Concat(s.Substitution.Map(pair => $"; {pair.Variable} := {pair.Value}"))
                        + string.Concat(s.Equalities.Map(equality => $"; {equality}"))
                    ),
                ]
            : model is not null
                ?
                [
                    string.Join(", ", model.Store.Map(b => $"{b.Variable} = {ValueOf(b)}").AsEnumerable()),
                    .. model.Heap.Map(c => $"{c.Address} -> {c.Tag.IfNone("")}({string.Join(", ", c.Fields.AsEnumerable())})"),
                ]
            : [((Verdict.Unknown)verdict).Reason];
        return text.AppendJoin("", lines.Select(line => $"  {line}\n")).ToString();
    }

    private static string ValueOf(Binding binding) => binding.Bag.IsSome ? $"{Host.ModelValue.Of(binding)}" : $"{binding.Value}";

    public Verdict Decide() => Prover.Decide(Theory, Query, Options).Verdict;

    public Verdict Decide(Tactic strategy, long steps = 30_000_000) =>
        Prover
            .Decide(
                Theory,
                Query,
                Options with
                {
                    Strategy = strategy,
                    IntegerStrategy = strategy,
                    Budget = new() { Steps = steps },
                }
            )
            .Verdict;

    public Verdict Decide(SearchLimits limits, long steps)
    {
        var theory = Theory.Prepare(Document.Definitions, limits).IfLeft(error => throw new ArgumentException(error));
        return Prover.Decide(theory, Query, Options with { Budget = new() { Steps = steps } }).Verdict;
    }

    public override string ToString() => text;
}
