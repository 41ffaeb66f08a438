using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Tests;

/// <summary>
/// Interns formulas under one numbering of the variables, so that tests can write kernel steps in <c>.sl</c> syntax.
/// </summary>
internal static class Bench
{
    public const string Definitions =
        Case.Lists
        + """
            pred opt(x) := x = nil | x -> nil
            pred ajar(x) := exists d. x -> d
            pred same(x, y) := x = y & x -> nil
            pred passed(x) := exists d. ls(x, d)
            pred any(x, y) := x = y | exists z. x -> z * any(z, y)

            """;

    /// <summary>The first number that none of the named variables has.</summary>
    public const int Unused = 6;

    public static readonly TermId X = TermId.Free(1), Y = TermId.Free(2), Z = TermId.Free(3), U = TermId.Free(4), V = TermId.Free(5);

    private static readonly string[] Names = ["nil", "x", "y", "z", "u", "v"];
    private static readonly PreparedQuery Empty = new Case(Definitions, "check emp |- emp").Whole;

    public static TermId[] Same => TermId.UpTo(V.Code);

    public static Renaming Identity => Renaming.Of(Same);

    public static SearchContext Lab => Empty.Analysis.Context([], new(Budget.Unlimited));

    /// <summary>A graph on all of the problem's definitions, whose root is its first node.</summary>
    public static ProofGraph Graph(PreparedQuery prepared, params Node[] nodes) =>
        new(prepared.Analysis.Normal(Lab.Meter), [], Rows(Lab.Table), nodes, [new(0, Identity)]);

    public static PairRow[] Rows(PairTable table) =>
        table.Signature.Symbols.Convert(symbol => new PairRow(symbol, table.PairsOf(symbol)));

    /// <summary>What one step needs. Its violation is also the gate's refusal, or an offer that gives no disjunct.</summary>
    public static Demand Step(Sequent goal, Inference inference, int premises = 0)
    {
        var node = new Node(goal, inference, [.. Enumerable.Repeat(new Edge(0, Identity), premises)]);
        bool Gives(Offer offer) =>
            Matcher.Find(offer.Facts, offer.Formula, goal.Right) is { } found
                && Implication.Holds(offer.Facts, offer.Formula, goal.Right, found);
        return Gate.Admit(Empty.Problem, Graph(Empty, node), Lab.Meter).Match<Demand>(
            Left: fault => fault,
            Right: gate => new ProofChecker(gate).DemandOf(node, Facts(goal)) is var demand && Array.TrueForAll(demand.Offers, Gives)
                ? demand
                : "an offer gives no disjunct");
    }

    /// <summary>Each matching that the gate admits for a disjunct, on the given terms.</summary>
    public static IEnumerable<Matching> AllMatchings(Formula[] disjuncts, TermId[] terms) =>
        from index in Arrays.Range(0, disjuncts.Length)
        from images in disjuncts[index].Occurrences().Where(term => term.IsBound).Distinct().Aggregate(
            (IEnumerable<(TermId, TermId)[]>)[[]],
            (all, variable) =>
                all.SelectMany(some => terms.Select(term => ((TermId, TermId)[])[.. some, (variable, term)]).Append(some)))
        let matching = new Matching(index, images)
        where Gate.Admit(Empty.Problem,
            Graph(Empty, new Node(Empty.Problem.Goals[0], new Inference.Axiom(), []) { Matchings = [matching] }), Lab.Meter).IsRight
        select matching;

    public static Sequent Goal(string text)
    {
        var entailment = new Case(Definitions, $"check {text}").Entailment;
        return new(Intern(entailment.Antecedent[0]), [.. entailment.Succedent.Map(Intern)]);
    }

    public static Formula Disjunct(string text) => Goal($"emp |- {text}").Right[0];

    public static Atom Atom(string text) => Disjunct(text).Atoms[0];

    public static Facts Facts(Sequent goal) => new(Lab, goal.Left);

    public static string Show(Sequent goal) =>
        new Externalizer(Lab.Signature, Empty.Problem.Vocabulary.Definitions, [null], _ => false)
            .Entailment(goal, [Term.Nil, .. Names[1..].Select(Term.Variable), "n6", "n7"])
            .ToString();

    private static Formula Intern(SymbolicHeap heap) =>
        Empty.Problem.Vocabulary.NewInterner(null)
            .Disjuncts(heap, name => TermId.Free(Array.IndexOf(Names, name)), (_, i) => TermId.Existential(i), (wand, _) => wand)[0];
}
