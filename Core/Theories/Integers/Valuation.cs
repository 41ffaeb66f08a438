using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>An integer for every variable.</summary>
internal sealed class Valuation(IEnumerable<KeyValuePair<TermId, BigInteger>> values)
{
    private readonly Dictionary<TermId, BigInteger> values = new(values);

    /// <summary>0 for nil, and for a variable that was given no value.</summary>
    public BigInteger this[TermId variable] => !variable.IsNil && values.TryGetValue(variable, out var value) ? value : default;

    public BigInteger ValueOf(Linear linear) => linear.Evaluate(variable => this[variable]);

    public bool Satisfies(Comparison comparison) => comparison.Holds(variable => this[variable]);

    public override string ToString() =>
        string.Join(", ", values.OrderBy(pair => pair.Key).Select(pair => $"{pair.Key} = {pair.Value}"));
}
