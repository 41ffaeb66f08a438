using System.Numerics;
using Cslid.Core.Syntax;

namespace Cslid.Parsing;

/// <summary>Turns the numerals that are addresses into free variables that differ from each other. Any of them may be nil.</summary>
internal static class NumeralNames
{
    public static Parsed<SmtQuery> Replace(SmtQuery question, Use[] numerals, SmtScope scope, Token at)
    {
        var bound = Conjuncts.Heaps(question.Query).SelectMany(heap => heap.Exists.AsEnumerable()).ToHashSet();
        bool IsTaken(string name) => bound.Contains(name) || scope.SortOfConstant(name) is not null;
        var names = numerals.Select(ValueOf).Distinct().ToDictionary(value => value, value => SmtNames.Unused($"{value}", IsTaken));
        var (left, right) = question.Query.AsWritten is Entailment entailment
            ? (entailment.Antecedent, entailment.Succedent)
            : (((Satisfiable)question.Query.AsWritten).Formula, Arr<SymbolicHeap>.Empty);
        if (1.5 * names.Count * names.Count * left.Count > Limits.FormulaSize)
        {
            return at.Error(Limits.TooManySymbols);
        }

        var addresses = numerals.Select(use => use.Term.AsExpression).ToHashSet(ReferenceEqualityComparer.Instance);
        SymbolicHeap Renamed(SymbolicHeap heap) => Traversal.Rewrite(heap, term =>
            term.AsExpression is IntegerExpression.Sum sum && addresses.Contains(sum) ? Term.Variable(names[sum.Constant]) : (Term?)null);

        string[] all = [.. names.Values];
        Constraint[] apart = [.. all.SelectMany((name, i) => all.Skip(i + 1).Select(other => new Distinct(name, other)))];
        var antecedent = left.Map(Renamed).Map(heap => new SymbolicHeap(heap.Exists, [.. apart, .. heap.Constraints], heap.Atoms));
        return question with
        {
            Query = question.Query is Entailment
                ? new Entailment(antecedent, right.Map(Renamed))
                : new Satisfiable(antecedent),
            Numerals = names.ToDictionary(pair => pair.Value, pair => pair.Key),
        };
    }

    private static BigInteger ValueOf(Use numeral) => ((IntegerExpression.Sum)numeral.Term.Expression).Constant;
}
