using Cslid.Core.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Matchers;

/// <summary>What a fold asks of the integers, and the best values for those that it leaves open.</summary>
internal static class FoldArithmetic
{
    /// <summary>The conditions with these variables projected away. Most of them have an equation, and need no solver.</summary>
    public static Comparison[] Without(this PartialFold fold, Func<TermId, bool> isHidden)
    {
        var others = new UnitEquations().SolveAll(fold.Arithmetic(), isHidden).ToLookup(one => one.Linear.Terms.Any(isHidden));
        return [.. others[false], .. others[true].Any()
            ? Projection.Shadow([.. others[true]], isHidden, fold.Antecedent.Context.Meter)
            : []];
    }

    /// <summary>The conditions on free integers that the antecedent does not settle.</summary>
    public static Comparison[] OpenGuards(this PartialFold fold) =>
        fold.Without(term => term.IsBound).Keep(guard => !fold.Antecedent.Entails(guard));

    /// <summary>Those of the guards that the antecedent's conditions and the invariants of its calls do not settle either.</summary>
    public static Comparison[] BeyondInvariants(this Antecedent antecedent, Comparison[] guards) =>
        guards.Keep(guard => antecedent.AllowsWithInvariants(guard.Negation));

    /// <summary>Those of the guards that the antecedent's conditions do not settle either.</summary>
    public static Comparison[] BeyondConditions(this Antecedent antecedent, Comparison[] guards) =>
        antecedent.Conditions.Length == 0 ? guards : guards.Keep(guard => antecedent.AllowsWithConditions([guard.Negation]));

    /// <summary>
    /// The fold in which each open bound of these calls makes its call as strong as it can be, as the highest lower bound does, or else
    /// as weak. If that depends on a comparison which the antecedent leaves open, it comes as the tie.
    /// </summary>
    public static (PartialFold Fold, Comparison? Tie) Tightest(this PartialFold fold, IEnumerable<Atom> calls, bool isStrongest = true)
    {
        var antecedent = fold.Antecedent;
        foreach (var (call, at) in calls.SelectMany(call => Arrays.Range(0, call.Args.Length), (call, at) => (call, at)))
        {
            var variable = fold.Resolve(call.Args[at]);
            var direction = variable.IsBound ? antecedent.Context.Direction(call, at) * (isStrongest ? 1 : -1) : 0;
            var limits = direction == 0 ? [] : Limits(fold, variable, direction);
            Comparison IsWithin(Linear one, Linear other) => Comparison.AtMost(direction * one, direction * other);
            if (Array.Find(limits, one => limits.All(other => antecedent.Entails(IsWithin(one, other)))) is { } tightest)
            {
                var tight = fold.And([Comparison.Equal(Linear.Of(variable), tightest)]);
                fold = tight.OpenGuards().Length <= fold.OpenGuards().Length ? tight : fold;
            }
            else if (limits.SelectMany(_ => limits, IsWithin).FirstOrDefault(tie => IsUndecided(antecedent, tie)) is { } tie)
            {
                return (fold, tie);
            }
        }

        return (fold, null);
    }

    /// <summary>The equations on the atoms' integers that hold if both lists describe the same cells.</summary>
    public static Comparison[] SameCells(this SearchContext context, Atom[] these, Atom[] those)
    {
        var first = new Formula([.. these, .. those], []).BoundCount;
        var unused = first;
        bool IsCount(TermId term) => term.IsBound && term.BoundIndex >= first;
        var equations = context.Balance(these, those, () => TermId.Existential(unused++)).Where(one => one.Sign == Sign.Zero);
        return new UnitEquations().SolveAll(equations, IsCount).Keep(one => !one.Linear.Terms.Any(IsCount));
    }

    private static bool IsUndecided(Antecedent antecedent, Comparison one) => antecedent.Allows([one]) && antecedent.Allows([one.Negation]);

    /// <summary>The terms that the variable cannot pass in one direction.</summary>
    private static Linear[] Limits(PartialFold fold, TermId variable, int direction) =>
    [
        .. from condition in fold.Without(term => term.IsBound && term != variable)
           where condition.Sign == Sign.NonNegative && condition.Linear.FactorOf(variable) == -direction
           select condition.Linear.SolvedFor(variable),
    ];
}
