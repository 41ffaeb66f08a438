using System.Numerics;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Conditions;

/// <summary>Few comparisons that hold in a model, and that give a condition the truth which it has there.</summary>
internal sealed class Implicant
{
    private readonly CircuitCall call;
    private readonly Meter meter;
    private readonly Func<Wire, bool> holds;
    private readonly Circuit.Choice[] choices;
    private readonly Linear?[] chosen;
    private readonly HashSet<int> explained = [];
    private readonly List<Comparison> comparisons = [];

    private Implicant(CircuitCall call, Func<TermId, BigInteger> valueOf, Meter meter)
    {
        (this.call, this.meter, choices) = (call, meter, [.. call.Circuit.Nodes.OfType<Circuit.Choice>()]);
        holds = call.Circuit.Evaluate(call.Arguments.Convert(argument => argument.Evaluate(valueOf)), meter);
        chosen = new Linear?[choices.Length];
    }

    /// <summary>They speak only of the arguments. Each term with cases is replaced by the case that the model takes.</summary>
    public static Comparison[] Of(CircuitCall call, Func<TermId, BigInteger> valueOf, Meter meter)
    {
        var implicant = new Implicant(call, valueOf, meter);
        implicant.Explain(call.Circuit.Output.Node);
        return [.. implicant.comparisons.Where(comparison => !comparison.IsTrue).Distinct()];
    }

    private void Explain(int node)
    {
        meter.Descend();
        switch (explained.Add(node) ? call.Circuit.Nodes[node] : null)
        {
            case Circuit.Test(var comparison, _):
                var instance = comparison.Substitute(TermOf);
                comparisons.Add(holds(new(node)) ? instance : instance.Negation);
                break;
            case Circuit.All(var inputs):
                Array.ForEach(holds(new(node)) ? inputs : [inputs.First(input => !holds(input))], input => Explain(input.Node));
                break;
        }
    }

    private Linear TermOf(TermId term)
    {
        if (term.IsFree)
        {
            return call.Arguments[term.Code - 1];
        }

        var choice = choices[term.BoundIndex];
        Explain(choice.Selector.Node);
        return chosen[term.BoundIndex] ??= (holds(choice.Selector) ? choice.Yes : choice.No).Substitute(TermOf);
    }
}
