using System.Numerics;
using CsCheck;
using Cslid.Core.Theories.Integers;
using static Cslid.Tests.Arithmetic.Systems;

namespace Cslid.Tests.Arithmetic;

public class LinearTests
{
    private static readonly Gen<Linear> Small = Terms(3, 6, 9, parts: 5);
    private static readonly Valuation[] Points = Box(3, 2);

    private static readonly Gen<Func<TermId, TermId>> Renamings = Gen.OneOf([TermId.Nil, .. Variables(3)])
        .Array[3]
        .Select(Func<TermId, TermId> (images) => variable => images[Array.IndexOf(Variables(3), variable)]);

    [Fact]
    public void OperatorsAgreeWithValuesAndStayCanonical() =>
        Seeded.ForAll(Gen.Select(Small, Small, Between(-3, 3)), 300, sample =>
    {
        var (left, right, times) = sample;
        var result = (times * left) - right + -(left + right + 4) - 1;
        Assert.All(Points, at => Assert.Equal(((times - 1) * at.ValueOf(left)) - (2 * at.ValueOf(right)) - 5, at.ValueOf(result)));
        Assert.Equal(result.Parts.Select(part => part.Term).Distinct().Order(), result.Parts.Select(part => part.Term));
        Assert.DoesNotContain(result.Parts, part => part.Factor.IsZero);
        var rebuilt = Linear.Of(Variables(3).Select(variable => (variable, result.FactorOf(variable))), result.Constant);
        Assert.Equal((result, result.GetHashCode()), (rebuilt, rebuilt.GetHashCode()));
    });

    [Fact]
    public void NilIsZero()
    {
        Assert.Equal(Number(0), Linear.Of(TermId.Nil));
        Assert.Equal(Y + 2, ((3 * X) + Y + 2).Map(variable => variable == Variable(0) ? TermId.Nil : variable));
    }

    [Fact]
    public void SubstitutionIsSimultaneous() => Seeded.ForAll(Gen.Select(Small, Small.Array[3], Signs), 200, sample =>
    {
        var (term, images, sign) = sample;
        Linear Image(TermId variable) => images[Array.IndexOf(Variables(3), variable)];
        var comparison = Comparison.Of(term, sign);
        Assert.All(Points, at =>
        {
            Assert.Equal(term.Evaluate(variable => at.ValueOf(Image(variable))), at.ValueOf(term.Substitute(Image)));
            Assert.Equal(comparison.Holds(variable => at.ValueOf(Image(variable))), at.Satisfies(comparison.Substitute(Image)));
        });
    });

    [Fact]
    public void NormalisingKeepsTheMeaningAndNegationTurnsIt() => Seeded.ForAll(Gen.Select(Small, Small), 300, sample =>
    {
        var (left, right) = (2 * sample.Item1, (2 * sample.Item2) + sample.Item1.Constant);
        Comparison[] all =
        [
            Comparison.AtMost(left, right), Comparison.Less(left, right),
            Comparison.Equal(left, right), Comparison.Distinct(left, right),
        ];
        Assert.All(Points, at =>
        {
            var order = at.ValueOf(left).CompareTo(at.ValueOf(right));
            Assert.Equal([order <= 0, order < 0, order == 0, order != 0], all.Select(at.Satisfies));
            Assert.Equal([order > 0, order >= 0, order != 0, order == 0], all.Select(each => at.Satisfies(each.Negation)));
        });
    });

    [Fact]
    public void NormalisingCommutesWithRenaming() => Seeded.ForAll(Gen.Select(Terms(3, 6, 9), Signs, Renamings), 3000, sample =>
    {
        var (term, sign, rename) = sample;
        Assert.Equal(Comparison.Of(term.Map(rename), sign), Comparison.Of(term, sign).Map(rename));
    });

    [Fact]
    public void EqualMeaningsAreEqualValues()
    {
        var huge = BigInteger.Pow(10, 40);
        Assert.Equal(Comparison.AtMost(Number(1), X), Comparison.Less(Number(3), huge * X));
        Assert.Equal(Comparison.Equal(X, Y + 1), Comparison.Equal((2 * Y) + 2, 2 * X));
        Assert.Same(Comparison.False, Comparison.Equal(2 * X, (4 * Y) + 1));
        Assert.Same(Comparison.True, Comparison.Distinct(2 * X, (4 * Y) + 1));
        Assert.True(Comparison.True.Negation.IsFalse && Comparison.False.Negation.IsTrue);
    }
}
