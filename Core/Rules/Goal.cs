using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using LanguageExt;

namespace Cslid;

/// <summary>An entailment with one antecedent, which rules take apart. It is immutable.</summary>
public sealed class Goal
{
    // Single atoms suit small, tangled goals better, but not the parts of a query with many atoms or variables.
    private const int LargeAtoms = 24;
    private const int LargeQuery = 64;
    private const int LargePart = 10;

    // For each variable, the variable of the problem that it stands for, if any.
    private readonly Renaming origins;
    private Facts? facts;
    private Formula? atoms;

    internal Goal(PreparedQuery prepared, SearchContext context, Sequent sequent)
        : this(prepared, context, sequent, prepared.Identity, null, 0, true) { }

    private Goal(
        PreparedQuery prepared, SearchContext context, Sequent sequent, Renaming origins, Companion? ancestor, int shrinks, bool mayBisect) =>
        (Prepared, Context, Sequent, this.origins, Ancestor, Shrinks, MayBisect) =
            (prepared, context, sequent, origins, ancestor, shrinks, mayBisect);

    /// <summary>The goal as a formula.</summary>
    public Entailment Entailment
    {
        get
        {
            var supply = Names.Supply(Prepared.Variables.Select(term => term.Name).ToHashSet().Contains);
            var names = new Term[Sequent.Highest + 1];
            foreach (var variable in Cases.Variables(this))
            {
                names[variable.Code] = origins[variable] is { IsFree: true } origin
                    ? Prepared.Variables[origin.Code]
                    : supply("z");
            }

            return Prepared.Externalizer(Context.Signature).Entailment(Sequent, names);
        }
    }

    internal PreparedQuery Prepared { get; }

    internal SearchContext Context { get; }

    internal Sequent Sequent { get; }

    /// <summary>The nearest goal below this one that a bud may point to.</summary>
    internal Companion? Ancestor { get; }

    /// <summary>How many steps to a strictly smaller heap lie between the root and this goal.</summary>
    internal int Shrinks { get; }

    /// <summary>False above a goal whose cut in the middle has failed, since nearly the same cut would fail at each atom.</summary>
    internal bool MayBisect { get; }

    /// <summary>
    /// Whether the antecedent is cut in the middle, and so is put in an order in which like parts become equal goals.
    /// </summary>
    internal bool IsLarge => Left.Atoms.Length >= (IsOfLargeQuery ? LargePart : LargeAtoms);

    private bool IsOfLargeQuery => Prepared.Problem is { Highest: >= LargeQuery } or { Goals: [{ Left.Atoms.Length: >= LargeAtoms }] };

    internal Formula Left => Sequent.Left;

    internal Formula[] Right => Sequent.Right;

    /// <summary>The antecedent's atoms alone.</summary>
    internal Formula Atoms => atoms ??= Left.Bare();

    internal Facts Facts => facts ??= new(Context, Left);

    internal int FirstFresh => Math.Max(Sequent.Highest + 1, origins.Images.Length);

    /// <summary>A goal for each disjunct of the antecedent, or what is wrong with the entailment.</summary>
    public static Either<string, Arr<Goal>> Of(Theory theory, Entailment entailment)
    {
        var meter = new Meter(Budget.Unlimited);
        return theory
            .Inquire(entailment, theory.ReachedBy([entailment]), meter)
            .Map(prepared =>
            {
                var context = prepared.Analysis.Context(prepared.Symbols, meter);
                return new Arr<Goal>(prepared.Problem.Goals.Convert(goal => new Goal(prepared, context, goal)));
            });
    }

    /// <summary>The goal in <c>.sl</c> syntax.</summary>
    public override string ToString() => Entailment.ToString();

    internal bool IsOriginal(TermId variable) => origins[variable] is { IsFree: true };

    internal bool Decides(Literal literal) => Facts.Entails(literal) || Facts.Entails(literal.Negation);

    internal Goal With(Sequent sequent, bool shrinks = false) =>
        new(Prepared, Context, sequent, origins, Ancestor, Shrinks + (shrinks ? 1 : 0), MayBisect)
        {
            facts = ReferenceEquals(sequent.Left, Left) ? facts : null,
        };

    internal Goal WithLeft(Formula left) => With(Sequent.WithLeft(left));

    /// <summary>A subgoal whose variable <c>i</c> is this goal's <c>back[i]</c>.</summary>
    internal Goal Renamed(Sequent sequent, Renaming back) =>
        new(Prepared, Context, sequent, back.Then(origins), Ancestor, Shrinks, MayBisect);

    internal Goal Above(Companion companion) =>
        new(Prepared, Context, Sequent, origins, companion, Shrinks, MayBisect) { facts = facts, atoms = atoms };

    internal Goal WithoutBisection() => new(Prepared, Context, Sequent, origins, Ancestor, Shrinks, false) { facts = facts };

    /// <summary>The goal on one side's heap, with what is known of the given terms.</summary>
    internal Goal Restricted(Side side, Formula[] parts, TermId[] terms) =>
        With(new(Facts.Restrict(side, terms), parts), Facts.IsSmaller(side));
}
