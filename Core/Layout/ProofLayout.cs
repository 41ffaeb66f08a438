using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Layout;

/// <summary>
/// Unrolls a trimmed proof graph into numbered steps. A node that is used once is printed as the instance that its user needs.
/// One that is used more often is printed once in full generality, and each use shows its substitution.
/// </summary>
internal sealed class ProofLayout
{
    private readonly PreparedQuery prepared;
    private readonly Gate gate;
    private readonly Node[] nodes;
    private readonly Externalizer externalizer;
    private readonly NameScope scope;
    private readonly GoalPrinter printer;
    private readonly StepList steps = new();
    private readonly Stack<Action> pending = [];
    private readonly int[] uses;
    private readonly Dictionary<int, Shown> shown = [];
    private readonly Dictionary<int, Sequent[]> closures = [];

    private ProofLayout(PreparedQuery prepared, Gate gate)
    {
        (this.prepared, this.gate, nodes) = (prepared, gate, Trimming.Of(gate).Nodes);
        (externalizer, scope) = (prepared.Externalizer(gate.Context.Signature), new(prepared));
        printer = new(externalizer, scope, prepared.Problem.HasIntegers, gate.Context.Meter);
        uses = new int[nodes.Length];
        var edges = nodes.SelectMany(node => node.Premises).Concat(gate.Graph.Invariants.SelectMany(invariant => invariant.Proofs));
        foreach (var edge in edges.Concat(gate.Graph.Roots))
        {
            uses[edge.Target]++;
        }
    }

    /// <summary>What lays out a proof of the query. The gate, which the proof has passed before, ties it to the meter.</summary>
    public static Func<CheckedProof, Meter, Proof> For(PreparedQuery prepared) =>
        (proof, meter) => Gate.Admit(proof.Problem, proof.Graph, meter)
            .Match(Left: fault => throw new InvalidOperationException(fault), Right: gate => new ProofLayout(prepared, gate).Lay());

    private static IEnumerable<TermId> VariablesOf(Sequent goal) =>
        goal.Formulas.SelectMany(formula => formula.Occurrences()).Where(term => term.IsFree).Distinct().Order();

    private Proof Lay()
    {
        LayQuery();
        var stated = new Dictionary<(int, Symbol), int>();
        for (var i = 0; i < steps.Count; i++)
        {
            foreach (var (invariant, symbol) in steps[i].Cited.Where(cited => stated.TryAdd(cited, steps.Count + 1)))
            {
                LayInvariant(invariant, symbol);
            }
        }

        var mentioned = gate.Context.Signature.Reached(
            PreparedQuery.SymbolsOf([.. nodes.Select(node => node.Goal), .. prepared.Problem.Goals]));
        var auxiliary = mentioned
            .Where(symbol => symbol.Index >= prepared.UserPredicates && gate.Context.Signature[symbol].Condition is null)
            .Order()
            .Select(externalizer.Definition);
        return new(steps.Finish(cited => stated[cited]), new([.. auxiliary]));
    }

    private void LayQuery()
    {
        var (problem, own) = (prepared.Problem, Values());
        void Name(TermId variable) => scope.Give(own(variable).Parts[0].Term, prepared.Variables[variable.Code].Name);
        Array.ForEach(TermId.UpTo(problem.Highest), variable => own(variable));
        Array.ForEach(problem.Free, Name);

        // The other variables are the antecedent's existentials, and those that stand for its compound arguments.
        var solved = problem.Goals.Convert(goal => printer.Eliminate(goal.Left, own));
        var views = solved.Convert<UnitEquations, Func<TermId, Linear>>(solution => term => solution.Resolve(own(term)));
        var unsolved = problem.Goals.Zip(solved).SelectMany(
            pair => pair.Item1.Left.Occurrences()
                .Where(term => term.IsFree && !pair.Item2.Solutions.ContainsKey(own(term).Parts[0].Term)));
        Array.ForEach([.. unsolved.Except(problem.Free)], Name);

        var query = new Entailment(
            [.. problem.Goals.Zip(views, (goal, view) => printer.Print(goal.WithRight([]), view).Antecedent[0])],
            [.. problem.Goals.Take(1).SelectMany(goal => printer.Print(new Sequent(new([], []), goal.Right), own).Succedent)]
        );
        LayTree(new(problem.Goals.Length == 1 ? "Normalize" : "∨L", query),
            [.. problem.Goals.Select((goal, i) => new Use(gate.Graph.Roots[i], goal, views[i]))]);
    }

    /// <summary>What an invariant says of one predicate, and below it the goals that come from that predicate's clauses.</summary>
    private void LayInvariant(int index, Symbol symbol)
    {
        var (invariant, signature, own, mark) = (gate.Graph.Invariants[index], gate.Context.Signature, Values(), scope.Mark);
        var cases = invariant.Entries.ToDictionary(entry => entry.Symbol, entry => entry.Cases);
        int GoalsOf(Clause clause) =>
            clause.Body.Atoms.Aggregate(1, (ways, atom) => ways * (cases.GetValueOrDefault(atom.Symbol)?.Length ?? 1));
        var first = invariant.Entries.TakeWhile(entry => entry.Symbol != symbol)
            .SelectMany(entry => signature[entry.Symbol].Clauses).Sum(GoalsOf);
        var goals = closures[index] =
            closures.GetValueOrDefault(index) ?? IntegerRules.Closure(signature, invariant, gate.Context.Meter);

        var parameters = TermId.Range(1, signature[symbol].Arity);
        foreach (var (parameter, name) in parameters.Zip(externalizer.Parameters(symbol)))
        {
            scope.Give(own(parameter).Parts[0].Term, name);
        }

        var bodies = signature[symbol].Clauses.SelectMany(clause =>
            Enumerable.Repeat(clause.Instance(parameters, TermId.Range(parameters.Length + 1, clause.Locals)), GoalsOf(clause)));
        var statement = new Sequent(new([new(symbol, parameters)], []), cases[symbol].Convert(option => option.Body.Star(Atom.True)));
        var cited = Entries(index, signature[symbol].Callees.Where(callee => callee != symbol));
        LayTree(
            new("Induction", printer.Print(statement, own)) { Cited = cited },
            [.. bodies.Select((body, i) => new Use(invariant.Proofs[first + i], goals[first + i], own) { Introduction = body })]
        );
        scope.Undo(mark);
    }

    private void LayTree(OpenStep root, Use[] premises)
    {
        Schedule(steps.Add(root), premises);
        while (pending.TryPop(out var next))
        {
            next();
        }
    }

    private void Schedule(OpenStep step, Use[] premises)
    {
        var wanted = step.Premises;
        foreach (var use in premises.Reverse())
        {
            pending.Push(() =>
            {
                if (step.Premises == wanted)
                {
                    Lay(use, step);
                }
            });
        }
    }

    private void Lay(Use use, OpenStep below)
    {
        var (target, node, mark) = (use.Edge.Target, nodes[use.Edge.Target], scope.Mark);
        pending.Push(() => scope.Undo(mark));
        if (use.Introduction is { } introduction)
        {
            printer.Print(new Sequent(introduction, []), use.ValueOf);
        }

        var solved = printer.Eliminate(use.Required.Left, use.ValueOf);
        Linear Required(TermId term) => solved.Resolve(use.ValueOf(term));
        var instance = VariablesOf(node.Goal).ToDictionary(
            variable => variable,
            variable => use.Edge.Renaming[variable] is { } image ? Required(image) : printer.NewVariable());

        if (shown.TryGetValue(target, out var earlier))
        {
            var images = earlier.Parameters.ToDictionary(parameter => parameter.Printed, parameter => instance[parameter.Variable]);
            var repeated = printer.Print(node.Goal, term =>
                earlier.ValueOf(term).Substitute(printed => images.GetValueOrDefault(printed) ?? Linear.Of(printed)));
            var leaf = new OpenStep(earlier.IsAncestor ? "Bud" : "Subst", repeated)
            {
                Companion = earlier.Number,
                Substitution = Substitution(earlier.Parameters, instance),
                Equalities = Equalities(use, Required, repeated),
            };
            steps.Add(leaf, below, isShared: true);
            return;
        }

        var isShared = uses[target] > 1 && node.Premises.Length > 0;
        var values = Values(isShared ? Generalized(node.Goal, instance) : instance);
        var goal = printer.Print(node.Goal, values);
        var parameters = isShared ? Parameters(instance.Keys, values) : [];
        var step = new OpenStep(RuleNames.Of(node), goal)
        {
            Substitution = Substitution(parameters, instance),
            Equalities = Equalities(use, Required, goal),
            Cited = node.Inference is Inference.Assume assume
                ? Entries(assume.Invariant, assume.Atoms.Select(at => node.Goal.Left.Atoms[at].Symbol))
                : [],
        };
        step = steps.Add(step, below, isShared);
        if (isShared)
        {
            var companion = shown[target] = new(step.Number, values, parameters);
            pending.Push(() => companion.IsAncestor = false);
        }

        Schedule(step, Premises(node, values));
    }

    /// <summary>The given values, and for any other variable a new one.</summary>
    private Func<TermId, Linear> Values(Dictionary<TermId, Linear>? given = null)
    {
        var known = given ?? [];
        return term => term.IsNil ? GoalPrinter.NilValue : known[term] = known.GetValueOrDefault(term) ?? printer.NewVariable();
    }

    /// <summary>Values under which the goal loses no generality. They keep the instance's variables where they can.</summary>
    private Dictionary<TermId, Linear> Generalized(Sequent goal, Dictionary<TermId, Linear> instance)
    {
        var taken = new HashSet<TermId>();
        var own = instance.ToDictionary(
            pair => pair.Key,
            pair => GoalPrinter.VariableOf(pair.Value) is { } variable && taken.Add(variable) ? pair.Value : printer.NewVariable());
        var solved = printer.Eliminate(goal.Left, Values(own));
        return own.ToDictionary(pair => pair.Key, pair => solved.Resolve(pair.Value));
    }

    /// <summary>For each printed variable of a general goal, a variable of the node that stands for it.</summary>
    private Parameter[] Parameters(IEnumerable<TermId> variables, Func<TermId, Linear> values) =>
        [
            .. variables
                .SelectMany(variable => GoalPrinter.VariableOf(values(variable)) is { } printed && scope.Has(printed)
                    ? [new Parameter(variable, printed, scope[printed])]
                    : Array.Empty<Parameter>())
                .DistinctBy(parameter => parameter.Printed),
        ];

    private (string Variable, Term Value)[] Substitution(Parameter[] parameters, Dictionary<TermId, Linear> instance) =>
        parameters.Convert(parameter => (Variable: parameter.Name, Value: printer.Print(instance[parameter.Variable]))).Keep(
            pair => pair.Value != Term.Variable(pair.Variable));

    /// <summary>The equalities without which the edge does not lead to its target, unless the printed goal has them itself.</summary>
    private Constraint[] Equalities(Use use, Func<TermId, Linear> valueOf, Entailment printed)
    {
        var (required, left) = (use.Required, use.Required.Left);
        if (!left.Pure.Any(literal => literal.IsEqual))
        {
            return [];
        }

        var premise = nodes[use.Edge.Target].Goal;
        var kept = DeltaMinimizer.Kept(left.Pure.Convert(literal => !literal.IsEqual), DeltaMinimizer.SizeOf(required), some =>
            DeltaMinimizer.Leads(
                gate.Context, required.WithLeft(left.WithPure(DeltaMinimizer.Only(left.Pure, some))), use.Edge, premise));
        var used = new Formula([], DeltaMinimizer.Only(left.Pure, kept).Keep(literal => literal.IsEqual));
        var visible = printed.Antecedent[0].Constraints.AsEnumerable().Select(constraint => $"{constraint}").ToHashSet();
        var equalities = printer.Print(new Sequent(used, []), valueOf).Antecedent[0].Constraints;
        return [.. equalities.AsEnumerable().Where(equality => visible.Add($"{equality}"))];
    }

    /// <summary>A lemma has variables of its own, which stand for the terms of its instance.</summary>
    private Use[] Premises(Node node, Func<TermId, Linear> values)
    {
        if (node.Premises.Length == 0)
        {
            return [];
        }

        var facts = new Facts(gate.Context, node.Goal.Left);
        TermId[]?[] instances = node.Inference switch
        {
            Inference.Cut cut => [cut.Instance],
            Inference.Refine refine =>
            [
                null,
                .. from refined in refine.Disjuncts
                   where refined.Moves.Any(move => move is Move.Rewrite) && !facts.Assuming(refined.Formula).IsContradictory
                   from rewrite in refined.Moves.OfType<Move.Rewrite>()
                   select rewrite.Instance,
            ],
            _ => [],
        };
        Func<TermId, Linear> ValuesOf(TermId[]? instance)
        {
            var bound = Values();
            return instance is null
                ? values
                : term => instance.HasIndex(term.Code) && !instance[term.Code].IsBound ? values(instance[term.Code]) : bound(term);
        }

        var obligations = new ProofChecker(gate).DemandOf(node, facts).Obligations;
        return [.. node.Premises.Select((edge, i) => new Use(edge, obligations[i].Goal, ValuesOf(instances.ElementAtOrDefault(i))))];
    }

    private (int, Symbol)[] Entries(int invariant, IEnumerable<Symbol> symbols) =>
        [.. symbols.Intersect(gate.Graph.Invariants[invariant].Entries.Select(entry => entry.Symbol))
            .Select(symbol => (invariant, symbol))];

    /// <summary>An edge, the goal that it must give, and the values of that goal's variables.</summary>
    private sealed record Use(Edge Edge, Sequent Required, Func<TermId, Linear> ValueOf)
    {
        /// <summary>A formula that is not shown, but whose variables are named as if it were.</summary>
        public Formula? Introduction { get; init; }
    }

    private sealed record Parameter(TermId Variable, TermId Printed, string Name);

    /// <summary>How a node that is used again was printed.</summary>
    private sealed record Shown(int Number, Func<TermId, Linear> ValueOf, Parameter[] Parameters)
    {
        public bool IsAncestor { get; set; } = true;
    }
}
