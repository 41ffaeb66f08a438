using Cslid.Core.Common;
using Cslid.Core.Kernel.Arithmetic;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// A growing list of comparisons with relevance filtering: it answers each question from those that shared variables put near it.
/// Where the answer is near, its cost does not depend on the length of the list. It is mutable, and for one thread.
/// </summary>
internal sealed class LocalFactStore(Meter meter)
{
    private readonly List<Comparison> facts = [];
    private readonly Dictionary<TermId, List<int>> uses = [];
    private int indexed;

    public void Add(IEnumerable<Comparison> more) => facts.AddRange(more);

    /// <summary>A refutation of the claim's negation, which it cites after all the facts.</summary>
    public Refutation? Prove(Comparison claim)
    {
        if (facts.Count > SearchLimits.FewFacts)
        {
            using var around = Around(claim.Linear.Terms).GetEnumerator();
            var near = new List<int>();
            for (var (count, hasMore) = (4, true); hasMore; count *= 4)
            {
                while (near.Count < count && (hasMore = around.MoveNext()))
                {
                    near.Add(around.Current);
                }

                if (Refute([.. near.Select(at => facts[at]), claim.Negation]) is { } found)
                {
                    return new(found.Steps.Convert(
                        step => Recited(step, at => at < near.Count ? near[at] : facts.Count + at - near.Count)));
                }
            }
        }

        // Facts that contradict each other prove even a claim that is far from them.
        return Refute([.. facts, claim.Negation]);
    }

    /// <summary>
    /// The few facts that are nearest to some variables, and the first on each, which later ones may have crowded out.
    /// </summary>
    public List<Comparison> Near(TermId[] variables, int count)
    {
        List<int> nearest = [.. Around(variables).Take(count)];
        var first = variables.SelectMany(variable => uses.GetValueOrDefault(variable, []).Take(2));
        return [.. nearest.Union(first).Select(at => facts[at]).Where(fact => fact.Linear.Parts.Length <= SearchLimits.FewFacts)];
    }

    private static Deduction Recited(Deduction step, Func<int, int> place) =>
        step switch
        {
            Deduction.Sum(var summands) => new Deduction.Sum(summands.Convert(summand => (place(summand.Fact), summand.Factor))),
            Deduction.Squeeze(var lower, var upper) => new Deduction.Squeeze(place(lower), place(upper)),
            Deduction.Sharpen(var bound, var disequality) => new Deduction.Sharpen(place(bound), place(disequality)),
            _ => step,
        };

    private Refutation? Refute(List<Comparison> comparisons) => (Solver.Solve(comparisons, meter) as Solution.Refuted)?.Refutation;

    /// <summary>The places of the facts that shared variables lead to, from the nearest and the latest.</summary>
    private IEnumerable<int> Around(TermId[] variables)
    {
        for (; indexed < facts.Count; indexed++)
        {
            Array.ForEach(facts[indexed].Linear.Terms, term => (uses.GetValueOrDefault(term) ?? (uses[term] = [])).Add(indexed));
        }

        var (met, given, order) = (new HashSet<TermId>(), new HashSet<int>(), 0);
        var waiting = new PriorityQueue<(List<int> Places, int Count), (bool IsCrowded, int Order)>();
        void Meet(TermId variable)
        {
            if (met.Add(variable) && uses.TryGetValue(variable, out var places))
            {
                waiting.Enqueue((places, places.Count), (places.Count > SearchLimits.FewFacts, order++));
            }
        }

        Array.ForEach(variables, Meet);
        while (waiting.TryDequeue(out var next, out var rank))
        {
            meter.Tick();
            var at = next.Places[next.Count - 1];
            if (next.Count > 1)
            {
                waiting.Enqueue((next.Places, next.Count - 1), rank);
            }

            if (facts[at].Linear.Parts.Length > SearchLimits.FewFacts && !rank.IsCrowded)
            {
                waiting.Enqueue(([at], 1), (true, order++));
            }
            else if (given.Add(at))
            {
                Array.ForEach(facts[at].Linear.Terms, Meet);
                yield return at;
            }
        }
    }
}
