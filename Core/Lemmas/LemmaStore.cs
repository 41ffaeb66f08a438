using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>The lemmas that one query has tried to prove, whoever conjectured them. It is mutable.</summary>
internal sealed class LemmaStore(SearchState state)
{
    // A proof with integers cannot serve one without, even of the same statement: that one may have fresh variables.
    private readonly OrderedDictionary<(Sequent Statement, bool HasIntegers), StoredLemma> entries = [];

    public static LemmaStore Of(SearchState state) => state.Local(() => new LemmaStore(state));

    /// <summary>The lemmas that are proved for goals like this one, in the order in which they were first tried.</summary>
    public ProvedLemma[] Proved(Goal goal) =>
        [.. entries.Where(entry => entry.Key.HasIntegers == goal.HasIntegers).Select(entry => entry.Value.Lemma).OfType<ProvedLemma>()];

    /// <summary>Whether the statement is neither proved nor refuted.</summary>
    public bool IsOpen(Goal goal, Sequent statement) => entries.GetValueOrDefault((statement, goal.HasIntegers))?.Effort != long.MaxValue;

    /// <summary>The statement with its proof. The tactic runs unless that is settled, or has been tried with as much effort.</summary>
    /// <param name="goal">A goal on the lemma's definitions.</param>
    /// <param name="statement">The lemma.</param>
    /// <param name="tactic">It must leave no goal, and use no hypothesis from outside the lemma.</param>
    /// <param name="effort">How hard the tactic tries, in steps.</param>
    public ProvedLemma? Prove(Goal goal, Sequent statement, Tactic tactic, long effort)
    {
        var key = (statement, goal.HasIntegers);
        if (entries.GetValueOrDefault(key) is { } known && known.Effort >= effort)
        {
            return known.Lemma;
        }

        var outcome = state.Run(tactic.Run(goal.Lemma(statement).WithoutAncestors(), _ => Fail<Outcome>()));
        entries[key] = new(outcome is Proved proof ? new(statement, proof) : null, outcome is null ? effort : long.MaxValue);
        return entries[key].Lemma;
    }

    private sealed record StoredLemma(ProvedLemma? Lemma, long Effort);
}
