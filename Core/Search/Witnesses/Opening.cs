using System.Numerics;
using Cslid.Core.Arithmetic;

namespace Cslid.Core.Search.Witnesses;

/// <summary>What is asked of the top of a large model.</summary>
/// <param name="Least">Its size is at least this.</param>
/// <param name="Extra">Its size exceeds the least possible one by at least this.</param>
/// <param name="IsRoomy">Whether the calls of the antecedent are given some cells, rather than as few as they need.</param>
/// <param name="Defies">Whether it must break what the invariants tell of the disjuncts.</param>
/// <param name="Scale">The integers of the query are this where they can be, or else more.</param>
internal readonly record struct Aim(int Least = 0, int Extra = 0, bool IsRoomy = false, bool Defies = false, int? Scale = null);

/// <summary>The top of a large model.</summary>
/// <param name="Recipes">A clause for each call of the antecedent, which settles whether it is empty.</param>
/// <param name="Values">The value of each variable of a draft in which the antecedent alone is unfolded.</param>
/// <param name="Size">The size of the model, by the invariants.</param>
internal sealed record Opening(Recipe[] Recipes, BigInteger[] Values, BigInteger Size);

/// <summary>Finds the openings of one goal.</summary>
internal sealed class Opener(Cookbook book, Recipe antecedent, Formula[] succedent, Outlook outlook, Meter meter)
{
    private const int Room = 2;

    private int quotients;
    private Comparison[][][]? defiance;

    /// <summary>For each disjunct that limits the integers of the query or the size, the ways to break those limits.</summary>
    public Comparison[][][] Defiance => defiance ??= [.. succedent.Select(Breaches).Where(breaches => breaches.Length > 0)];

    public IEnumerable<Opening> Find(Aim aim)
    {
        var draft = new Draft(book, meter);
        return draft.Unfold(draft.Root, antecedent) ? Find(aim, draft, []) : [];
    }

    private IEnumerable<Opening> Find(Aim aim, Draft draft, Recipe[] chosen)
    {
        meter.Descend();
        var (opened, closed) = (draft.Root.Children[..chosen.Length], draft.Root.Children[chosen.Length..]);
        Draft.Node[] pending = [.. opened.SelectMany(call => call.Children), .. closed];
        List<Comparison> facts =
        [
            .. draft.Arithmetic(),
            .. pending.SelectMany(node => outlook.Hull(node.Call, NewVariable)),
            .. opened.Zip(chosen, (node, recipe) => recipe.Counting.Map(node.VariableOf)),
            antecedent.Counting.Map(draft.Root.VariableOf),
            Comparison.AtMost(Linear.Of(aim.Least), Linear.Of(draft.Size)),
        ];
        if (closed.Length == 0)
        {
            if (Values(aim, facts, pending, Linear.Of(draft.Size)) is { } values)
            {
                var own = TermId.UpTo(draft.Size.Code + antecedent.IsInteger.Length);
                yield return new(chosen, own.Convert(variable => values[variable]), values[draft.Size]);
            }
        }
        else if (Outlook.Satisfy(facts, aim.Defies ? Defiance : [], meter) is not null)
        {
            var (mark, recipes) = (draft.Now, book[closed[0].Symbol]);
            foreach (var recipe in aim.IsRoomy ? Enumerable.Reverse(recipes) : recipes)
            {
                foreach (var opening in draft.Unfold(closed[0], recipe) ? Find(aim, draft, [.. chosen, recipe]) : [])
                {
                    yield return opening;
                }

                draft.Undo(mark);
            }
        }
    }

    private Valuation? Values(Aim aim, List<Comparison> facts, Draft.Node[] pending, Linear size)
    {
        Comparison[][][] disjunctions =
            [.. aim.Defies ? Defiance : [], .. pending.Select(node => outlook.Cases(node.Call, NewVariable))];
        Valuation? With(Comparison fact) => Outlook.Satisfy([.. facts, fact], disjunctions, meter);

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

        var rooms = pending.Where(_ => aim.IsRoomy).Select(node => Comparison.AtMost(Linear.Of(Room), Linear.Of(node.Args[^1])));
        var scales =
            from variable in book.Problem.Free
            where aim.Scale is not null && book.Sorts.IsIntegerVariable(variable)
            from sign in new[] { Sign.NonNegative, Sign.Zero }
            select Comparison.Of(Linear.Of(variable) - (aim.Scale ?? 0), sign);
        foreach (var wish in rooms.Concat(scales))
        {
            facts.Add(With(wish) is null ? Comparison.True : wish);
        }

        var smallest = Smallest(aim.Least);
        return smallest is null || aim.Extra == 0 ? smallest : Smallest(smallest.ValueOf(size) + aim.Extra);
    }

    private Comparison[][] Breaches(Formula disjunct)
    {
        var recipe = book.Whole(disjunct);
        Comparison[] facts =
        [
            .. recipe.Arithmetic,
            disjunct.HasTrue ? Comparison.True : recipe.Counting,
            .. recipe.Calls.SelectMany(call => outlook.Hull(call, NewVariable)),
        ];
        var limits =
            Projection.Shadow(facts, term => term.IsBound, meter).Concat(recipe.Arithmetic.Where(fact => fact.Linear.Lowest == 0));
        return [.. limits.Distinct().Select(limit => new[] { limit.Negation })];
    }

    private TermId NewVariable() => TermId.Fresh(quotients++ % (TermId.Limit - 1));
}
