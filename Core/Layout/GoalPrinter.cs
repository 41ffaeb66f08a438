using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Layout;

/// <summary>
/// Makes the goals that a reader sees. Each variable of a node stands for a <em>value</em>: a linear term on the printed
/// variables, which are numbered across the whole proof and get their names when they first appear.
/// </summary>
internal sealed class GoalPrinter(Externalizer externalizer, NameScope scope, bool hasIntegers, Meter meter)
{
    // A linear term reads nil as 0, so here it is a variable.
    private static readonly TermId Nil = TermId.Free(1);

    private int variables = Nil.Code;

    public static Linear NilValue { get; } = Linear.Of(Nil);

    /// <summary>The variable that the value is, if it is no more than one.</summary>
    public static TermId? VariableOf(Linear value) =>
        value is { Parts: [(var only, { IsOne: true })], Constant.IsZero: true } && only != Nil ? only : null;

    public Linear NewVariable() => Linear.Of(TermId.Free(++variables));

    /// <summary>Solves an antecedent's equations for the variables that have no name yet.</summary>
    public UnitEquations Eliminate(Formula antecedent, Func<TermId, Linear> valueOf) =>
        Solved(hasIntegers ? antecedent : new([], []), valueOf, variable => variable != Nil && !scope.Has(variable));

    public Entailment Print(Sequent goal, Func<TermId, Linear> valueOf)
    {
        meter.Tick(1 + (DeltaMinimizer.SizeOf(goal) / 4));
        var parts = goal.Formulas.Convert(formula => Evaluate(formula, valueOf));
        Array.ForEach(parts, part => Name(part, variable => variable.IsFree));
        var heaps = parts.Convert(Print);
        return new(heaps[..1], heaps[1..]);
    }

    public Term Print(Linear value)
    {
        foreach (var variable in value.Terms.Where(variable => variable != Nil && !scope.Has(variable)))
        {
            scope.Choose(variable, default, "z");
        }

        return value == NilValue ? Term.Nil : Externalizer.Sum(AsInteger(value), variable => scope[variable]);
    }

    private static Linear AsInteger(Linear value) => value - (value.FactorOf(Nil) * NilValue);

    /// <summary>By these solutions <c>z = n - 1 &amp; list(y, z)</c> prints as <c>list(y, n - 1)</c>.</summary>
    private static UnitEquations Solved(Formula formula, Func<TermId, Linear> valueOf, Func<TermId, bool> isOpen)
    {
        var solved = new UnitEquations();
        var zeros = formula.Comparisons
            .Where(comparison => comparison.Sign == Sign.Zero)
            .Select(equation => equation.Linear.Substitute(valueOf))
            .Concat(formula.Pure.Where(literal => literal.IsEqual).Select(literal => valueOf(literal.A) - valueOf(literal.B)));
        foreach (var zero in zeros.Select(solved.Resolve).Where(zero => zero.Parts.Length <= SearchLimits.MostPrintedSummands + 1))
        {
            solved.Solve(Comparison.Of(zero, Sign.Zero), variable => isOpen(variable) && !solved.Mentions(variable));
        }

        return solved;
    }

    private Evaluated Evaluate(Formula formula, Func<TermId, Linear> valueOf)
    {
        Linear Open(TermId term) => term.IsBound ? Linear.Of(term) : valueOf(term);
        var solved = hasIntegers && formula.HasBound ? Solved(formula, Open, term => term.IsExistential) : null;
        Linear Value(TermId term) => solved?.Resolve(Open(term)) ?? Open(term);
        bool IsCompound(TermId term) => Value(term) is var value && value != NilValue && VariableOf(value) is null;
        bool IsArithmetic(Literal literal) => hasIntegers && literal.IsBinary && (IsCompound(literal.A) || IsCompound(literal.B));

        var compounds = new Dictionary<TermId, Linear>();
        TermId Argument(TermId term)
        {
            if (!IsCompound(term))
            {
                return VariableOf(Value(term)) ?? TermId.Nil;
            }

            var standIn = TermId.Free(++variables);
            compounds[standIn] = AsInteger(Value(term));
            return standIn;
        }

        var literals = formula.Pure.Where(literal => !IsArithmetic(literal)).Select(literal => literal.Map(Argument));
        var comparisons = formula.Comparisons
            .Concat(formula.Pure.Where(IsArithmetic).Select(Comparison.From))
            .Select(comparison => comparison.Substitute(term => AsInteger(Value(term))));
        return new(
            new(
                Atom.Map(formula.Atoms, Argument),
                [.. literals.Where(literal => !(literal.IsEqual && literal.A == literal.B)).Distinct()],
                [.. comparisons.Where(comparison => !comparison.IsTrue).Distinct()]
            ),
            compounds
        );
    }

    /// <summary>Names the chosen variables that have no name, and lists them.</summary>
    private List<TermId> Name(Evaluated part, Func<TermId, bool> isChosen)
    {
        var named = new List<TermId>();
        void Meet(TermId variable, Func<NameScope.Site> site, string stem)
        {
            if (!variable.IsNil && isChosen(variable) && !scope.Has(variable) && !part.Compounds.ContainsKey(variable))
            {
                scope.Choose(variable, site(), variable.IsBound ? "w" : stem);
                named.Add(variable);
            }
        }

        foreach (var atom in part.Formula.Atoms.SelectMany(atom => atom.Holes.Prepend(atom)))
        {
            foreach (var (position, argument) in atom.Args.Index())
            {
                Meet(argument, () => new(externalizer.HeadOf(atom), atom.IsCell, position), "z");
            }
        }

        foreach (var sum in part.Compounds.Values.Concat(part.Formula.Comparisons.Select(comparison => comparison.Linear)))
        {
            Array.ForEach(sum.Terms, variable => Meet(variable, () => default, "k"));
        }

        Array.ForEach(part.Formula.Occurrences(), variable => Meet(variable, () => default, "z"));
        return named;
    }

    private SymbolicHeap Print(Evaluated part)
    {
        var mark = scope.Mark;
        var bound = part.Formula.HasBound || part.Compounds.Count > 0 ? Name(part, variable => variable.IsBound) : [];
        Term TermOf(TermId term) =>
            term.IsNil ? Term.Nil
            : part.Compounds.TryGetValue(term, out var sum) ? Externalizer.Sum(sum, TermOf)
            : scope[term];
        var heap = externalizer.Heap(part.Formula, TermOf, bound);
        scope.Undo(mark);
        return heap;
    }

    /// <summary>A formula on printed variables, some of which only stand in for the sums that are its arguments.</summary>
    private sealed record Evaluated(Formula Formula, Dictionary<TermId, Linear> Compounds);
}
