using CsCheck;

namespace Cslid.Tests;

public sealed class AbductionProperties
{
    private const string Lists = """
        pred ls(x, y) := x = y | exists z. x -> z * ls(z, y)
        pred some(x, y) := x -> y | exists z. x -> z * some(z, y)
        pred even(x, y) := x = y | exists z. x -> z * odd(z, y)
        pred odd(x, y) := exists z. x -> z * even(z, y)
        """;

    [Fact]
    public void EveryAnswerFollowsAndIsConsistent()
    {
        var (missing, contradictory) = (0, 0);
        Seeded.ForAll(FrameProperties.Queries(Family.Decidable), 120, drawn =>
        {
            var (definitions, frame) = (drawn.Problem.Document.Definitions, (FrameQuery)drawn.Problem.Query);
            var verdict = Prover.Abduce(drawn.Problem.Theory, frame.Antecedent, frame.Footprint, drawn.Problem.Options);
            Assert.False(verdict is Verdict.Unknown { Cause: UnknownCause.EvidenceRefused });
            if (verdict is Verdict.Valid { Missing.Case: MissingPart part, Frame.Case: Frame rest })
            {
                var whole = new FrameQuery(Heaps.Star(frame.Antecedent, [part.Formula]), frame.Footprint);
                Assert.Null(BruteForce.Countermodel(definitions, whole.Following(rest.Disjuncts)));
                Assert.True(new Oracle(definitions, part.Model.Model).Refutes(new(whole.Antecedent, [])));
                Assert.Equal(drawn.Problem.Decide() is Verdict.Valid, $"{part}" == "emp");
                missing += $"{part}" == "emp" ? 0 : 1;
            }
            else if (verdict is Verdict.Contradictory({ Fact: var fact }))
            {
                Assert.Null(
                    BruteForce.Countermodel(definitions, new(frame.Antecedent, Heaps.Star(fact, [SymbolicHeap.Of(new AnyHeap())]))));
                Assert.Null(BruteForce.Countermodel(definitions, new(Heaps.Star(fact, [frame.Footprint]), [])));
                contradictory++;
            }
        });
        Assert.InRange(missing, 15, 120);
        Assert.InRange(contradictory, 3, 120);
    }

    /// <summary>The rest of a <c>some</c> is one call only if it has a cell, so its chains have no link that may be empty.</summary>
    [Fact]
    public void WhatIsAskedForFollowsFromTheAtomsThatWereDroppedFromAValidChain()
    {
        var chains =
            from whole in Gen.OneOf<string>("ls", "some", "even", "odd")
            from links in Gen.OneOf(whole == "some" ? ["->", "some"] : (string[])["->", "ls", "some", "even", "odd"]).Array[2, 4]
            from kept in Gen.Int[1, links.Length - 1]
            let atoms = links.Select((link, i) => link == "->" ? $"x{i} -> x{i + 1}" : $"{link}(x{i}, x{i + 1})").ToArray()
            select (Kept: string.Join(" * ", atoms[..kept]), Dropped: string.Join(" * ", atoms[kept..]),
                Whole: $"{whole}(x0, x{links.Length})");
        var answered = Seeded.Count(chains, 150, chain =>
        {
            var problem = new Case(Lists, $"abduce {chain.Kept} |- {chain.Whole}");
            if (new Case(Lists, $"check {chain.Kept} * {chain.Dropped} |- {chain.Whole}").Decide() is not Verdict.Valid)
            {
                return false;
            }

            var missing = Assert.IsType<MissingPart>(Assert.IsType<Verdict.Valid>(problem.Decide()).Missing.Case);
            var follows = new Case(Lists, $"check {chain.Dropped} |- exists z z1. ({missing}) * true");
            Assert.Null(BruteForce.Countermodel(problem.Document.Definitions, follows.Entailment));
            return true;
        });
        Assert.InRange(answered, 40, 150);
    }
}
