using System.Numerics;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Models;

namespace Cslid.Tests;

/// <summary>Whatever the cost, the advisor and the layout answer, the kernel accepts nothing false.</summary>
public sealed class CallbackProperties
{
    [Fact]
    public void ACostThatPrefersALaterAtomRefutesNoIdentity()
    {
        var problem = new Case("", "check a -> b * b -> c * c -> a |- a -> b * b -> c * c -> a").Problem;
        Address[] store = [new(0), new(1), new(2), new(3)];
        var memory = new Memory(store, problem.Written[0].Left.Atoms.Convert(cell => cell.Into(term => store[term.Code])));
        var derivation = new Derivation([], []);
        var finding = new Finding.Model(memory, derivation, (atom, _) => 9 - atom.Args[0].Code);
        Assert.Equal("the model satisfies disjunct 1 of the succedent", Check(problem, finding, new(1)).Case);
    }

    [Theory]
    [InlineData(Family.Any)]
    [InlineData(Family.Open)]
    public void ARandomCostChangesNoAnswer(Family family)
    {
        var random = new Random(7);
        var refuted = Seeded.Count(Generators.Entailments(family), 80, problem =>
        {
            var (definitions, interned) = (problem.Document.Definitions, problem.Problem);
            return BruteForce.Candidates(definitions, problem.Entailment).Take(12).Select(model =>
            {
                var memory = ModelCheckerTests.Interned(interned, model);
                var refutes = new Oracle(definitions, model).Refutes(problem.Entailment);
                AtomCost cost = (_, _) => random.Next(4) == 0 ? random.Next(int.MinValue, int.MaxValue) : random.Next(1, 4);
                Assert.Equal(refutes, Check(interned, new Finding.Model(memory, null, cost), random).IsRight);
                return refutes;
            }).ToList().Contains(true);
        });
        Assert.InRange(refuted, 15, 75);
    }

    [Fact]
    public void ARandomAdvisorGetsOnlyCountermodelsAccepted()
    {
        var (random, accepted, spoilt) = (new Random(7), 0, 0);
        Seeded.ForAll(IntegerGenerators.Entailments, 40, problem =>
        {
            var (prepared, oracle) = (problem.Whole, new IntegerOracle(problem.Document.Definitions));
            var advisor = new RandomAdvisor(new ModelAdvisor(prepared, new(Budget.Unlimited)), random);
            var recognizer = new Recognizer(prepared.Problem.Signature, advisor, new(new() { Steps = 50_000_000 }));
            foreach (var model in oracle.Models(problem.Entailment).Where((_, i) => i % 17 == 0))
            {
                var memory = IntegerModelProperties.Interned(prepared.Problem, model);
                var fails = prepared.Problem.Goals[0].Right.All(one => recognizer.Decide(one, memory).Answer == Recognition.Fails);
                var holds = problem.Entailment.Succedent.Exists(disjunct => oracle.Holds(disjunct, model));
                Assert.False(fails && holds, $"{model} satisfies the succedent");
                (accepted, spoilt) = (accepted + (fails ? 1 : 0), spoilt + (holds ? 1 : 0));
            }
        });
        Assert.InRange(Math.Min(accepted, spoilt), 40, int.MaxValue);
    }

    /// <summary>Each proof is offered whole, and with one step replaced by an axiom.</summary>
    [Fact]
    public void ARandomLayoutChangesNoAnswer()
    {
        var random = new Random(7);
        var refused = Seeded.Count(Generators.Entailments(Family.Decidable), 60, problem =>
        {
            if (problem.Decide() is not Verdict.Valid(var proof) || proof.Graph.Nodes.Length == 0)
            {
                return false;
            }

            var (graph, at) = (proof.Graph, random.Next(proof.Graph.Nodes.Length));
            var axiom = graph.Nodes[at] with { Inference = new Core.Kernel.Proofs.Inference.Axiom() };
            var damaged = new Finding.Proof(graph with { Nodes = graph.Nodes.With(at, axiom) });
            var expected = damaged.Check(proof.Problem, Core.Layout.ProofLayout.For(problem.Whole), new(Budget.Unlimited));
            Assert.IsType<Verdict.Valid>(Check(proof.Problem, new Finding.Proof(graph), random).Case);
            Assert.Equal(expected.Case.ToString(), Check(proof.Problem, damaged, random).Case.ToString());
            return expected.IsLeft;
        });
        Assert.InRange(refused, 3, 60);
    }

    private static Either<string, Verdict> Check(Problem problem, Finding finding, Random random)
    {
        ProofStep Step(int number) => new(random.Next(), $"rule {random.Next()}", new([], []), new([number]), default);
        Proof LayOut(CheckedProof proof, Meter meter) =>
            new(new(Enumerable.Range(0, random.Next(3)).Select(Step)), Arr<Definition>.Empty);
        return finding.Check(problem, LayOut, new(new() { Steps = 20_000_000 }));
    }

    /// <summary>Chooses any position. Its refutations are honest, missing, made up, or those of an earlier question.</summary>
    private sealed class RandomAdvisor(IModelAdvisor honest, Random random) : IModelAdvisor
    {
        private Refutation? earlier;

        public int Choose(Agenda agenda, Func<int, BigInteger?> known) => random.Next(-1, 6);

        public Refutation? Refute(IReadOnlyList<Comparison> comparisons, Meter meter) =>
            random.Next(5) switch
            {
                0 => null,
                1 => earlier,
                2 => new([.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Step(comparisons.Count))]),
                _ => earlier = honest.Refute(comparisons, meter),
            };

        private Deduction Step(int facts)
        {
            int Place() => random.Next(-1, facts + 2);
            return random.Next(4) switch
            {
                0 => new Deduction.Squeeze(Place(), Place()),
                1 => new Deduction.Sharpen(Place(), Place()),
                2 => new Deduction.Suppose(Linear.Of(new BigInteger(random.Next(-2, 2)))),
                _ => new Deduction.Sum([(Place(), random.Next(-2, 3)), (Place(), random.Next(-2, 3))]),
            };
        }
    }
}
