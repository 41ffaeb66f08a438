using System.Numerics;

namespace Cslid.Parsing;

/// <summary>Turns the numerals that are addresses into free variables that differ from each other. Any of them may be nil.</summary>
internal static class NumeralNames
{
    public static Parsed<SmtQuery> Replace(SmtQuery question, Use[] numerals, SmtScope scope, Token at)
    {
        var bound = Conjuncts.Heaps(question.Query).SelectMany(heap => heap.Exists.AsEnumerable()).ToHashSet();
        bool IsTaken(string name) => bound.Contains(name) || scope.SortOfConstant(name) is not null;
        var names = numerals.Select(ValueOf).Distinct().ToDictionary(value => value, value => SmtNames.Unused($"{value}", IsTaken));
        var (left, right) = question.Query is Entailment entailment
            ? (entailment.Antecedent, entailment.Succedent)
            : (((Satisfiable)question.Query).Formula, Arr<SymbolicHeap>.Empty);
        if (1.5 * names.Count * names.Count * left.Count > Limits.FormulaSize)
        {
            return at.Error(Limits.TooManySymbols);
        }

        var uses = numerals.ToLookup(use => use.Conjunct, ReferenceEqualityComparer.Instance);
        Term[] Renamed(object conjunct, Term[] terms)
        {
            foreach (var use in uses[conjunct])
            {
                terms[use.Index] = names[ValueOf(use)];
            }

            return terms;
        }

        string[] all = [.. names.Values];
        Constraint[] apart = [.. all.SelectMany((name, i) => all.Skip(i + 1).Select(other => new Distinct(name, other)))];
        var antecedent = left.Map(heap => Rebuilt(heap, apart, Renamed));
        return question with
        {
            Query = question.Query is Entailment
                ? new Entailment(antecedent, right.Map(heap => Rebuilt(heap, [], Renamed)))
                : new Satisfiable(antecedent),
            Numerals = names.ToDictionary(pair => pair.Value, pair => pair.Key),
        };
    }

    private static BigInteger ValueOf(Use numeral) => ((IntegerExpression.Sum)numeral.Term.Expression).Constant;

    private static SymbolicHeap Rebuilt(SymbolicHeap heap, Constraint[] added, Func<object, Term[], Term[]> renamed) => new(
        heap.Exists,
        added.Concat(heap.Constraints.Map(constraint => (constraint, renamed(constraint, Conjuncts.Terms(constraint))) switch
        {
            (Equal, [var a, var b]) => new Equal(a, b),
            (Distinct, [var a, var b]) => new Distinct(a, b),
            _ => constraint,
        })),
        heap.Atoms.Map(atom => atom switch
        {
            PointsTo cell when renamed(cell, [cell.Root, .. cell.Fields]) is [var root, .. var fields] =>
                new PointsTo(root, cell.Tag, fields),
            Call call => new Call(call.Predicate, renamed(call, [.. call.Arguments])),
            _ => atom,
        }));
}
