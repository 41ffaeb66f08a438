using Cslid.Core.Matchers;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Rules;

/// <summary>
/// (Lemma L) with one of the user's lemmas. Its atoms on the left are matched with the antecedent's, and where it helps, those
/// on its right with the succedent's. Its other integers get terms under which its comparisons follow.
/// </summary>
internal static class ApplyLemma
{
    private const int MostInstances = 12;

    public static Search<Outcome> Any(Situation situation, IEnumerable<ProvedLemma> lemmas, Continuation next) =>
        from lemma in Choose(lemmas)
        from instance in Choose(Instances(situation, lemma.Statement).Take(MostInstances))
        from outcome in instance.Step.Then(ready => Steps.Cut(ready, lemma, instance.Terms, next))
        select outcome;

    private static IEnumerable<(ArithmeticStep Step, TermId[] Terms)> Instances(Situation situation, Sequent lemma)
    {
        // The lemma's variables become existentials of a plan, after those of the succedent and before its own.
        var wanted = situation.Wanted.FirstOrDefault() ?? new([], []);
        var (first, own) = (wanted.BoundCount, wanted.BoundCount + lemma.Highest + 1);
        TermId Open(TermId term) => term.IsFree ? TermId.Existential(first + term.Code) : term.Shifted(own);
        var start = PartialFold.Of(situation, lemma.Left.Map(Open), 0);
        var result = lemma.Right.Select(disjunct => disjunct.Map(Open)).FirstOrDefault() ?? new([], []);
        return
            from matched in Matches(start with { Pending = [] }, [.. start.Pending], situation.Meter)
            from aimed in Aims(matched.With(situation, new([], [], [.. result.Comparisons, .. wanted.Comparisons])), result.Atoms,
                [.. wanted.Atoms]).Append(matched)
            let instance = Instance(situation, lemma, aimed, Open)
            where instance is not null
            select instance.Value;
    }

    private static IEnumerable<PartialFold> Matches(PartialFold fold, Atom[] patterns, Meter meter)
    {
        meter.Descend();
        return patterns is not [var pattern, .. var later]
            ? [fold]
            : fold.LeftRemainder.Where(own => own.IsLike(pattern)).SelectMany(own => Matches(fold.Match(pattern, own), later, meter));
    }

    /// <summary>Each way to make some atoms of the lemma's result those that the succedent wants, from the most.</summary>
    private static IEnumerable<PartialFold> Aims(PartialFold fold, Atom[] results, List<Atom> wanted) =>
        results is not [var result, .. var later]
            ? [fold]
            : wanted
                .Where(atom => atom.IsLike(result))
                .SelectMany(atom => Aims(result.Args.Zip(atom.Args, Literal.Equal).Aggregate(fold, (done, equation) =>
                    done.And(equation)), later, [.. wanted.Except([atom])]))
                .Concat(Aims(fold, later, wanted));

    private static (ArithmeticStep, TermId[])? Instance(Situation situation, Sequent lemma, PartialFold fold, Func<TermId, TermId> open)
    {
        if (fold.OpenLiterals(situation).Any() || Solver.Satisfy(situation.Known, situation.Meter) is not { } sample
            || FoldGuard.Of(situation, fold, sample) is not { Open: [] } guarded)
        {
            return null;
        }

        // A variable that nothing constrains may as well be nil.
        var step = guarded.Quotients;
        TermId Named(TermId term) =>
            !term.IsBound ? term : guarded.Witnesses.TryGetValue(term, out var value) ? step.Name(value) : TermId.Nil;
        var integers = situation.Background.Sorts.IntegersIn([], lemma.Left);
        var terms = TermId.UpTo(lemma.Highest).Convert(variable => Named(fold.Resolve(open(variable))));
        var assumed = lemma.Left.Map(variable => terms[variable.Code]);

        // The atoms are to be the antecedent's as they stand, so a repeated variable must have met one term.
        Array.ForEach(assumed.Comparisons, step.Derive);
        Array.ForEach(Literal.Map(lemma.Left.Pure.Keep(literal => integers.Contains(literal.A)), variable =>
            terms[variable.Code]), step.Relate);
        fold.IntegerLiterals(situation).Where(literal => !literal.HasBound && literal.IsEqual).ToList().ForEach(step.Relate);
        return (step, terms);
    }
}
