using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using LanguageExt;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The one way into the proof checker. It tests every range, arity, order, repeat and size of a graph before any rule is
/// checked, so the rules index without looking. It says nothing of whether a step is sound.
/// </summary>
internal sealed class Gate
{
    // Beyond those that the problem itself has.
    private const int SpareVariables = 1 << 16;

    private readonly WellFormed wellFormed;

    private Gate(ProofGraph graph, Context context, Problem problem, bool hasIntegers) =>
        (Graph, Context, wellFormed) = (
            graph,
            context,
            new(context.Table, SpareVariables + VariablesOf(problem), hasIntegers, context.Meter)
        );

    /// <summary>The graph that passed.</summary>
    public ProofGraph Graph { get; }

    /// <summary>Its definitions and its table, which is well-formed but not yet known to be closed.</summary>
    public Context Context { get; }

    public static Either<string, Gate> Admit(Problem problem, ProofGraph graph, Meter meter)
    {
        if (problem.SortError is { } error)
        {
            return $"the query is ill-formed: {error}";
        }

        if (graph.Normal.Written != problem.Signature)
        {
            return "the proof is not about this problem: it has other definitions";
        }

        var own = graph.Normal.Signature;
        var signature = graph.Added.Length == 0 ? own : new([.. own.Predicates, .. graph.Added]);
        var pairs = new BasePair[]?[signature.Predicates.Length];
        foreach (var (symbol, row) in graph.Table)
        {
            if (!signature.Defines(symbol) || pairs[symbol.Index] is not null)
            {
                return "a row of base pairs is repeated, or is for no predicate";
            }

            pairs[symbol.Index] = row;
        }

        var gate = new Gate(graph, new(new(signature, pairs) { IsPrivate = true }, meter), problem, problem.HasIntegers);
        return gate.Fault(problem) is { } fault ? fault : gate;
    }

    private static int VariablesOf(Problem problem) =>
        problem.Highest
        + (problem.Goals is [var first, ..] ? first.Right.Total(disjunct => disjunct.BoundCount) : 0)
        + problem.Signature.Predicates.Total(predicate => predicate.Arity + predicate.Clauses.Total(clause => clause.Locals));

    private static bool AreDifferent(TermId[] terms) => Arrays.AreDifferent(terms.Convert(term => term.Code));

    private static bool IsSide(int[] listed, Atom[] atoms) => listed.All(atoms.HasIndex) && Arrays.IsIncreasing(listed);

    private string? Fault(Problem problem)
    {
        bool IsRow(PairRow row) => row.Pairs.All(pair => wellFormed.IsPair(pair, Context.Signature[row.Symbol].Arity));
        var needed = Signature.CalledBy(Sequent.FormulasOf(problem.Goals));
        return !Graph.Added.All(wellFormed.IsPredicate) ? "an added predicate is ill-formed"
            : !Graph.Table.All(IsRow) ? "a base pair has a literal that is repeated, out of order or out of range"
            : !needed.Then(Graph.Table.Gather(row => Context.Signature.CalleesOf(row.Symbol))).All(wellFormed.HasRow)
                ? "the table of base pairs lacks a row"
            : !Graph.Invariants.All(IsInvariant) ? "an invariant is ill-formed"
            : !Graph.Roots.All(IsEdge) ? "an edge from the problem is ill-formed"
            : FirstFault(Fault) is not { } fault ? null
            : problem.HasIntegers ? FaultOfMixed(OnShapes(problem))
            : fault;
    }

    /// <summary>The gate that admits fresh variables, and neither a comparison nor a predicate that leads to one.</summary>
    private Gate OnShapes(Problem problem)
    {
        var signature = Context.Signature;
        var pairs = signature.Symbols.Convert(symbol => signature.Computes(symbol) ? null : Context.Table.Pairs[symbol.Index]);
        return new(Graph, new(new(signature, pairs), Context.Meter), problem, hasIntegers: false);
    }

    private string? FirstFault(Func<Node, string?> faultOf) =>
        Array.FindIndex(Graph.Nodes, node => faultOf(node) is not null) is >= 0 and var i
            ? $"node {i}: {faultOf(Graph.Nodes[i])} is ill-formed"
            : null;

    /// <summary>
    /// With integers, each step with the goals of its premises may have either comparisons or fresh variables. One with no comparison,
    /// on predicates that lead to none, is sound on the integers because it is on locations: a bijection between the two that
    /// fixes nil keeps the truth of each of its formulas, and the size of each heap.
    /// </summary>
    private string? FaultOfMixed(Gate shapes)
    {
        var hasFresh = Graph.Nodes.Convert(node => node.Goal.Right.Any(disjunct => disjunct.HasFresh));
        var compares = Graph.Nodes.Convert(node => !shapes.wellFormed.IsGoal(node.Goal));
        bool ReachesFresh(Edge[] edges) => edges.Any(edge => hasFresh[edge.Target]);
        bool IsOnShapes(Node node) =>
            node.Inference is not (Inference.Assume or Inference.Decide or Inference.Deduce)
            && shapes.Fault(node) is null
            && !node.Premises.Any(edge => compares[edge.Target]);
        string? FaultOf(Node node) =>
            (Fault(node) ?? (ReachesFresh(node.Premises) ? "an edge" : null)) is { } fault && !IsOnShapes(node) ? fault : null;
        return ReachesFresh(Graph.Roots) ? "an edge from the problem is ill-formed"
            : Graph.Invariants.Any(invariant => ReachesFresh(invariant.Proofs)) ? "an invariant is ill-formed"
            : FirstFault(FaultOf);
    }

    private string? Fault(Node node) =>
        !wellFormed.IsGoal(node.Goal) ? "the goal"
        : !node.Premises.All(IsEdge) ? "an edge"
        : !node.Matchings.All(IsMatching) ? "a matching"
        : !IsWitness(node, node.Goal.Left.Atoms) ? "the witness"
        : null;

    private bool IsInvariant(Invariant invariant) =>
        Arrays.IsIncreasing(invariant.Entries.Convert(entry => entry.Symbol.Code))
        && invariant.Proofs.All(IsEdge)
        && invariant.Entries.All(entry =>
            wellFormed.HasRow(entry.Symbol)
            && wellFormed.IsPredicate(Context.Signature[entry.Symbol] with { Clauses = entry.Cases })
            && entry.Cases.All(option => option.Body.Atoms.All(wellFormed.IsCondition))
        );

    private bool IsCalculation(Calculation step) =>
        step switch
        {
            Calculation.Let(var variable, var dividend, var divisor) =>
                wellFormed.IsGroundTerm(variable) && wellFormed.IsGround(dividend) && divisor > 0,
            Calculation.Derive(var comparison, _) => wellFormed.IsGround(comparison.Linear),
            Calculation.Relate(var literal, _) =>
                literal is { IsBinary: true, HasBound: false } && wellFormed.IsGround(Linear.Of(literal.A)),
            _ => false,
        };

    private bool IsName(Calculation step) =>
        step is Calculation.LetBag(var variable, var term)
            ? wellFormed.IsGroundTerm(variable) && term.Operands.All(wellFormed.IsGround)
            : step is Calculation.Let && IsCalculation(step);

    private bool IsEdge(Edge edge)
    {
        Context.Meter.Scan(4 * (1 + edge.Renaming.Images.Length + edge.Atoms.Length));
        return Graph.Nodes.HasIndex(edge.Target)
            && edge.Renaming.Images.All(image => image is not { } term || wellFormed.IsGroundTerm(term))
            && edge.Atoms.All(position => edge.Atoms.HasIndex(position))
            && Arrays.AreDifferent(edge.Atoms)
            && edge.Matchings.All(IsMatching);
    }

    /// <summary>
    /// An existential may be any term. A fresh variable must be a fresh variable that no other one has taken, whose value
    /// by <see cref="TermId.IsFresh"/> can also avoid the free variables of the disjunct that it goes into.
    /// </summary>
    private bool IsMatching(Matching matching)
    {
        Context.Meter.Tick(1 + matching.Images.Length);
        if (matching.Images.Length == 0)
        {
            return true;
        }

        var fresh = matching.Images.Keep(pair => pair.Variable.IsFresh).Convert(pair => pair.Image);
        return matching.Images.All(pair => pair.Variable.IsBound && wellFormed.IsTerm(pair.Image))
            && AreDifferent(matching.Images.Convert(pair => pair.Variable))
            && fresh.All(image => image.IsFresh)
            && AreDifferent(fresh);
    }

    private bool IsWitness(Node node, Atom[] atoms)
    {
        bool IsCall(int atom) => atoms.HasIndex(atom) && atoms[atom].IsCall;
        return node.Inference switch
        {
            Inference.Axiom => true,
            Inference.Unsat(var branches) => branches.All(IsCall),
            Inference.Case(var atom, var literal) => wellFormed.IsGroundTerm(literal.A)
                && wellFormed.IsGroundTerm(literal.B)
                && (atom is not { } marked || (atoms.HasIndex(marked) && !literal.IsBinary)),
            Inference.Inside(var listed, var address) => IsSide(listed, atoms) && wellFormed.IsGroundTerm(address),
            Inference.Unfold(var atom, var firstFresh) => IsCall(atom) && wellFormed.IsNumber(firstFresh),
            Inference.Cut(var lemma, var instance, var firstFresh) => wellFormed.IsLemma(lemma, instance)
                && instance.All(wellFormed.IsGroundTerm)
                && wellFormed.IsNumber(firstFresh),
            Inference.Refine(var disjuncts) => disjuncts.All(refined =>
                wellFormed.IsDisjunct(refined.Formula) && refined.Moves.All(IsMove)
            ),
            Inference.Match(var cell, var rests) => atoms.HasIndex(cell)
                && atoms[cell].IsCell
                && rests.All(wellFormed.IsDisjunct)
                && node.Premises.Length == 1,
            Inference.Split split => IsSplit(split, atoms) && node.Premises.Length == split.Claims.Length,
            Inference.Compare(var comparison) => wellFormed.IsGround(comparison.Linear),
            Inference.Calculate(var steps) => steps.All(IsCalculation),
            Inference.Assume(var invariant, var calls, var firstFresh) => Graph.Invariants.HasIndex(invariant)
                && calls.All(IsCall)
                && wellFormed.IsNumber(firstFresh),
            Inference.Define(var calls) =>
                calls.All(call => call.IsBare && !call.HasBound && wellFormed.IsWand(call) && Context.Signature.IsCondition(call)),
            Inference.Deduce(var names, var cases, _) => names.All(IsName) && cases.All(wellFormed.IsPureCase),
            Inference.Decide(var cases, _) =>
                cases.All(option => wellFormed.IsCase(option.Assumed) && option.Disjuncts.All(node.Goal.Right.HasIndex)),
            _ => false,
        };
    }

    private bool IsSplit(Inference.Split split, Atom[] atoms)
    {
        bool IsLinked(TermId[] variables) =>
            variables.All(term => term.IsBound && wellFormed.IsTerm(term)) && AreDifferent(variables);
        bool IsPairing(Pairing pair) =>
            split.Firsts.HasIndex(pair.First)
            && split.Rests.HasIndex(pair.Rest)
            && IsLinked(pair.Links.Convert(link => link.InFirst))
            && IsLinked(pair.Links.Convert(link => link.InRest));
        return IsSide(split.Atoms, atoms)
            && Array.TrueForAll([.. split.Firsts, .. split.Rests], wellFormed.IsDisjunct)
            && split.Pairs.All(IsPairing)
            && split.Claims.All(
                claim => claim.Parts.All((claim.IsFirst ? split.Firsts : split.Rests).HasIndex));
    }

    private bool IsMove(Move move) =>
        move switch
        {
            Move.Fold fold => wellFormed.IsWand(fold.Whole)
                && !Context.Signature.IsCondition(fold.Whole)
                && IsFold(fold, Context.Signature[fold.Whole.Symbol].Clauses),
            Move.EmptyWand(var call) => wellFormed.IsWand(call) && call.IsBare,
            Move.Plug(var outer, var inner) => wellFormed.IsWand(outer) && wellFormed.IsWand(inner),
            Move.Name(var fresh, var variable) => fresh.IsFresh && wellFormed.IsTerm(fresh) && wellFormed.IsGroundTerm(variable),
            Move.Rewrite(var lemma, var instance) =>
                wellFormed.IsLemma(lemma, instance) && lemma.Right.Length == 1 && Clause.IsPlain(lemma.Left),
            _ => false,
        };

    /// <summary>Each hole goes to a call. One that went nowhere would be a hole that the unfolding does not have.</summary>
    private bool IsFold(Move.Fold fold, Clause[] clauses) =>
        clauses.HasIndex(fold.Clause)
        && clauses[fold.Clause] is var clause
        && fold.Locals.Length == clause.Locals
        && fold.Locals.All(wellFormed.IsTerm)
        && fold.Homes.Length == fold.Whole.Holes.Length
        && fold.Homes.All(home => clause.Body.Atoms.HasIndex(home) && clause.Body.Atoms[home].IsCall);
}
