using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Theories.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>
/// The ordering heuristic for the kernel's check of a model with integers: atoms whose cells can be looked up go first. It also lends
/// that check the solver and the sorts.
/// </summary>
internal sealed class ModelAdvisor : IModelAdvisor
{
    private readonly Sorts sorts;
    private readonly Meter meter;

    // For each parameter of each predicate, what it gives to know its value.
    private readonly Ease[][] parameters;

    public ModelAdvisor(PreparedQuery prepared, Meter meter)
    {
        var signature = prepared.Problem.Signature;
        (sorts, this.meter) = (prepared.Sorts, meter);
        parameters = signature.Predicates.Convert(predicate => Enumerable.Repeat(Ease.BlindCall, predicate.Arity).ToArray());
        var order = signature.Reached(signature.Symbols);
        while (order.FindAll(symbol => Improve(parameters[symbol.Index], signature[symbol])).Count > 0) { }
    }

    /// <summary>How few options an entry is likely to have, from the fewest.</summary>
    private enum Ease
    {
        KnownAddress,
        KnownField,
        BlindCell,
        BlindCall,
        Later,
    }

    public int Choose(Agenda agenda, Func<int, BigInteger?> known)
    {
        if (agenda.First.Atom is not { } first || (first.IsCell && known(agenda.First.At[first.Args[0]]) is not null))
        {
            return 0;
        }

        var (best, least, position) = (0, Ease.Later, 0);
        int Horizon() => least == Ease.KnownAddress ? SearchLimits.MostEntriesToCases : SearchLimits.MostScannedEntries;
        for (var rest = agenda; rest is not null && position < Horizon(); rest = rest.Rest)
        {
            meter.Scan(2);
            var entry = rest.First;
            if (entry.Atom is null
                && entry.At == agenda.First.At
                && entry.Cases.Count(option => MayHold(option, entry.At, known)) <= 1)
            {
                return position;
            }

            var ease = entry.Atom is null || least == Ease.KnownAddress ? Ease.Later : EaseOf(entry.Atom, entry.At, known);
            (best, least) = ease < least ? (position, ease) : (best, least);
            position++;
        }

        return best;
    }

    public Refutation? Refute(IReadOnlyList<Comparison> comparisons, Meter meter) =>
        (Solver.Solve(comparisons, meter) as Solution.Refuted)?.Refutation;

    public ClausalRefutation? Refute(Conjunction conjunction, Meter meter) => new ConditionSolver(conjunction, meter).Refute();

    private static bool MayHold(Production option, Activation at, Func<int, BigInteger?> known) =>
        option.Facts.All(fact =>
            fact.Linear.Parts.Any(part => known(at[part.Term]) is null) || fact.Holds(term => known(at[term]) ?? 0)
        );

    private Ease EaseOf(Atom atom, Activation at, Func<int, BigInteger?> known)
    {
        var (ease, isGround) = (atom.IsCell ? Ease.BlindCell : Ease.BlindCall, true);
        for (var position = 0; position < atom.Args.Length; position++)
        {
            var isKnown = known(at[atom.Args[position]]) is not null;
            isGround &= isKnown;
            ease = isKnown && Gain(atom, position) is var gain && gain < ease ? gain : ease;
        }

        // A cell that can be looked up by a field goes before a call, which may recur without taking any.
        return isGround || (atom.IsCell && ease == Ease.KnownField) ? Ease.KnownAddress : ease;
    }

    private Ease Gain(Atom atom, int position) =>
        atom.IsCall ? parameters[atom.Symbol.Index][position]
        : position == 0 ? Ease.KnownAddress
        : sorts.IsInteger(atom, position) ? Ease.BlindCall
        : Ease.KnownField;

    private bool Improve(Ease[] eases, Predicate predicate)
    {
        var isImproved = false;
        foreach (var atom in predicate.Clauses.SelectMany(clause => clause.Body.WithoutRenamings().Atoms))
        {
            meter.Scan(4 * atom.Args.Length);
            foreach (var (position, term) in atom.Args.Index())
            {
                if (term.IsFree && Gain(atom, position) < eases[term.Code - 1])
                {
                    (eases[term.Code - 1], isImproved) = (Gain(atom, position), true);
                }
            }
        }

        return isImproved;
    }
}
