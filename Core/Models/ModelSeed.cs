using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>What is asked of a <see cref="ModelSeed"/>.</summary>
/// <param name="Least">Its size is at least this.</param>
/// <param name="Extra">Its size exceeds the least possible one by at least this.</param>
/// <param name="PrefersCells">Whether the calls of the antecedent are given some cells, rather than as few as they need.</param>
/// <param name="NegatesSuccedent">Whether it must violate what the invariants tell of each disjunct.</param>
/// <param name="Scale">The integers of the query are this where they can be, or else more.</param>
internal readonly record struct SizeTarget(
    int Least = 0, int Extra = 0, bool PrefersCells = false, bool NegatesSuccedent = false, int? Scale = null);

/// <summary>The top level of a large model, from which <see cref="TopDownBuilder"/> builds the rest.</summary>
/// <param name="Clauses">A clause for each call of the antecedent, which settles whether it is empty.</param>
/// <param name="Values">The value of each variable of the antecedent.</param>
/// <param name="Size">The size of the model, by the invariants.</param>
internal sealed record ModelSeed(SizedClause[] Clauses, BigInteger[] Values, BigInteger Size);

/// <summary>Finds the seeds of one goal: it unfolds each call once, and solves for the least size that the invariants allow.</summary>
internal sealed class SeedSearch(
    SizedDefinitions definitions, SizedClause antecedent, Formula[] succedent, CallInvariants invariants, Meter meter)
{
    private int quotients;
    private Comparison[][][]? negatedSuccedent;

    /// <summary>For each disjunct that bounds the integers of the query or the size, the negation of each such bound.</summary>
    public Comparison[][][] NegatedSuccedent =>
        negatedSuccedent ??= [.. succedent.Select(Violations).Where(violations => violations.Length > 0)];

    public IEnumerable<ModelSeed> Find(SizeTarget target)
    {
        var unfolding = new PartialUnfolding(definitions, meter);
        return unfolding.Unfold(unfolding.Root, antecedent) ? Find(target, unfolding, []) : [];
    }

    private IEnumerable<ModelSeed> Find(SizeTarget target, PartialUnfolding unfolding, SizedClause[] chosen)
    {
        meter.Descend();
        var (unfolded, folded) = (unfolding.Root.Children[..chosen.Length], unfolding.Root.Children[chosen.Length..]);
        CallNode[] pending = [.. unfolded.SelectMany(call => call.Children), .. folded];
        List<Comparison> facts =
        [
            .. unfolding.Arithmetic(),
            .. pending.SelectMany(node => invariants.Hull(node.Call, NewVariable)),
            .. unfolded.Zip(chosen, (node, clause) => clause.Counting.Map(node.VariableOf)),
            antecedent.Counting.Map(unfolding.Root.VariableOf),
            Comparison.AtMost(Linear.Of(target.Least), Linear.Of(unfolding.Size)),
        ];
        if (folded.Length == 0)
        {
            if (Values(target, facts, pending, Linear.Of(unfolding.Size)) is { } values)
            {
                var own = TermId.UpTo(unfolding.Size.Code + antecedent.IsInteger.Length);
                yield return new(chosen, own.Convert(variable => values[variable]), values[unfolding.Size]);
            }
        }
        else if (CallInvariants.Satisfy(facts, target.NegatesSuccedent ? NegatedSuccedent : [], meter) is not null)
        {
            var (mark, clauses) = (unfolding.Now, definitions[folded[0].Symbol]);
            foreach (var clause in target.PrefersCells ? Enumerable.Reverse(clauses) : clauses)
            {
                foreach (var seed in unfolding.Unfold(folded[0], clause) ? Find(target, unfolding, [.. chosen, clause]) : [])
                {
                    yield return seed;
                }

                unfolding.Undo(mark);
            }
        }
    }

    private Valuation? Values(SizeTarget target, List<Comparison> facts, CallNode[] pending, Linear size)
    {
        Comparison[][][] disjunctions =
            [.. target.NegatesSuccedent ? NegatedSuccedent : [], .. pending.Select(node => invariants.Cases(node.Call, NewVariable))];
        Valuation? With(Comparison fact) => CallInvariants.Satisfy([.. facts, fact], disjunctions, meter);

        // A binary search. The first step down is by one, since the solver's values are often the least already.
        Valuation? Smallest(BigInteger least)
        {
            facts.Add(Comparison.AtMost(Linear.Of(least), size));
            var best = With(Comparison.True);
            for (var isFirst = true; best?.ValueOf(size) is { } most && least < most; isFirst = false)
            {
                var middle = isFirst ? most - 1 : (least + most) / 2;
                (best, least) = With(Comparison.AtMost(size, Linear.Of(middle))) is { } better ? (better, least) : (best, middle + 1);
            }

            return best;
        }

        var nonEmpty = pending.Where(_ => target.PrefersCells)
            .Select(node => Comparison.AtMost(Linear.Of(SearchLimits.PreferredCallSize), Linear.Of(node.Args[^1])));
        var scales =
            from variable in definitions.Problem.Free
            where target.Scale is not null && definitions.Sorts.IsIntegerVariable(variable)
            from sign in new[] { Sign.NonNegative, Sign.Zero }
            select Comparison.Of(Linear.Of(variable) - (target.Scale ?? 0), sign);
        foreach (var preference in nonEmpty.Concat(scales))
        {
            facts.Add(With(preference) is null ? Comparison.True : preference);
        }

        var smallest = Smallest(target.Least);
        return smallest is null || target.Extra == 0 ? smallest : Smallest(smallest.ValueOf(size) + target.Extra);
    }

    private Comparison[][] Violations(Formula disjunct)
    {
        var clause = definitions.Whole(disjunct);
        Comparison[] facts =
        [
            .. clause.Arithmetic,
            disjunct.HasTrue ? Comparison.True : clause.Counting,
            .. clause.Calls.SelectMany(call => invariants.Hull(call, NewVariable)),
        ];
        var bounds =
            Projection.Shadow(facts, term => term.IsBound, meter).Concat(clause.Arithmetic.Where(fact => fact.Linear.Lowest == 0));
        return [.. bounds.Distinct().Select(bound => new[] { bound.Negation })];
    }

    private TermId NewVariable() => TermId.Fresh(quotients++ % (TermId.Limit - 1));
}
