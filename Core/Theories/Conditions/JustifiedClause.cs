using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// A clause of a <see cref="ClauseLearner"/>, and why it holds: it is given, or valid in the theory, or follows from reasons.
/// </summary>
/// <param name="literals">The first two are watched, so their order changes.</param>
internal sealed class JustifiedClause(int[] literals)
{
    public int[] Literals => literals;

    /// <summary>For a clause that was given, its place in the <see cref="ClausalForm"/>.</summary>
    public int? Place { get; init; }

    public ClauseStep.Arithmetic? Lemma { get; private init; }

    /// <summary>For a learned clause, those that propagate to a conflict where it is false, in that order.</summary>
    public JustifiedClause[] Reasons { get; init; } = [];

    /// <summary>Whether it no longer propagates. It may still be a reason.</summary>
    public bool IsForgotten { get; set; }

    public static JustifiedClause Of(ClauseStep.Arithmetic lemma) => new([.. lemma.Literals]) { Lemma = lemma };

    /// <summary>The steps that this empty clause rests on, each after its reasons, for a form with so many clauses.</summary>
    public ClausalRefutation ToRefutation(int given, Meter meter)
    {
        var (places, steps) = (new Dictionary<JustifiedClause, int>(), new List<ClauseStep>());
        bool IsPlaced(JustifiedClause clause) => clause.Place is not null || places.ContainsKey(clause);
        for (var pending = new Stack<JustifiedClause>([this]); pending.TryPeek(out var next);)
        {
            meter.Scan(8 + next.Reasons.Length);
            if (IsPlaced(next))
            {
                pending.Pop();
            }
            else if (next.Reasons.All(IsPlaced))
            {
                places[next] = given + steps.Count;
                var reasons = next.Reasons.Convert(reason => reason.Place ?? places[reason]);
                steps.Add(next.Lemma ?? (ClauseStep)new ClauseStep.Learned([.. next.Literals], reasons));
            }
            else
            {
                Array.ForEach(next.Reasons.Keep(reason => !IsPlaced(reason)), pending.Push);
            }
        }

        return new([.. steps]);
    }
}
