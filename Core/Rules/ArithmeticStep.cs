using System.Numerics;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Rules;

/// <summary>
/// (Arith): adds to the antecedent names for terms, and what follows from it by arithmetic.
/// <code>
///   z = ⌊t / k⌋ ∧ c ∧ F ⊢ G
///   ───────────────────────   z fresh, and c follows from that and from F
///            F ⊢ G
/// </code>
/// This is a mutable builder of one such step. Refutations are looked for only once the subgoal is proved.
/// </summary>
internal sealed class ArithmeticStep(Goal goal)
{
    private static readonly Refutation Pending = new([]);

    private readonly List<Calculation> steps = [];
    private readonly OrderedDictionary<Comparison, bool> comparisons = [];
    private readonly OrderedDictionary<Literal, bool> literals = [];
    private readonly Dictionary<(Linear, BigInteger), TermId> names = [];
    private int next = goal.FirstFresh;
    private LocalFactStore? store;
    private int justified;
    private bool isSound = true;

    /// <summary>The rule for one comparison, if it follows and is not there yet.</summary>
    public static IEnumerable<Alternative> Deriving(Goal goal, Comparison comparison)
    {
        if (!comparison.IsFalse && !goal.Facts.Contains(comparison) && goal.Antecedent.Entails(comparison))
        {
            var step = new ArithmeticStep(goal);
            step.Derive(comparison);
            yield return step.ToAlternative();
        }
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
        if ((comparison.IsFalse || !goal.Facts.Contains(comparison)) && comparisons.TryAdd(comparison, true))
        {
            steps.Add(new Calculation.Derive(comparison, Pending));
        }
    }

    public void Relate(Literal literal)
    {
        if (!goal.Facts.Entails(literal) && literals.TryAdd(literal, true))
        {
            steps.Add(new Calculation.Relate(literal, Pending));
        }
    }

    public Alternative ToAlternative() =>
        steps.Count == 0
            ? Alternative.Identity(goal)
            : new(
                [goal.WithLeft(goal.Left.And([.. literals.Keys]).And([.. comparisons.Keys]))],
                proofs => Proved.By(goal.Sequent, proofs[0].Used, ToInference(), proofs));

    /// <summary>A step that does not follow is a fault of the search. It keeps its empty refutation, and the kernel reports it.</summary>
    public Inference.Calculate ToInference()
    {
        _ = IsSound();
        return new([.. steps]);
    }

    /// <summary>The facts that are nearest to some variables, as far as <see cref="IsSound"/> has come.</summary>
    public List<Comparison> Near(TermId[] variables, int count) => store?.Near(variables, count) ?? [];

    /// <summary>Looks for the refutations of the steps so far, and tells whether each has one.</summary>
    public bool IsSound()
    {
        if (store is null)
        {
            (store = new(goal.Meter)).Add(IntegerRules.Hypotheses(goal.Left));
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
}
