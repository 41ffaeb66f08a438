using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>Which conditions of a formula become calls even if they have few cases.</summary>
internal enum Keeping
{
    /// <summary>As in a clause.</summary>
    None,

    /// <summary>Those with no existential, as in a succedent.</summary>
    Ground,

    /// <summary>As in an antecedent.</summary>
    All,
}

/// <summary>
/// Says which conditions of one formula become calls. The others are multiplied out, since induction works best on plain clauses and
/// disjuncts. Any choice keeps the meaning, but certificates depend on this one.
/// </summary>
internal sealed class ConditionPolicy
{
    private const int FewCases = 64;

    private readonly Keeping keeping;
    private readonly HashSet<string> existentials;
    private readonly bool hasManyCases;

    public ConditionPolicy(SymbolicHeap heap, Keeping keeping)
    {
        (this.keeping, existentials) = (keeping, [.. heap.Exists]);
        var others = keeping == Keeping.All ? [] : Conditions(heap).Keep(one => !IsAlwaysKept(one.Circuit, one.IsArgument));

        // With no integers the formula may be in the decidable class, which a condition would take it out of.
        var limit = others.All(one => one.Circuit.Usage.Comparisons.Length == 0) ? Linearizer.MostCases : FewCases;
        hasManyCases = others.Aggregate(1.0, (product, one) => product * CircuitCases.Count(one.Circuit)) > limit;
    }

    /// <summary>
    /// A circuit for each conjunct with cases, and for each argument with cases. One with bags is always kept, and left out.
    /// </summary>
    public static (Circuit Circuit, bool IsArgument)[] Conditions(SymbolicHeap heap)
    {
        static IEnumerable<Circuit> Circuits(IEnumerable<Constraint> all) =>
            all.Where(Traversal.HasCases).Select(CircuitBuilder.Of).OfType<Circuit>().Where(circuit => !circuit.HasBags);
        var arguments = heap.Atoms.AsEnumerable().SelectMany(Traversal.Terms).Select(term => new Equal(Term.Nil, term));
        return [.. Circuits(heap.Constraints).Select(one => (one, false)), .. Circuits(arguments).Select(one => (one, true))];
    }

    /// <param name="circuit">One of the formula's conditions.</param>
    /// <param name="isArgument">Whether it gives an argument its value, and so has an existential.</param>
    public bool Keeps(Circuit circuit, bool isArgument) => hasManyCases || IsAlwaysKept(circuit, isArgument);

    private bool IsAlwaysKept(Circuit circuit, bool isArgument) =>
        keeping == Keeping.All || (keeping == Keeping.Ground && !isArgument && !circuit.Parameters.Any(existentials.Contains));
}
