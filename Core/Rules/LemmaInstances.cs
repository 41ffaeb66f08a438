using Cslid.Core.Definitions;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>
/// Finds the instances of a lemma for <see cref="Cut"/>. Its atoms on the left are matched with the antecedent's. Its other integers
/// get terms under which its comparisons follow, and where it helps, under which its result has atoms that are wanted.
/// </summary>
internal static class LemmaInstances
{
    /// <summary>Each instance, with the arithmetic that makes the antecedent have the lemma's comparisons as they are.</summary>
    public static IEnumerable<(ArithmeticStep Step, TermId[] Terms)> Of(Goal goal, Sequent lemma, Formula[] disjuncts)
    {
        // The lemma's variables become existentials of a fold, after those of the wanted disjunct and before its own.
        var wanted = disjuncts.FirstOrDefault() ?? new([], []);
        var (first, own) = (wanted.BoundCount, wanted.BoundCount + lemma.Highest + 1);
        TermId Open(TermId term) => term.IsFree ? TermId.Existential(first + term.Code) : term.Shifted(own);
        var start = PartialFold.Of(goal.Antecedent, lemma.Left.Map(Open), 0);
        var result = lemma.Right.Select(disjunct => disjunct.Map(Open)).FirstOrDefault() ?? new([], []);
        IEnumerable<PartialFold> Aimed(PartialFold matched) =>
            !goal.HasIntegers ? []
            : Aims(matched.With(new([], [], [.. result.Comparisons, .. wanted.Comparisons])), result.Atoms, [.. wanted.Atoms]);
        return
            from matched in Matches(start with { Pending = [] }, [.. start.Pending], goal.Meter)
            from aimed in Aimed(matched).Append(matched)
            let instance = Instance(goal, lemma, aimed, Open)
            where instance is not null
            select instance.Value;
    }

    private static IEnumerable<PartialFold> Matches(PartialFold fold, Atom[] patterns, Meter meter)
    {
        meter.Descend();
        return fold.OpenLiterals.Any() ? []
            : patterns is not [var pattern, .. var later] ? [fold]
            : fold.LeftRemainder.Where(own => own.IsLike(pattern)).SelectMany(own => Matches(fold.Match(pattern, own), later, meter));
    }

    /// <summary>Each way to make some atoms of the lemma's result those that are wanted, from the most.</summary>
    private static IEnumerable<PartialFold> Aims(PartialFold fold, Atom[] results, List<Atom> wanted) =>
        results is not [var result, .. var later]
            ? [fold]
            : wanted
                .Where(atom => atom.IsLike(result))
                .SelectMany(atom => Aims(fold.Unify(result, atom), later, [.. wanted.Except([atom])]))
                .Concat(Aims(fold, later, wanted));

    private static (ArithmeticStep, TermId[])? Instance(Goal goal, Sequent lemma, PartialFold fold, Func<TermId, TermId> open)
    {
        if (fold.OpenLiterals.Any()
            || goal.Antecedent.Sample() is not { } sample
            || fold.Conditions().Length > 0
            || FoldGuard.Of(goal, fold, term => sample[term]) is not { Open: [] } guard)
        {
            return null;
        }

        // A variable that nothing constrains may as well be nil.
        var step = guard.Quotients;
        TermId Named(TermId term) =>
            !term.IsBound ? term : guard.Witnesses.TryGetValue(term, out var value) ? step.Name(value) : TermId.Nil;
        var sorts = goal.Context.SortsIn(lemma.Left, VariableSorts.AllLocations);
        var terms = TermId.UpTo(lemma.Highest).Convert(variable => Named(fold.Resolve(open(variable))));
        TermId Image(TermId variable) => terms[variable.Code];

        // The atoms are to be the antecedent's as they stand, so a repeated variable must have met one term.
        Array.ForEach(lemma.Left.Map(Image).Comparisons, step.Derive);
        Array.ForEach(Literal.Map(lemma.Left.Pure.Keep(literal => sorts[literal] == Sort.Integer), Image), step.Relate);
        fold.IntegerLiterals.Where(literal => !literal.HasBound && literal.IsEqual).ToList().ForEach(step.Relate);
        return (step, terms);
    }
}
