using Cslid.Core.Kernel.Bags;

namespace Cslid.Core.Kernel.Conditions;

/// <summary>What pure formulas say, with = and ≠ read as comparisons.</summary>
internal sealed record Conjunction(Comparison[] Comparisons, CircuitCall[] Conditions)
{
    /// <summary>More facts about bags, which are in no circuit.</summary>
    public BagAtom[] Bags { get; init; } = [];
}

/// <summary>
/// The Tseitin encoding of comparisons and conditions. A literal is the number of a propositional variable, from 1, or its negative. A
/// variable stands for an inequality, for a conjunction of earlier literals or for a fact about bags, and equal ones share it. It is
/// mutable, and never shared.
/// </summary>
/// <remarks>
/// Soundness. Give each variable of the formulas an integer. That gives each choice its value, in the order in which they are met, and so
/// each propositional variable its truth. Every clause is then true, provided that what was required is. See also
/// <see cref="BagEncoding"/>.
/// </remarks>
internal sealed class ClausalForm
{
    public const int True = 1;

    private readonly Meter meter;
    private readonly List<int[]> clauses = [[True]];
    private readonly List<(Comparison? Inequality, int[] Inputs)> meanings = [(null, []), (Comparison.True, [])];
    private readonly List<int> required = [];
    private readonly Dictionary<Comparison, int> atoms = [];
    private readonly Dictionary<string, int> conjunctions = [];

    private readonly Dictionary<(int Selector, Linear Yes, Linear No), Linear> choices = [];
    private readonly List<Linear> equations = [];

    // No formula with a comparison has a fresh variable, so those can name the choices and the counts. So many do.
    private int integers;

    /// <summary>The form that requires a conjunction.</summary>
    public ClausalForm(Conjunction conjunction, Meter meter)
    {
        this.meter = meter;
        Require(conjunction);
    }

    public IReadOnlyList<int[]> Clauses => clauses;

    /// <summary>The literals of those clauses that do more than define a conjunction.</summary>
    public IReadOnlyList<int> Required => required;

    /// <summary>The number of the last variable.</summary>
    public int Highest => meanings.Count - 1;

    /// <summary>Its facts about bags, if it has any.</summary>
    public BagEncoding? Bags { get; private set; }

    /// <summary>The terms that an = or a ≠ has compared with 0.</summary>
    public IReadOnlyList<Linear> Equations => equations;

    public void Require(Conjunction conjunction) => Array.ForEach(LiteralsOf(conjunction), literal => Require([literal]));

    /// <summary>Requires that the conjunction fails.</summary>
    public void Exclude(Conjunction conjunction) => Require(LiteralsOf(conjunction).Convert(literal => -literal));

    /// <summary>What a literal says, unless its variable stands for something else than an inequality.</summary>
    public Comparison? InequalityOf(int literal) => literal > 0 ? meanings[literal].Inequality : meanings[-literal].Inequality?.Negation;

    /// <summary>The literals whose conjunction a variable stands for, unless it is an inequality.</summary>
    public int[] InputsOf(int variable) => meanings[variable].Inputs;

    /// <summary>Whether the terms have no variable that the form has yet to make, so that nothing is defined by itself.</summary>
    public bool Has(params Linear[] terms) =>
        terms.All(term => term.Terms.All(variable => !variable.IsFresh || variable.BoundIndex < integers));

    public Linear NewInteger() => Linear.Of(TermId.Fresh(integers++));

    public int NewProposition() => NewVariable(null, []);

    /// <summary>Requires the conclusion where the premise holds. Only the conclusion counts as <see cref="Required"/>.</summary>
    public void Imply(int premise, int conclusion)
    {
        clauses.Add([.. new[] { -premise, conclusion }.Distinct()]);
        required.Add(conclusion);
    }

    public void Require(int[] clause)
    {
        clauses.Add(clause);
        required.AddRange(clause);
    }

    private int[] LiteralsOf(Conjunction conjunction) =>
        [.. conjunction.Comparisons.Convert(LiteralOf).Then(conjunction.Conditions.Convert(LiteralOf))
            .Then(conjunction.Bags.Convert(LiteralOf))
            .Distinct()];

    private int LiteralOf(BagAtom fact) => (Bags ??= new(this, meter)).LiteralOf(fact);

    private int NewVariable(Comparison? inequality, int[] inputs)
    {
        meanings.Add((inequality, inputs));
        return Highest;
    }

    public int LiteralOf(Comparison comparison)
    {
        meter.Tick(1 + (comparison.Linear.Parts.Length / 8));
        var term = comparison.Linear;
        if (comparison.Sign == Sign.Zero)
        {
            equations.Add(term);
        }

        return term.IsConstant ? (comparison.IsTrue ? True : -True)
            : comparison.Sign == Sign.NonZero ? -LiteralOf(comparison.Negation)
            : comparison.Sign == Sign.Zero
                ? All([LiteralOf(Comparison.Of(term, Sign.NonNegative)), LiteralOf(Comparison.Of(-term, Sign.NonNegative))])
            : term.Parts[0].Factor.Sign < 0 ? -LiteralOf(comparison.Negation)
            : atoms.TryGetValue(comparison, out var known) ? known
            : atoms[comparison] = NewVariable(comparison, []);
    }

    public int All(int[] literals)
    {
        meter.Tick(1 + (literals.Length / 8));
        int[] inputs = [.. literals.Where(literal => literal != True).Distinct().Order()];
        if (inputs.Length < 2 || inputs.Contains(-True))
        {
            return inputs.Length < 2 ? inputs.FirstOrDefault(True) : -True;
        }

        var key = string.Join(' ', inputs);
        if (!conjunctions.TryGetValue(key, out var whole))
        {
            conjunctions[key] = whole = NewVariable(null, inputs);
            clauses.AddRange(inputs.Convert(input => (int[])[-whole, input]));
            clauses.Add([whole, .. inputs.Convert(input => -input)]);
        }

        return whole;
    }

    private int LiteralOf(CircuitCall call)
    {
        var (circuit, arguments) = call;
        var (literals, locals) = (new int[circuit.Nodes.Length], new Linear[circuit.Definitions.Length]);
        int Read(Wire wire) => wire.IsNegated ? -literals[wire.Node] : literals[wire.Node];
        Linear TermOf(TermId term) => term.IsFree ? arguments[term.Code - 1] : locals[term.BoundIndex];
        foreach (var (at, node) in circuit.Nodes.Index())
        {
            if (node is Circuit.Choice(var local, var selector, var yes, var no))
            {
                var key = (Read(selector), yes.Substitute(TermOf), no.Substitute(TermOf));
                locals[local.BoundIndex] = choices.GetValueOrDefault(key) ?? (choices[key] = NewInteger());
            }
            else
            {
                literals[at] = node switch
                {
                    Circuit.Test test => LiteralOf(test.Comparison.Substitute(TermOf)),
                    Circuit.BagTest test => LiteralOf(test.Fact.Substitute(TermOf)),
                    _ => All(((Circuit.All)node).Inputs.Convert(Read)),
                };
            }
        }

        Array.ForEach(circuit.Definitions.Then(circuit.Bounds), wire => Require([Read(wire)]));
        return Read(circuit.Output);
    }
}
