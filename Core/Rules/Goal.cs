using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using LanguageExt;

namespace Cslid;

/// <summary>An entailment with one antecedent and sorted variables, which rules take apart. It is immutable.</summary>
public sealed class Goal
{
    private static readonly Renaming NoOrigins = new([]);

    private Formula? atoms;

    /// <summary>A goal on the variables of the query.</summary>
    internal Goal(PreparedQuery prepared, SearchContext context, Sequent sequent)
    {
        (Prepared, Sequent, Antecedent) = (prepared, sequent, AntecedentOf(context, sequent));
        (Origins, MayBisect) = (prepared.Identity, true);
    }

    private Goal(Goal parent, Sequent sequent, Antecedent antecedent)
    {
        (Prepared, Sequent, Antecedent, Origins) = (parent.Prepared, sequent, antecedent, parent.Origins);
        (Ancestor, Shrinks, MayBisect) = (parent.Ancestor, parent.Shrinks, parent.MayBisect);
        Reserved = parent.HasIntegers ? parent.FirstFresh : 0;
    }

    /// <summary>The goal as a formula.</summary>
    public Entailment Entailment =>
        Prepared.Externalizer(Context.Signature)
            .Entailment(Sequent, VariableNames(), (formula, bound) => Context.SortsIn(formula, Sorts).IsInteger(bound) ? "k" : "w");

    /// <summary>Whether the goal, or a predicate that it reaches, may compare integers.</summary>
    public bool HasIntegers => Context.Integers is not null;

    /// <summary>Whether either side has a condition that is not multiplied out.</summary>
    public bool HasConditions =>
        Context.Signature.HasConditions && Sequent.Formulas.Any(side => side.Atoms.Any(Context.Signature.IsCondition));

    /// <summary>Whether the goal, or a predicate that it reaches, may have a fact about bags.</summary>
    internal bool HasBags => Context.Signature.HasBags;

    internal PreparedQuery Prepared { get; }

    internal Sequent Sequent { get; }

    internal Antecedent Antecedent { get; }

    /// <summary>The nearest goal below this one that a bud may point to.</summary>
    internal Companion? Ancestor { get; private init; }

    /// <summary>How many steps to a strictly smaller heap lie between the root and this goal.</summary>
    internal int Shrinks { get; private init; }

    /// <summary>False above a goal whose cut in the middle has failed, since nearly the same cut would fail at each atom.</summary>
    internal bool MayBisect { get; private init; }

    /// <summary>
    /// Whether the antecedent is cut in the middle, and so is put in an order in which like parts become equal goals.
    /// </summary>
    internal bool IsLarge => Left.Atoms.Length >= (IsOfLargeQuery ? Limits.LargePartAtoms : Limits.LargeGoalAtoms);

    internal SearchContext Context => Antecedent.Context;

    internal SearchLimits Limits => Prepared.Limits;

    internal Meter Meter => Context.Meter;

    internal Formula Left => Sequent.Left;

    internal Formula[] Right => Sequent.Right;

    /// <summary>The antecedent's atoms alone.</summary>
    internal Formula Atoms => atoms ??= Left.Bare();

    internal Facts Facts => Antecedent.Facts;

    /// <summary>The sorts of the free variables.</summary>
    internal VariableSorts Sorts => Antecedent.Sorts;

    internal int FirstFresh => Math.Max(Math.Max(Sequent.Highest + 1, Origins.Images.Length), Reserved);

    /// <summary>For each variable, the variable of the query that it stands for, if any.</summary>
    private Renaming Origins { get; init; }

    /// <summary>With integers no number is used twice along a branch, since a variable's sort outlives its last occurrence.</summary>
    private int Reserved { get; init; }

    private bool IsOfLargeQuery =>
        Prepared.Problem.Highest >= Limits.LargeQueryVariables
        || (Prepared.Problem.Goals is [var only] && only.Left.Atoms.Length >= Limits.LargeGoalAtoms);

    /// <summary>A goal for each disjunct of the antecedent, or what is wrong with the entailment. Rules on them have no limit.</summary>
    public static Either<string, Arr<Goal>> Of(Theory theory, Entailment entailment)
    {
        var meter = new Meter(Budget.Unlimited);
        return theory.Inquire(entailment, theory.ReachedBy([entailment]), meter).Map(prepared => new Arr<Goal>(Of(prepared, meter)));
    }

    /// <summary>The goal in <c>.sl</c> syntax.</summary>
    public override string ToString() => Entailment.ToString();

    internal static Goal[] Of(PreparedQuery prepared, Meter meter)
    {
        var context = prepared.Context(meter);
        return prepared.Problem.Goals.Convert(sequent => new Goal(prepared, context, sequent));
    }

    /// <summary>The name of each variable by its number: the query's where it stands for one of those, or else a new one.</summary>
    internal Term[] VariableNames()
    {
        var supply = Names.Supply(Prepared.Variables.Select(term => term.Name).ToHashSet().Contains);
        var names = new Term[Sequent.Highest + 1];
        foreach (var variable in Cases.Variables(this))
        {
            names[variable.Code] = Origins[variable] is { IsFree: true } origin
                ? Prepared.Variables[origin.Code]
                : supply(Sorts[variable].Stem());
        }

        return names;
    }

    internal bool IsOriginal(TermId variable) => Origins[variable] is { IsFree: true };

    /// <summary>Whether its antecedent has fewer atoms that are no conditions, as after a call turned out empty.</summary>
    internal bool HasFewerAtomsThan(Goal other) => Antecedent.Spatial.Length < other.Antecedent.Spatial.Length;

    internal bool Decides(Literal literal) => Facts.Entails(literal) || Facts.Entails(literal.Negation);

    /// <summary>A subgoal on the same variables.</summary>
    internal Goal With(Sequent sequent, bool shrinks = false) =>
        new(this, sequent, Antecedent.With(sequent.Left)) { Shrinks = Shrinks + (shrinks ? 1 : 0) };

    internal Goal WithLeft(Formula left) => With(Sequent.WithLeft(left));

    /// <summary>A subgoal whose variable <c>i</c> is this goal's <c>back[i]</c>.</summary>
    internal Goal Renamed(Sequent sequent, Renaming back) =>
        new(this, sequent, AntecedentOf(Context, sequent)) { Origins = back.Then(Origins), Reserved = 0 };

    /// <summary>A subgoal on variables of its own, as the statement of a lemma is.</summary>
    internal Goal Lemma(Sequent statement, bool shrinks = false) =>
        new(this, statement, AntecedentOf(Context, statement)) { Origins = NoOrigins, Reserved = 0, Shrinks = Shrinks + (shrinks ? 1 : 0) };

    /// <summary>The same goal on definitions that have these, under the same numbers.</summary>
    internal Goal In(SearchContext context) => context == Context ? this : new(this, Sequent, AntecedentOf(context, Sequent));

    /// <summary>The same goal, whose new variables begin no lower than this.</summary>
    internal Goal Beyond(int firstFresh) => new(this, Sequent, Antecedent) { Reserved = Math.Max(FirstFresh, firstFresh) };

    internal Goal Above(Companion companion) => new(this, Sequent, Antecedent) { Ancestor = companion, atoms = atoms };

    internal Goal WithoutAncestors() => new(this, Sequent, Antecedent) { Ancestor = null, Shrinks = 0 };

    internal Goal WithoutBisection() => new(this, Sequent, Antecedent) { MayBisect = false };

    /// <summary>The goal on one side's heap, with what is known of the given terms.</summary>
    internal Goal Restricted(Side side, Formula[] parts, TermId[] terms) =>
        With(new(Facts.Restrict(side, terms), parts), Facts.IsSmaller(side));

    /// <summary>A free variable may show its sort only on the right.</summary>
    private static Antecedent AntecedentOf(SearchContext context, Sequent sequent)
    {
        var sorts = VariableSorts.AllLocations;
        foreach (var disjunct in context.Integers is null ? [] : sequent.Right)
        {
            sorts = context.SortsIn(disjunct, context.SortsIn(sequent.Left, sorts)).Keep(term => term.IsFree);
        }

        return new(context, sequent.Left, sorts);
    }
}
