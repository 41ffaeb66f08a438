using System.Numerics;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Rules;

/// <summary>
/// Gathers one calculation: names for terms, and consequences of the antecedent. Their refutations are looked for only once
/// the premise is proved. It is always some function's local.
/// </summary>
internal sealed class ArithmeticStep(Situation situation)
{
    private static readonly Refutation Pending = new([]);

    private readonly List<Calculation> steps = [];
    private readonly OrderedDictionary<Comparison, bool> comparisons = [];
    private readonly OrderedDictionary<Literal, bool> literals = [];
    private readonly Dictionary<(Linear, BigInteger), TermId> names = [];
    private int next = situation.FirstFresh;
    private LocalFactStore? store;
    private int justified;
    private bool isSound = true;

    /// <summary>Closes a goal whose comparisons contradict each other.</summary>
    public static Proved Contradiction(Situation situation)
    {
        var step = new ArithmeticStep(situation);
        step.steps.Add(new Calculation.Derive(Comparison.False, Pending));
        return Proved.By(situation.Goal.Sequent, [], step.Finish());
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
            Array.ForEach(IntegerRules.Defining(let), comparison => comparisons.TryAdd(comparison, true));
        }

        return name;
    }

    public void Derive(Comparison comparison)
    {
        if (!situation.Facts.Contains(comparison) && comparisons.TryAdd(comparison, true))
        {
            steps.Add(new Calculation.Derive(comparison, Pending));
        }
    }

    public void Relate(Literal literal)
    {
        if (!situation.Facts.Entails(literal) && literals.TryAdd(literal, true))
        {
            steps.Add(new Calculation.Relate(literal, Pending));
        }
    }

    public Search<Outcome> Then(Continuation next) =>
        steps.Count == 0
            ? next(situation)
            : next(situation.With(situation.Goal.Sequent.WithLeft(situation.Left.And([.. literals.Keys]).And([.. comparisons.Keys]))))
                .Bind(outcome =>
                    Return(outcome is Proved proved ? Proved.By(situation.Goal.Sequent, proved.Used, Finish(), proved) : outcome));

    /// <summary>The facts that are nearest to some variables, as far as <see cref="IsSound"/> has come.</summary>
    public List<Comparison> Near(TermId[] variables, int count) => store?.Near(variables, count) ?? [];

    /// <summary>Looks for the refutations of the steps so far, and tells whether each has one.</summary>
    public bool IsSound()
    {
        if (store is null)
        {
            (store = new(situation.Meter)).Add(IntegerRules.Hypotheses(situation.Left));
        }

        Refutation Refute(Comparison fact)
        {
            var refutation = store.Prove(fact);
            store.Add([fact]);
            isSound &= refutation is not null;
            return refutation ?? Pending;
        }

        for (; isSound && justified < steps.Count; justified++)
        {
            store.Add(steps[justified] is Calculation.Let let ? IntegerRules.Defining(let) : []);
            steps[justified] = steps[justified] switch
            {
                Calculation.Derive derive => derive with { Refutation = Refute(derive.Comparison) },
                Calculation.Relate relate => relate with { Refutation = Refute(Comparison.From(relate.Literal)) },
                var other => other,
            };
        }

        return isSound;
    }

    /// <summary>
    /// A step that does not follow is a fault of the search. It keeps its empty refutation, and the kernel reports it.
    /// </summary>
    private Inference.Calculate Finish()
    {
        _ = IsSound();
        return new([.. steps]);
    }
}
