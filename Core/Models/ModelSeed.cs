using System.Numerics;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>What is asked of the top of a large model.</summary>
/// <param name="Least">Its size is at least this.</param>
/// <param name="Extra">Its size exceeds the least possible one by at least this.</param>
/// <param name="IsRoomy">Whether the calls of the antecedent are given some cells, rather than as few as they need.</param>
/// <param name="Defies">Whether it must break what the invariants tell of the disjuncts.</param>
/// <param name="Scale">The integers of the query are this where they can be, or else more.</param>
internal readonly record struct SizeTarget(int Least = 0, int Extra = 0, bool IsRoomy = false, bool Defies = false, int? Scale = null);

/// <summary>The top of a large model.</summary>
/// <param name="Recipes">A clause for each call of the antecedent, which settles whether it is empty.</param>
/// <param name="Values">The value of each variable of a draft in which the antecedent alone is unfolded.</param>
/// <param name="Size">The size of the model, by the invariants.</param>
internal sealed record ModelSeed(SizedClause[] Recipes, BigInteger[] Values, BigInteger Size);

/// <summary>Finds the openings of one goal.</summary>
internal sealed class SeedSearch(SizedDefinitions book, SizedClause antecedent, Formula[] succedent, CallInvariants invariants, Meter meter)
{
    private const int Room = 2;

    private int quotients;
    private Comparison[][][]? defiance;

    /// <summary>For each disjunct that limits the integers of the query or the size, the ways to break those limits.</summary>
    public Comparison[][][] Defiance => defiance ??= [.. succedent.Select(Breaches).Where(breaches => breaches.Length > 0)];

    public IEnumerable<ModelSeed> Find(SizeTarget target)
    {
        var unfolding = new PartialUnfolding(book, meter);
        return unfolding.Unfold(unfolding.Root, antecedent) ? Find(target, unfolding, []) : [];
    }

    private IEnumerable<ModelSeed> Find(SizeTarget target, PartialUnfolding unfolding, SizedClause[] chosen)
    {
        meter.Descend();
        var (opened, closed) = (unfolding.Root.Children[..chosen.Length], unfolding.Root.Children[chosen.Length..]);
        PartialUnfolding.Node[] pending = [.. opened.SelectMany(call => call.Children), .. closed];
        List<Comparison> facts =
        [
            .. unfolding.Arithmetic(),
            .. pending.SelectMany(node => invariants.Hull(node.Call, NewVariable)),
            .. opened.Zip(chosen, (node, sized) => sized.Counting.Map(node.VariableOf)),
            antecedent.Counting.Map(unfolding.Root.VariableOf),
            Comparison.AtMost(Linear.Of(target.Least), Linear.Of(unfolding.Size)),
        ];
        if (closed.Length == 0)
        {
            if (Values(target, facts, pending, Linear.Of(unfolding.Size)) is { } values)
            {
                var own = TermId.UpTo(unfolding.Size.Code + antecedent.IsInteger.Length);
                yield return new(chosen, own.Convert(variable => values[variable]), values[unfolding.Size]);
            }
        }
        else if (CallInvariants.Satisfy(facts, target.Defies ? Defiance : [], meter) is not null)
        {
            var (mark, recipes) = (unfolding.Now, book[closed[0].Symbol]);
            foreach (var sized in target.IsRoomy ? Enumerable.Reverse(recipes) : recipes)
            {
                foreach (var seed in unfolding.Unfold(closed[0], sized) ? Find(target, unfolding, [.. chosen, sized]) : [])
                {
                    yield return seed;
                }

                unfolding.Undo(mark);
            }
        }
    }

    private Valuation? Values(SizeTarget target, List<Comparison> facts, PartialUnfolding.Node[] pending, Linear size)
    {
        Comparison[][][] disjunctions =
            [.. target.Defies ? Defiance : [], .. pending.Select(node => invariants.Cases(node.Call, NewVariable))];
        Valuation? With(Comparison fact) => CallInvariants.Satisfy([.. facts, fact], disjunctions, meter);

        // The first step down is by one, since the solver's values are often the least already.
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

        var rooms = pending.Where(_ => target.IsRoomy).Select(node => Comparison.AtMost(Linear.Of(Room), Linear.Of(node.Args[^1])));
        var scales =
            from variable in book.Problem.Free
            where target.Scale is not null && book.Sorts.IsIntegerVariable(variable)
            from sign in new[] { Sign.NonNegative, Sign.Zero }
            select Comparison.Of(Linear.Of(variable) - (target.Scale ?? 0), sign);
        foreach (var wish in rooms.Concat(scales))
        {
            facts.Add(With(wish) is null ? Comparison.True : wish);
        }

        var smallest = Smallest(target.Least);
        return smallest is null || target.Extra == 0 ? smallest : Smallest(smallest.ValueOf(size) + target.Extra);
    }

    private Comparison[][] Breaches(Formula disjunct)
    {
        var sized = book.Whole(disjunct);
        Comparison[] facts =
        [
            .. sized.Arithmetic,
            disjunct.HasTrue ? Comparison.True : sized.Counting,
            .. sized.Calls.SelectMany(call => invariants.Hull(call, NewVariable)),
        ];
        var limits =
            Projection.Shadow(facts, term => term.IsBound, meter).Concat(sized.Arithmetic.Where(fact => fact.Linear.Lowest == 0));
        return [.. limits.Distinct().Select(limit => new[] { limit.Negation })];
    }

    private TermId NewVariable() => TermId.Fresh(quotients++ % (TermId.Limit - 1));
}
