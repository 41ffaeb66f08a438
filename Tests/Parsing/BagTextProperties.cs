using CsCheck;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>What is written of bags reads back with the same meaning, though the signs are those of integers too.</summary>
public sealed class BagTextProperties
{
    private static readonly Gen<int[]> SmallBag = Gen.Int[0, 2].Array[0, 3];

    private static readonly Gen<Values> AnyValues =
        Gen.Select(Gen.Int[0, 2].Array[2], SmallBag.Array[3], (keys, bags) => new Values(keys, bags));

    [Theory]
    [InlineData(Language.Sl)]
    [InlineData(Language.Smt2)]
    public void AWrittenFactKeepsItsTruth(Language language)
    {
        var truths = Seeded.Count(Gen.Select(Fact(2), AnyValues.Array[12]), 400, sample =>
        {
            var (fact, valuations) = sample;
            var statement = new Statement("q", new Satisfiable([new([], [fact], [])]), default, false, new("in", 1, 1));
            var document = new Document(Arr<Definition>.Empty, new([statement]));
            var text = language == Language.Sl
                ? Writer.ToSl(document)
                : Writer.ToSmt2(document).IfLeft(cause => throw new FormatException(cause));
            var read = ((Satisfiable)Reader.Parse(text, language).Accepted().Statements[0].Query.AsWritten).Formula;
            Assert.All(
                valuations, values => Assert.Equal(values.Holds(fact), read.Exists(heap => heap.Constraints.ForAll(values.Holds))));
            return valuations.DistinctBy(values => values.Holds(fact)).Count() == 2;
        });
        Assert.InRange(truths, 150, 400);
    }

    private static Gen<T> Any<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static Gen<Term> Key(int depth) => Gen.Frequency(
        (4, Any<Term>("a", "b", Term.Number(1), Term.Variable("a").Plus("b"))),
        (depth > 0 ? 1 : 0, depth > 0 ? Gen.Select(Fact(depth - 1), Key(0), Key(0), Term.IfThenElse) : Gen.Const(Term.Nil)));

    private static Gen<Term> Bag(int depth)
    {
        var variable = Any<Term>("A", "B", "C");
        if (depth == 0)
        {
            return Gen.Frequency((4, variable), (1, Key(0).Array[0, 2].Select(keys => Term.Bag(keys))));
        }

        var part = Bag(depth - 1);
        return Gen.OneOf(
            variable,
            Key(depth - 1).Select(key => Term.Bag(key)),
            part.Array[0, 3].Select(parts => Term.BagSum(parts)),
            Gen.Select(part, part, Term.BagDifference),
            Gen.Select(
                Gen.Bool, part, part, (isUnion, left, right) => isUnion ? Term.Union(left, right) : Term.Intersection(left, right)),
            Gen.Select(Fact(0), part, part, Term.IfThenElse));
    }

    private static Gen<Constraint> Fact(int depth)
    {
        var bag = Bag(depth);
        var relation = Any<Func<Term, Term, Constraint>>(
            BagConstraint.Equal, BagConstraint.Subset, BagConstraint.Less, BagConstraint.AtMost,
            (left, _) => BagConstraint.IsSet(left));
        var plain = Gen.Frequency(
            (4, Gen.Select(relation, bag, bag, (make, left, right) => make(left, right))),
            (1, Gen.Select(Key(0), bag, Constraint (key, within) => BagConstraint.Member(key, within))));
        var literal = Gen.Select(plain, Gen.Bool, (fact, isDenied) => isDenied ? fact.Negated() : fact);
        return depth == 0 ? literal : Gen.OneOf(
            literal,
            Gen.Select(
                Any<Func<Constraint, Constraint, Constraint>>(
                    (p, q) => Condition.Or(p, q), (p, q) => Condition.Not(Condition.And(p, q)),
                    Condition.Implies, Condition.Iff, Condition.Xor),
                literal,
                Fact(depth - 1),
                (join, first, second) => join(first, second)));
    }

    /// <summary>The integers a and b, and the bags A, B and C. Taking one for the other throws.</summary>
    private sealed record Values(int[] Keys, int[][] Bags)
    {
        public bool Holds(Constraint constraint) => constraint switch
        {
            BagConstraint { IsNegated: true } => !Holds(constraint.Negated()),
            BagConstraint { Relation: BagRelation.Member } fact => Members(fact.Operands[1]).Contains(Number(fact.Operands[0])),
            BagConstraint fact => Holds(fact.Relation, Members(fact.Operands[0]), Members(fact.Operands[fact.Operands.Count - 1])),
            Less(var left, var right) => Number(left) < Number(right),
            AtMost(var left, var right) => Number(left) <= Number(right),
            _ => Holds(((Condition)constraint).Connective, [.. ((Condition)constraint).Operands.Map(Holds)]),
        };

        private static bool Holds(Connective connective, bool[] parts) => connective switch
        {
            Connective.And => !parts.Contains(false),
            Connective.Or => parts.Contains(true),
            Connective.Not => !parts[0],
            Connective.Implies => !parts[0] || parts[1],
            _ => parts[0] == parts[1] == (connective == Connective.Iff),
        };

        private static bool Holds(BagRelation relation, int[] left, int[] right) => relation switch
        {
            BagRelation.Equal => left.Order().SequenceEqual(right.Order()),
            BagRelation.Subset => Without(left, right) is [],
            BagRelation.Less => left.All(low => right.All(high => low < high)),
            BagRelation.AtMost => left.All(low => right.All(high => low <= high)),
            _ => left.Distinct().Count() == left.Length,
        };

        private static int[] Without(int[] bag, int[] taken)
        {
            var rest = bag.ToList();
            Array.ForEach(taken, key => rest.Remove(key));
            return [.. rest];
        }

        private static int[] Computed(BagOperator @operator, int[][] bags) => @operator switch
        {
            BagOperator.Sum => [.. bags.SelectMany(bag => bag)],
            BagOperator.Difference => Without(bags[0], bags[1]),
            BagOperator.Union => [.. bags[1], .. Without(bags[0], bags[1])],
            _ => Without(bags[0], Without(bags[0], bags[1])),
        };

        private int Number(Term term) => term.Expression.Case switch
        {
            IntegerExpression.Sum sum =>
                (int)sum.Summands.Fold(sum.Constant, (total, part) => total + (part.Factor * Number(part.Term))),
            IntegerExpression.Min(var left, var right) => Math.Min(Number(left), Number(right)),
            IntegerExpression.Max(var left, var right) => Math.Max(Number(left), Number(right)),
            IntegerExpression.IfThenElse(var test, var yes, var no) => Number(Holds(test) ? yes : no),
            _ => Keys["ab".IndexOf(term.Name, StringComparison.Ordinal)],
        };

        private int[] Members(Term term) => (term.BagExpression.Case, term.Expression.Case) switch
        {
            (BagExpression { Operator: BagOperator.Members } bag, _) => [.. bag.Operands.Map(Number)],
            (BagExpression bag, _) => Computed(bag.Operator, [.. bag.Operands.Map(Members)]),
            (_, IntegerExpression.IfThenElse(var test, var yes, var no)) => Members(Holds(test) ? yes : no),
            _ => Bags["ABC".IndexOf(term.Name, StringComparison.Ordinal)],
        };
    }
}
