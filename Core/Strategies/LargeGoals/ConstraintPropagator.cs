using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>
/// The comparisons that a <see cref="LinearFolder"/> has met. An equation with one unknown defines it, and a comparison with none must
/// hold of a sample of the antecedent. Every change can be undone.
/// </summary>
internal sealed class ConstraintPropagator(Valuation sample, UndoTrail trail, Meter meter)
{
    private readonly Dictionary<TermId, (Linear Term, BigInteger Value)> defined = [];
    private readonly Dictionary<TermId, List<Waiting>> waiting = [];
    private readonly List<TermId> order = [];
    private readonly List<Comparison> all = [];

    /// <summary>Each existential and its term, which mentions only earlier ones.</summary>
    public IEnumerable<(TermId Variable, Linear Term)> Definitions => order.Select(variable => (variable, defined[variable].Term));

    public Linear Expanded(TermId term) =>
        defined.TryGetValue(term, out var known) && known.Term.Parts.Length <= SearchLimits.ShortTerm ? known.Term : Linear.Of(term);

    /// <summary>Whether the sample still allows all the comparisons.</summary>
    public bool Add(Comparison comparison)
    {
        trail.Add(all, comparison);
        var open = comparison.Linear.Terms.Keep(IsOpen);
        var entry = new Waiting(comparison) { Open = open.Length };
        Array.ForEach(open, variable => trail.Add(waiting.GetValueOrDefault(variable) ?? (waiting[variable] = []), entry));
        return Propagate(new([entry]));
    }

    /// <summary>Gives each existential that no equation defines its tightest bound, or else 0.</summary>
    public bool Complete(IEnumerable<TermId> integers) =>
        integers.Concat(all.SelectMany(comparison => comparison.Linear.Terms)).ToList().TrueForAll(variable =>
        {
            var ready = new Queue<Waiting>();
            if (IsOpen(variable))
            {
                Define(variable, Tightest(variable), ready);
            }

            return Propagate(ready);
        });

    private bool IsOpen(TermId term) => term.IsBound && !defined.ContainsKey(term);

    private BigInteger ValueOf(TermId term) => term.IsBound ? defined[term].Value : sample[term];

    private Linear Tightest(TermId variable)
    {
        var bounds =
            from entry in waiting.GetValueOrDefault(variable, [])
            let linear = entry.Comparison.Linear
            where entry is { Open: 1, Comparison.Sign: Sign.NonNegative } && linear.FactorOf(variable).IsUnit()
            orderby linear.FactorOf(variable) descending, linear.Without(variable).Evaluate(ValueOf)
            select linear.SolvedFor(variable);
        return bounds.FirstOrDefault() ?? Linear.Of(TermId.Nil);
    }

    private bool Propagate(Queue<Waiting> ready)
    {
        while (ready.TryDequeue(out var entry))
        {
            meter.Tick();
            var linear = entry.Comparison.Linear;
            if (entry.Open == 0 && !entry.Comparison.Holds(ValueOf))
            {
                return false;
            }

            if (entry is { Open: 1, Comparison.Sign: Sign.Zero }
                && Array.Find(linear.Terms, IsOpen) is var last
                && linear.FactorOf(last).IsUnit())
            {
                Define(last, linear.SolvedFor(last), ready);
            }
        }

        return true;
    }

    private void Define(TermId variable, Linear term, Queue<Waiting> ready)
    {
        trail.Set(defined, variable, (term.Substitute(Expanded), term.Evaluate(ValueOf)));
        trail.Add(order, variable);
        foreach (var entry in waiting.GetValueOrDefault(variable, []))
        {
            trail.Later(() => entry.Open++);
            if (--entry.Open <= 1)
            {
                ready.Enqueue(entry);
            }
        }
    }

    private sealed class Waiting(Comparison comparison)
    {
        public Comparison Comparison => comparison;

        /// <summary>How many of its variables have no definition.</summary>
        public int Open { get; set; }
    }
}
