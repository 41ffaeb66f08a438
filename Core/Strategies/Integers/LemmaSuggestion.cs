using Cslid.Core.Common;
using Cslid.Core.Lemmas;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Adds to the reason for <c>unknown</c> a part of the query that stayed open, which the user can edit into a lemma.</summary>
internal static class LemmaSuggestion
{
    /// <summary>A tactic that fails. The first failure that is less than its whole goal, or other than it, is suggested.</summary>
    public static Tactic From(Func<(LemmaQuery Query, Sequent Statement)?> failure) =>
        new((goal, _) => State.Bind(state =>
        {
            if (state.Suggestion is null
                && goal.Prepared.Problem.Goals.Contains(goal.Sequent)
                && failure() is var (query, statement)
                && !IsLike(statement, goal.Sequent))
            {
                state.Suggestion = Named(query, statement).ToString();
            }

            return Fail<Outcome>();
        }));

    private static bool IsLike(Sequent one, Sequent other) =>
        one.Formulas.Select(formula => formula.Shape).SequenceEqual(other.Formulas.Select(formula => formula.Shape));

    /// <summary>A variable has its name in the query, or else that of the first parameter that it is passed to.</summary>
    private static Entailment Named(LemmaQuery query, Sequent statement)
    {
        var (goal, taken) = (query.Goal, new HashSet<string>());
        var (externalizer, written) = (goal.Prepared.Externalizer(goal.Context.Signature), goal.Prepared.Variables);
        var supply = Names.Supply(name => written.Any(term => term.Name == name) || !taken.Add(name));
        Term Name(TermId variable, Formula[] formulas)
        {
            if (variable.IsFree
                && query.Values.ElementAtOrDefault(variable.Code) is { Parts: [(var own, { IsOne: true })], Constant.IsZero: true }
                && goal.IsOriginal(own)
                && taken.Add(written[own.Code].Name))
            {
                return written[own.Code];
            }

            var call = Array.Find(formulas.Gather(formula => formula.Atoms), atom => atom.IsCall && atom.Mentions(variable));
            var stem = call is null ? "k" : externalizer.Parameters(call.Symbol)[Array.IndexOf(call.Args, variable)];
            return !written.Any(term => term.Name == stem) && taken.Add(stem) ? stem : supply(stem);
        }

        var free = TermId.UpTo(statement.Highest).Convert(variable => variable.IsNil ? Term.Nil : Name(variable, statement.Formulas));
        SymbolicHeap Heap(Formula formula)
        {
            var bound = formula.Occurrences().Keep(term => term.IsBound).Unique().ToDictionary(term => term, term => Name(term, [formula]));
            return externalizer.Heap(formula, term => term.IsBound ? bound[term] : free[term.Code], [.. bound.Keys]);
        }

        return new([Heap(statement.Left)], statement.Right.Convert(Heap));
    }
}
