using System.Numerics;
using Cslid.Core.Arithmetic;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Search.Integers;

/// <summary>
/// Gathers one calculation: names for terms, and consequences of the antecedent. Their refutations are looked for only once
/// the premise is proved. It is always some function's local.
/// </summary>
internal sealed class Calculator(Situation situation)
{
    private static readonly Refutation Pending = new([]);

    private readonly List<Calculation> steps = [];
    private readonly List<Comparison> comparisons = [];
    private readonly List<Literal> literals = [];
    private readonly Dictionary<(Linear, BigInteger), TermId> names = [];
    private int next = situation.FirstFresh;

    /// <summary>Closes a goal whose comparisons contradict each other.</summary>
    public static Proved Contradiction(Situation situation)
    {
        var calculator = new Calculator(situation);
        calculator.steps.Add(new Calculation.Derive(Comparison.False, Pending));
        return Proved.By(situation.Goal.Sequent, [], calculator.Finish());
    }

    /// <summary>A variable that equals the term.</summary>
    public TermId Name(Linear term) => term is { Parts: [(var only, { IsOne: true })], Constant.IsZero: true } ? only : Name(term, 1);

    /// <summary>A variable that equals the quotient, rounded down.</summary>
    public TermId Name(Linear dividend, BigInteger divisor)
    {
        if (!names.TryGetValue((dividend, divisor), out var name))
        {
            var let = new Calculation.Let(names[(dividend, divisor)] = name = TermId.Free(next++), dividend, divisor);
            steps.Add(let);
            comparisons.AddRange(IntegerRules.Defining(let));
        }

        return name;
    }

    public void Derive(Comparison comparison)
    {
        if (!comparisons.Contains(comparison) && !situation.Facts.Contains(comparison))
        {
            steps.Add(new Calculation.Derive(comparison, Pending));
            comparisons.Add(comparison);
        }
    }

    public void Relate(Literal literal)
    {
        if (!literals.Contains(literal) && !situation.Facts.Entails(literal))
        {
            steps.Add(new Calculation.Relate(literal, Pending));
            literals.Add(literal);
        }
    }

    public Search<Outcome> Then(Continuation next) =>
        steps.Count == 0
            ? next(situation)
            : next(situation.With(situation.Goal.Sequent.WithLeft(situation.Left.And([.. literals]).And([.. comparisons]))))
                .Bind(outcome => Return(outcome is Proved proved ? Proved.By(situation.Goal.Sequent, proved.Used, Finish(), proved) : outcome));

    /// <summary>A step that does not follow is a fault of the search. It keeps its empty refutation, and the kernel reports it.</summary>
    private Inference.Calculate Finish()
    {
        var known = IntegerRules.Hypotheses(situation.Left);
        Refutation Refute(Comparison fact)
        {
            var solution = Solver.Solve([.. known, fact.Negation], situation.Meter);
            known.Add(fact);
            return solution is Solution.Refuted(var refutation) ? refutation : Pending;
        }

        Calculation Justified(Calculation step)
        {
            known.AddRange(step is Calculation.Let let ? IntegerRules.Defining(let) : []);
            return step switch
            {
                Calculation.Derive derive => derive with { Refutation = Refute(derive.Comparison) },
                Calculation.Relate relate => relate with { Refutation = Refute(IntegerRules.AsComparison(relate.Literal)) },
                _ => step,
            };
        }

        return new([.. steps.Select(Justified)]);
    }
}
