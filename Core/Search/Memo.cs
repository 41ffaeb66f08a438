using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>
/// What one search knows of normal goals, by the atoms of their antecedents. A proof serves any goal that assumes more or has
/// more disjuncts, until an ancestor that it leans on fails. A countermodel serves any goal whose disjuncts it all falsifies.
/// </summary>
internal sealed class Memo
{
    private readonly Dictionary<Formula, Entry> entries = [];
    private readonly Dictionary<Sequent, Refuted> refuted = [];
    private readonly HashSet<Sequent> failed = [];

    public bool HasFailed(Goal goal) => failed.Contains(goal.Sequent);

    /// <summary>Lets the next round try again, under wider limits, where this one found nothing.</summary>
    public void ForgetFailures() => failed.Clear();

    public Outcome? Recall(Goal goal) =>
        refuted.TryGetValue(goal.Sequent, out var known) ? known
        : entries.TryGetValue(goal.Atoms, out var entry)
            ? Proof(goal, entry) ?? Bud(goal) ?? (Outcome?)Countermodel(goal, entry)
        : Bud(goal);

    public void Record(Goal goal, Outcome? outcome)
    {
        if (!entries.TryGetValue(goal.Atoms, out var entry))
        {
            entries.Add(goal.Atoms, entry = new());
        }

        switch (outcome)
        {
            case Proved { Target: Step step } proved when ReferenceEquals(step.Goal.Left, goal.Left):
                entry.Add(step.Goal, proved, goal.Limits.RecentProofs);
                break;
            case Refuted found:
                refuted[goal.Sequent] = found;
                entry.Models.Add(new(found.Memory));
                entry.Models.RemoveRange(0, Math.Max(0, entry.Models.Count - goal.Limits.KeptModels));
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

    private static Proved? Proof(Goal goal, Entry entry)
    {
        var found = Proof(goal, entry.Recent);
        foreach (var shape in found is null && entry.Older is not null ? goal.Right.Convert(disjunct => disjunct.Shape).Unique() : [])
        {
            found ??= entry.Older?.GetValueOrDefault(shape) is { } older ? Proof(goal, older) : null;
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
    private static Refuted? Countermodel(Goal goal, Entry entry)
    {
        var isPlain = !goal.HasIntegers && goal.Right.Length > 0 && goal.Left.Atoms.All(atom => atom.Marks.Length == 0);
        for (var i = entry.Models.Count - 1; isPlain && i >= 0; i--)
        {
            var kept = entry.Models[i];
            var (memory, checker) = (kept.Memory.Covering(goal.Sequent.Highest), kept.CheckerFor(goal.Context));
            var answers = kept.Answers ??= [];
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

        public void Add(Sequent goal, Proved proof, int mostRecent)
        {
            Recent.Add((goal, proof));
            if (Recent.Count > mostRecent && Recent.FindIndex(one => one.Goal.Right.Length > 0) is >= 0 and var oldest)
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
        private (Signature Signature, ModelChecker Checker)? last;

        public Dictionary<Formula, bool>? Answers { get; set; }

        /// <summary>A later goal may have definitions that the search has added since.</summary>
        public ModelChecker CheckerFor(SearchContext context)
        {
            last = last?.Signature == context.Signature ? last : (context.Signature, context.Checker(Memory));
            return last.Value.Checker;
        }
    }
}
