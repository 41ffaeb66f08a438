using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>
/// The conjecture that two segments of a predicate make one. What holds where a segment ends tells how: a parameter that moves
/// is either tied to one that stays, and then the second segment begins as the first ends, or it is fixed, and so is a counter.
/// </summary>
internal static class CompositionLemma
{
    /// <summary>The first atom of its left is the segment in front.</summary>
    /// <param name="context">The definitions.</param>
    /// <param name="symbol">The predicate.</param>
    /// <param name="isNil">The positions at which the result has nil. A segment that must not meet its end needs that.</param>
    public static Sequent? Of(SearchContext context, Symbol symbol, bool[] isNil)
    {
        var (predicate, flow) = (context.Signature[symbol], context.Roots.Flow(symbol, symbol));
        bool Moves(TermId parameter) => flow[parameter.Code - 1] is null;
        if (predicate.Clauses.Keep(clause => !clause.Body.Atoms.Any(atom => atom.IsCall)) is not [var last])
        {
            return null;
        }

        var (arity, isEmpty) = (predicate.Arity, last.Body.Atoms.Length == 0);
        var (first, second, whole) = (TermId.Range(1, arity), TermId.Range(1 + arity, arity), TermId.Range(1 + (2 * arity), arity));
        var ties = isEmpty ? Arithmetic(last.Body) : AfterLastCell(predicate, symbol, last, Moves, context.Meter);
        var (ends, conditions) = (new HashSet<TermId>(), new List<Comparison>());
        foreach (var (at, moving) in first.Index().Where(parameter => Moves(parameter.Item)))
        {
            switch (ties.FindAll(tie => tie.Mentions(moving)))
            {
                case [{ Linear.Terms: [_, _] pair } tie] when pair.Keep(term => !Moves(term)) is [var end] && ends.Add(end):
                    // A bound may be loose at the front if a segment can be empty, and otherwise between the two.
                    var (loose, order) = (isEmpty ? whole[at] : second[at], Comparison.Of(tie.Linear.Direction(), tie.Sign));
                    Comparison Slack() =>
                        isEmpty ? order.Map(term => term == end ? moving : loose) : tie.Map(term => term == end ? end : loose);
                    conditions.AddRange(tie.Sign == Sign.Zero ? [] : [Slack()]);
                    (second[at], whole[at]) = tie.Sign == Sign.Zero ? (end, moving) : isEmpty ? (end, loose) : (loose, moving);
                    break;
                case [{ Linear: { Parts: [(_, { IsOne: true })], Constant: var offset }, Sign: var sign }]
                    when context.SortOf(new(symbol, first), at) == Sort.Integer:
                    conditions.Add(Comparison.Of(Linear.Of(whole[at]) - Linear.Of(moving) - Linear.Of(second[at]) - offset, sign));
                    break;
                default:
                    return null;
            }
        }

        foreach (var (at, staying) in TermId.Range(1, arity).Index().Where(parameter => !Moves(parameter.Item)))
        {
            second[at] = whole[at] = isNil[at] ? TermId.Nil : whole[at];
            first[at] = ends.Contains(staying) ? staying : whole[at];
        }

        return new(new([new(symbol, first), new(symbol, second)], [], [.. conditions]), [new([new(symbol, whole)], [])]);
    }

    /// <summary>
    /// The positions at which the whole has the sum of the two segments and an offset. Nothing, if the predicate is no segment.
    /// </summary>
    public static (int At, BigInteger Offset)[]? Counters(SearchContext context, Symbol symbol)
    {
        var arity = context.Signature[symbol].Arity;
        return Of(context, symbol, new bool[arity])?.Left.Comparisons
            .Keep(condition => condition.Linear.Parts.Length == 3)
            .Convert(sum => (sum.Linear.Parts[0].Term.Code - 1, -sum.Linear.Parts[^1].Factor * sum.Linear.Constant));
    }

    /// <summary>The comparisons and the equalities, with locations read as integers.</summary>
    private static List<Comparison> Arithmetic(Formula body) =>
        [.. body.Comparisons, .. body.Pure.Where(literal => literal.IsEqual).Select(Comparison.From)];

    /// <summary>What the parameters of the next call would be, if a recursive clause took the cell of the last clause.</summary>
    private static List<Comparison> AfterLastCell(
        Predicate predicate, Symbol symbol, Clause last, Func<TermId, bool> moves, Meter meter)
    {
        var next = predicate.Clauses.FirstOrDefault(clause => clause.Body.Atoms.Any(atom => atom.Symbol == symbol));
        if (next?.Cell is null || last.Cell is null || !next.Cell.IsLike(last.Cell))
        {
            return [];
        }

        var head = TermId.Range(1, predicate.Arity)
            .Convert(parameter => moves(parameter) ? TermId.Existential(parameter.Code) : parameter);
        var ending = last.Instance(head, TermId.Existentials(1 + predicate.Arity, last.Locals));
        var going = next.Instance(head, TermId.Existentials(1 + predicate.Arity + last.Locals, next.Locals));
        Literal[] links =
        [
            .. going.Atoms.First(atom => atom.IsCell).Args.Zip(ending.Atoms[0].Args, Literal.Equal),
            .. going.Atoms.First(atom => atom.Symbol == symbol).Args.Zip(TermId.Range(1, predicate.Arity), Literal.Equal),
        ];
        return [.. Projection.Shadow(Arithmetic(ending.Star(going).And(links)), term => term.IsBound, meter)];
    }
}
