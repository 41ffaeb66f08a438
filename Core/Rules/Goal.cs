using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>An entailment with one antecedent, which rules take apart. It is immutable.</summary>
public sealed class Goal
{
    // For each variable, the variable of the problem that it stands for, if any.
    private readonly int[] origins;
    private Facts? facts;

    internal Goal(Problem problem, Context context, Sequent sequent)
        : this(problem, context, sequent, Terms.Identity(problem.Variables.Length - 1), null, 0) { }

    private Goal(Problem problem, Context context, Sequent sequent, int[] origins, Companion? ancestor, int shrinks) =>
        (Problem, Context, Sequent, this.origins, Ancestor, Shrinks) = (problem, context, sequent, origins, ancestor, shrinks);

    /// <summary>The goal as a formula.</summary>
    public Entailment Entailment
    {
        get
        {
            var taken = Problem.Variables.Select(term => term.Name).ToHashSet();
            var names = new Term[Sequent.Highest + 1];
            foreach (
                var variable in Sequent.Right.Prepend(Left).SelectMany(f => f.Occurrences()).Where(t => t > 0).Distinct().Order()
            )
            {
                names[variable] = IsOriginal(variable) ? Problem.Variables[origins[variable]] : Names.Unused("z", taken.Contains);
                taken.Add(names[variable].Name);
            }

            return new Externalizer(Context.Signature, Problem.Tags).Entailment(Sequent, names);
        }
    }

    internal Problem Problem { get; }

    internal Context Context { get; }

    internal Sequent Sequent { get; }

    /// <summary>The nearest goal below this one that a bud may point to.</summary>
    internal Companion? Ancestor { get; }

    /// <summary>How many steps to a strictly smaller heap lie between the root and this goal.</summary>
    internal int Shrinks { get; }

    internal Formula Left => Sequent.Left;

    internal Formula[] Right => Sequent.Right;

    internal Facts Facts => facts ??= new(Context, Left);

    internal int FirstFresh => Math.Max(Sequent.Highest + 1, origins.Length);

    /// <summary>A goal for each disjunct of the antecedent, or what is wrong with the entailment.</summary>
    public static Either<string, Arr<Goal>> Of(Theory theory, Entailment entailment)
    {
        var meter = new Meter(Budget.Unlimited);
        return Problem
            .Of(theory, entailment, [], meter)
            .Map(problem =>
            {
                var context = problem.Study.Context(problem.Symbols, meter);
                return new Arr<Goal>(Array.ConvertAll(problem.Goals, goal => new Goal(problem, context, goal)));
            });
    }

    /// <summary>The goal in <c>.sl</c> syntax.</summary>
    public override string ToString() => Entailment.ToString();

    internal bool IsOriginal(int variable) => Terms.Lookup(origins, variable) > 0;

    internal Goal With(Sequent sequent, bool shrinks = false) =>
        new(Problem, Context, sequent, origins, Ancestor, Shrinks + (shrinks ? 1 : 0))
        {
            facts = ReferenceEquals(sequent.Left, Left) ? facts : null,
        };

    internal Goal WithLeft(Formula left) => With(Sequent.WithLeft(left));

    /// <summary>A subgoal whose variable <c>i</c> is this goal's <c>back[i]</c>.</summary>
    internal Goal Renamed(Sequent sequent, int[] back, bool shrinks = false) =>
        new(
            Problem,
            Context,
            sequent,
            Terms.Map(back, variable => Terms.Lookup(origins, variable)),
            Ancestor,
            Shrinks + (shrinks ? 1 : 0)
        );

    internal Goal Above(Companion companion) => new(Problem, Context, Sequent, origins, companion, Shrinks) { facts = facts };

    /// <summary>The goal on one side's heap, with what is known of the given terms.</summary>
    internal Goal Restricted(Side side, Formula[] parts, IEnumerable<int> terms) =>
        With(new(Facts.Restrict(side, terms), parts), Array.Exists(Facts.AtomsOf(side.Other), Context.Table.IsNeverEmpty));
}
