using System.Text.RegularExpressions;
using CsCheck;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using static Cslid.Tests.Bench;

namespace Cslid.Tests;

public sealed partial class DamagedProofTests
{
    private static readonly CheckedProof Proof =
        ((Verdict.Valid)new Case(Definitions, "check ls(x, y) * ls(y, z) |- ls(x, z)").Decide()).Evidence;

    private static Problem Append => Proof.Problem;

    private static ProofGraph Graph => Proof.Graph;

    [Fact]
    public Task EachDamageIsNamed()
    {
        string Damaged<TRule>(Func<Node, TRule, Node> damage) =>
            Refusal(
                Append,
                Graph with
                {
                    Nodes = Array.ConvertAll(Graph.Nodes, node => node.Inference is TRule rule ? damage(node, rule) : node),
                }
            );

        return Verify(
            $"""
            untouched: {Refusal(Append, Graph)}
            a dropped premise: {Damaged<Inference.Unfold>((node, _) => node with { Premises = node.Premises[1..] })}
            a changed term: {Damaged<Inference.Match>(
                (node, _) => node with { Goal = node.Goal.WithLeft(node.Goal.Left.Map(term => term == Y ? Z : term)) }
            )}
            a name that is not fresh: {Damaged<Inference.Unfold>(
                (node, rule) => node with { Inference = rule with { FirstFresh = 1 } }
            )}
            subsets that do not cover: {Damaged<Inference.Split>(
                (node, rule) => node with { Inference = rule with { Claims = rule.Claims[1..] }, Premises = node.Premises[1..] }
            )}
            a missing node: {Damaged<Inference.Unfold>(
                (node, _) => node with { Premises = [node.Premises[0], new(99, Identity)] }
            )}
            a wand on the left: {Damaged<Inference.Axiom>(
                (node, _) => node with { Goal = node.Goal.WithLeft(Disjunct("(ls(y, z) -*? ls(x, z))")) }
            )}
            a bound variable on the left: {Damaged<Inference.Axiom>(
                (node, _) => node with { Goal = node.Goal.WithLeft(Disjunct("exists a. ls(x, a)")) }
            )}
            an empty table: {Refusal(Append, Graph with { Table = Graph.Table.Convert(row => row with { Pairs = [] }) })}
            a ↓ in an added predicate: {Refusal(
                Append,
                Graph with
                {
                    Added = [new("p", 1, [new(Disjunct("down(x) & x -> nil"))])],
                }
            )}
            no root: {Refusal(Append, Graph with { Roots = [] })}
            another goal: {Elsewhere(new(Definitions, "check ls(x, y) * ls(y, z) |- ls(x, y)"))}
            another definition: {Elsewhere(new(Definitions.Replace("x -> y |", "x -> nil |"), "check ls(x, y) * ls(y, z) |- ls(x, z)"))}
            """
        );
    }

    [Fact]
    public void ACycleMustRemoveACell()
    {
        var goal = Goal("ls(x, y) |- x -> y");
        Assert.Contains(
            "cycle",
            Refusal(goal, new Node(goal, new Inference.Case(null, Literal.Equal(X, Y)), [new(0, Identity), new(0, Identity)])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ALemmaMayNotBeItsOwnProof()
    {
        var (goal, rewritten) = (Goal("ls(x, y) |- x -> y"), Goal("x -> y |- x -> y"));
        Node axiom = new(rewritten, new Inference.Axiom(), []);
        Assert.Contains(
            "cycle",
            Refusal(goal, new Node(goal, new Inference.Cut(goal, Same, Unused), [new(0, Identity), new(1, Identity)]), axiom),
            StringComparison.Ordinal
        );

        var same = Goal("ls(x, y) |- ls(x, y)");
        var onRight = new Inference.Refine([new(same.Left, [new Move.Rewrite(goal, Same)])]);
        Assert.Contains(
            "cycle",
            Refusal(
                goal,
                new Node(goal, onRight, [new(1, Identity), new(0, Identity)]),
                new Node(same, new Inference.Axiom(), [])
            ),
            StringComparison.Ordinal
        );
    }

    /// <summary>
    /// The false goal unfolds to a call beside a part that may be empty, and the hypothesis on that call would close it.
    /// The definition is an added one, since the normal form would remove its idle recursion.
    /// </summary>
    [Fact]
    public void AHypothesisMayNotCoverWhatMayBeTheWholeHeap()
    {
        var call = new Atom(Symbol.Predicate(Lab.Signature.Predicates.Length), [X]);
        var (goal, cell) = (new Sequent(new([call], []), []), Disjunct("x -> nil"));
        string Check(Atom beside)
        {
            var body = new Formula([call, beside], []);
            var signature = new Signature([.. Lab.Signature.Predicates, new("loop", 1, [new(body)])]);
            var table =
                Rows(SearchContext.Of(new(signature, Lab.Meter), signature.Reached(signature.Symbols), Lab.Meter, Lab.Limits).Table);
            Node[] nodes =
            [
                new(Goal("emp |- emp"), new Inference.Axiom(), []),
                new(goal, new Inference.Unfold(0, Unused), [new(2, Identity)]),
                new(goal.WithLeft(body), new Inference.Cut(goal, Same, Unused), [new(1, Identity)]),
            ];

            // A pair too many keeps the table from settling the matter.
            table[^1] = new(call.Symbol, [new([], true), new([], false)]);
            var prepared = new Case(Definitions, "check emp |- emp").Whole;
            return Refusal(prepared.Problem, Bench.Graph(prepared, nodes) with { Added = [signature[call.Symbol]], Table = table });
        }

        Assert.Equal("accepted", Check(cell.Atoms[0]));
        Assert.Contains("cycle", Check(Atom("opt(x)")), StringComparison.Ordinal);
    }

    /// <summary>Whatever the kernel still accepts after a number is changed, every goal in it is valid on small models.</summary>
    [Fact]
    public void NoDamageGetsAFalseGoalPastTheKernel()
    {
        var edits = Gen.Select(Gen.Int[0, 100_000], Gen.Int[-3, 4]).Array[40];
        var accepted = Seeded.Count(Generators.Entailments(Family.Decidable).Select(edits), 100, drawn =>
        {
            var problem = drawn.Item1;
            if (problem.Decide() is not Verdict.Valid { Evidence.Graph.Nodes.Length: > 2 and < 40 } verdict)
            {
                return false;
            }

            var (json, definitions) = (Evidence.Write(verdict).IfNone(""), RuleProperties.DefinitionsOf(problem.Goal));
            var (numbers, seen) = (
                Number().Matches(json),
                verdict.Evidence.Proof.Steps.Map(step => step.Goal.ToString()).ToHashSet()
            );
            var survivors = drawn
                .Item2.Select(edit => (Number: numbers[edit.Item1 % numbers.Count], Value: edit.Item2))
                .Select(edit => $"{json[..edit.Number.Index]}{edit.Value}{json[(edit.Number.Index + edit.Number.Length)..]}")
                .Where(damaged => damaged != json)
                .SelectMany(damaged => Evidence.Verify(problem.Theory, problem.Query, damaged, Budget.Unlimited).RightToSeq())
                .ToList();
            var goals = survivors
                .SelectMany(survivor => Assert.IsType<Verdict.Valid>(survivor).Evidence.Proof.Steps)
                .Select(step => step.Goal);
            Assert.All(goals.Where(goal => seen.Add(goal.ToString())).ToList(), goal =>
                Assert.Null(BruteForce.Countermodel(definitions, goal))
            );
            return survivors.Count > 0;
        });
        Assert.InRange(accepted, 3, 100);
    }

    [GeneratedRegex(@"-?\d+")]
    private static partial Regex Number();

    private static string Elsewhere(Case other) =>
        Evidence.Verify(other.Theory, other.Query, Evidence.Write(new Verdict.Valid(Proof)).IfNone(""), Budget.Unlimited)
            .Match(_ => "accepted", refusal => refusal);

    /// <summary>The graph gets the best matchings that there are.</summary>
    private static string Refusal(Problem problem, ProofGraph graph) =>
        Matchings.AddTo(new Finding.Proof(graph), problem, Lab.Meter)
            .Check(problem, (_, _) => throw new NotSupportedException(), Lab.Meter)
            .Match(_ => "accepted", refusal => refusal);

    private static string Refusal(Sequent goal, params Node[] nodes)
    {
        var prepared = new Case(Definitions, $"check {Show(goal)}").Whole;
        return Refusal(prepared.Problem, Bench.Graph(prepared, nodes));
    }
}
