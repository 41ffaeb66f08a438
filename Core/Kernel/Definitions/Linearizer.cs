using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Turns the integer terms and the conditions of one symbolic heap into comparisons and calls. An atom has only variables, so a compound
/// argument gets an existential that equals it. Where a condition is multiplied out, so does each of its terms with cases, and those
/// cases become disjuncts.
/// </summary>
/// <param name="plain">The term of nil or of a variable.</param>
/// <param name="newVariable">An existential that nothing else uses.</param>
/// <param name="keep">The predicate of a condition, unless it is to be multiplied out. It is told whether that defines an argument.</param>
internal sealed class Linearizer(Func<Term, TermId> plain, Func<TermId> newVariable, Func<Circuit, bool, Symbol?> keep)
{
    public const int MostCases = 1 << 12;

    private readonly List<Comparison> comparisons = [];
    private readonly List<Atom> conditions = [];
    private readonly List<Formula[]> choices = [];
    private double cases = 1;

    // Certificates rely on every case of a formula whose only conditions are min and max.
    private bool hasConnectives;

    /// <summary>What is wrong with the formula. The result is then to be thrown away.</summary>
    public string? Fault { get; private set; }

    public TermId Argument(Term term)
    {
        if (term.IsVariable || term.IsNil)
        {
            return plain(term);
        }

        if ((Traversal.HasCases(term) || Traversal.HasBags(term)) && Named(term) is { } named)
        {
            return named;
        }

        var (value, name) = (ValueOf(term), newVariable());
        comparisons.Add(Comparison.Equal(Linear.Of(name), value));
        return name;
    }

    /// <summary>
    /// Takes a constraint with cases. A comparison whose <c>min</c> and <c>max</c> are to be multiplied out is left to <see cref="Add"/>.
    /// </summary>
    public bool TakesWhole(Constraint constraint) => Takes(constraint, name => plain(name), isArgument: false);

    public void Add(Func<Linear, Linear, Comparison> compare, Term left, Term right) =>
        comparisons.Add(compare(ValueOf(left), ValueOf(right)));

    /// <summary>The formula with its comparisons and conditions, once for each way to take the cases.</summary>
    public Formula[] Finish(Formula formula, Meter? meter)
    {
        var shared = (conditions.Count == 0 ? formula : formula.WithAtoms([.. formula.Atoms, .. conditions])).And([.. comparisons]);
        meter?.Expect(meter.IsWary ? shared.Weight : 0);
        Formula Case(Formula[] chosen)
        {
            meter?.Scan(4 * (1 + shared.Size + chosen.Total(part => part.Size)));
            return chosen.Length == 0 ? shared : Formula.Star([shared, .. chosen]);
        }

        bool IsKept(Formula[] chosen) => !hasConnectives || !CircuitCases.IsContradictory(Formula.Star(chosen));
        return choices.Count == 0 ? [Case([])] : [.. Combinations.Of([.. choices]).Where(IsKept).Select(Case)];
    }

    private static bool HasOnlyExtremes(Constraint constraint) =>
        constraint is not Condition
        && !Traversal.Subterms(new([], [constraint], []))
            .Exists(term => term.AsExpression is IntegerExpression.Abs or IntegerExpression.IfThenElse);

    private TermId? Named(Term term)
    {
        var taken = Traversal.Variables(SymbolicHeap.Of(new Call("", [term]))).ToHashSet();
        var (own, variable) = (Heaps.FreshName("i", taken.Contains), (TermId?)null);
        Constraint definition = term.AsBag is null ? new Equal(own, term) : BagConstraint.Equal(own, term);
        Takes(definition, name => name == own ? variable ??= newVariable() : plain(name), isArgument: true);
        return variable;
    }

    private bool Takes(Constraint constraint, Func<string, TermId> termOf, bool isArgument)
    {
        if (CircuitBuilder.Of(constraint) is not { } circuit)
        {
            Fault ??= Traversal.HasBags(constraint)
                ? "a bag is mixed with an integer, a location, down or up"
                : "a condition has a down or an up";
        }
        else if (keep(circuit, isArgument) is { } symbol)
        {
            conditions.Add(new(symbol, circuit.Parameters.Convert(termOf)));
        }
        else if (circuit.HasBags)
        {
            Fault ??= "bags cannot be used here, where conditions must be multiplied out";
        }
        else if ((cases *= CircuitCases.Count(circuit)) > MostCases)
        {
            Fault ??= $"the conditions of a disjunct must be multiplied out here, and have more than {MostCases} cases";
        }
        else if (HasOnlyExtremes(constraint))
        {
            return false;
        }
        else
        {
            var binding = Clause.Binding(circuit.Parameters.Convert(termOf), circuit.Definitions.Convert(_ => newVariable()));
            hasConnectives = true;
            choices.Add(CircuitCases.Of(circuit).Convert(option => option.Map(binding)));
        }

        return true;
    }

    private Linear ValueOf(Term term) =>
        term.AsExpression switch
        {
            _ when Fault is not null => Linear.Of(TermId.Nil),

            // No summand is a sum, so none has a constant.
            IntegerExpression.Sum sum =>
                Linear.Of(sum.Summands.AsEnumerable().SelectMany(summand => (summand.Factor * ValueOf(summand.Term)).Parts), sum.Constant),
            IntegerExpression.Min(var left, var right) => Extreme(left, right, isMax: false),
            IntegerExpression.Max(var left, var right) => Extreme(left, right, isMax: true),
            _ => Linear.Of(plain(term)),
        };

    private Linear Extreme(Term left, Term right, bool isMax)
    {
        var (a, b, result) = (ValueOf(left), ValueOf(right), Linear.Of(newVariable()));
        var takesLeft = isMax ? Comparison.AtMost(b, a) : Comparison.AtMost(a, b);
        choices.Add(
            [new([], [], [Comparison.Equal(result, a), takesLeft]), new([], [], [Comparison.Equal(result, b), takesLeft.Negation])]);
        return result;
    }
}
