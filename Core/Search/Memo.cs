using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>
/// What one search knows of normal goals, by the atoms of their antecedents. A proof serves any goal that assumes more or has
/// more disjuncts, until an ancestor that it leans on fails. A countermodel serves any goal whose disjuncts it all falsifies.
/// </summary>
internal sealed class Memo
{
    private const int ModelsTried = 6;
    private const int RecentProofs = 64;

    private readonly Dictionary<Formula, Entry> shelves = [];
    private readonly Dictionary<Sequent, Refuted> refuted = [];
    private readonly HashSet<Sequent> failed = [];

    public bool HasFailed(Goal goal) => failed.Contains(goal.Sequent);

    /// <summary>Lets the next round try again, under wider limits, where this one found nothing.</summary>
    public void ForgetFailures() => failed.Clear();

    public Outcome? Recall(Goal goal) =>
        refuted.TryGetValue(goal.Sequent, out var known) ? known
        : shelves.TryGetValue(goal.Atoms, out var shelf)
            ? Proof(goal, shelf) ?? Bud(goal) ?? (Outcome?)Countermodel(goal, shelf)
        : Bud(goal);

    public void Record(Goal goal, Outcome? outcome)
    {
        if (!shelves.TryGetValue(goal.Atoms, out var shelf))
        {
            shelves.Add(goal.Atoms, shelf = new());
        }

        switch (outcome)
        {
            case Proved { Target: Step step } proved when ReferenceEquals(step.Goal.Left, goal.Left):
                shelf.Add(step.Goal, proved);
                break;
            case Refuted found:
                refuted[goal.Sequent] = found;
                shelf.Models.Add(new(found.Memory));
                shelf.Models.RemoveRange(0, Math.Max(0, shelf.Models.Count - ModelsTried));
                break;
            case null:
                failed.Add(goal.Sequent);
                break;
        }
    }

    /// <summary>A cycle is allowed only if the heap has shrunk since the companion.</summary>
    private static Proved? Bud(Goal goal)
    {
        foreach (var companion in Companion.Like(goal))
        {
            if (companion.Goal.Shrinks < goal.Shrinks && Subsumption.Of(companion.Goal.Sequent, goal) is var (renaming, used))
            {
                return new(companion, renaming, used, [companion]);
            }
        }

        return null;
    }

    private static Proved? Proof(Goal goal, Entry shelf)
    {
        var found = Proof(goal, shelf.Recent);
        foreach (var shape in found is null && shelf.Older is not null ? goal.Right.Convert(disjunct => disjunct.Shape).Unique() : [])
        {
            found ??= shelf.Older?.GetValueOrDefault(shape) is { } older ? Proof(goal, older) : null;
        }

        return found;
    }

    private static Proved? Proof(Goal goal, List<(Sequent Goal, Proved Proof)> proofs)
    {
        for (var i = proofs.Count - 1; i >= 0; i--)
        {
            var (general, proved) = proofs[i];
            if (Companion.Resolve(proved.Assumed) is not { } assumed)
            {
                proofs.RemoveAt(i);
                continue;
            }

            if (assumed != proved.Assumed)
            {
                proofs[i] = (general, proved = proved with { Assumed = assumed });
            }

            if (
                assumed.All(companion => companion.Goal.Shrinks < goal.Shrinks)
                && Subsumption.Of(general, goal) is var (renaming, used)
            )
            {
                return proved.Through(renaming, used);
            }
        }

        return null;
    }

    /// <summary>With no disjunct any model would do, but the search wants a typical one.</summary>
    private static Refuted? Countermodel(Goal goal, Entry shelf)
    {
        var isPlain = goal.Right.Length > 0 && goal.Left.Atoms.All(atom => atom.Marks.Length == 0);
        for (var i = shelf.Models.Count - 1; isPlain && i >= 0; i--)
        {
            var specimen = shelf.Models[i];
            var (memory, checker) =
                (specimen.Memory.Covering(goal.Sequent.Highest), specimen.Checker ??= goal.Context.Checker(specimen.Memory));
            var answers = specimen.Answers ??= [];
            bool Holds(Literal l) =>
                l.IsBinary
                    ? memory.Agrees(l)
                    : checker.PositionOf(memory[l.A]) is not null == l.IsDown;
            bool Satisfies(Formula disjunct) =>
                answers.TryGetValue(disjunct, out var known)
                    ? known
                    : answers[disjunct] = checker.Satisfy(disjunct, memory.Store) is not null;
            if (goal.Left.Pure.All(Holds) && !goal.Right.Any(Satisfies))
            {
                return new(memory);
            }
        }

        return null;
    }

    private sealed class Entry
    {
        public List<(Sequent Goal, Proved Proof)> Recent { get; } = [];

        /// <summary>By the shape of their first disjunct, which a goal must have if they are to serve it.</summary>
        public Dictionary<int, List<(Sequent Goal, Proved Proof)>>? Older { get; private set; }

        public List<KeptModel> Models { get; } = [];

        public void Add(Sequent goal, Proved proof)
        {
            Recent.Add((goal, proof));
            if (Recent.Count > RecentProofs && Recent.FindIndex(entry => entry.Goal.Right.Length > 0) is >= 0 and var oldest)
            {
                var shape = Recent[oldest].Goal.Right[0].Shape;
                ((Older ??= []).GetValueOrDefault(shape) ?? (Older[shape] = [])).Add(Recent[oldest]);
                Recent.RemoveAt(oldest);
            }
        }
    }

    /// <summary>A countermodel, and which disjuncts it satisfies. Goals on the same atoms have most of them in common.</summary>
    private sealed record KeptModel(Memory Memory)
    {
        public ModelChecker? Checker { get; set; }

        public Dictionary<Formula, bool>? Answers { get; set; }
    }
}
