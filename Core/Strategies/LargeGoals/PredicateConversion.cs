using Cslid.Core.Rules;
using Cslid.Core.Strategies.Integers;
using static Cslid.Search;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>
/// Trades each call of a large antecedent for one of the succedent's predicate between the same locations. Segments that cannot be
/// joined as they are, such as acyclic ones, may then be.
/// </summary>
/// <param name="peel">Proves a goal that folds along its atoms.</param>
internal sealed class PredicateConversion(Func<Sequent, Proved?> peel)
{
    public Search<Outcome> Prove(Situation start) =>
        Steps.Normalize(start, situation =>
            Statement(situation) is { } lemma && peel(lemma) is { } proof
                ? Steps.BareCut(situation, new(lemma, proof), TermId.UpTo(lemma.Highest), Fold)
                : Fail<Outcome>());

    /// <summary>A new call has all the arguments of the old one, or only its locations, whichever has the right sorts.</summary>
    private static Sequent? Statement(Situation situation)
    {
        var wanted = situation.Goal.Right.Gather(disjunct => disjunct.Atoms).Keep(atom => atom.IsCall);
        if (wanted is not [var target, ..])
        {
            return null;
        }

        bool[] SortsOf(Atom call) => Arrays.Range(0, call.Args.Length).Convert(at => situation.Background.Sorts.IsInteger(call, at));
        var (sorts, symbols) = (SortsOf(target), wanted.Select(call => call.Symbol).ToHashSet());
        TermId[]? Arguments(Atom call) =>
            !call.IsCall || symbols.Contains(call.Symbol) ? null
            : SortsOf(call).SequenceEqual(sorts) ? call.Args
            : !sorts.Contains(true) && situation.Background.Locations(call).ToArray() is var some && some.Length == sorts.Length ? some
            : null;
        var calls = situation.Left.Atoms.Keep(atom => Arguments(atom) is not null);
        Atom[] traded = [.. calls.Select(Arguments).OfType<TermId[]>().Select(args => new Atom(target.Symbol, args))];
        return calls.Length > 1 ? new(new(calls, []), [new(traded, [])]) : null;
    }

    private Search<Outcome> Fold(Situation situation) => Require<Outcome>(peel(situation.Goal.Sequent));
}
