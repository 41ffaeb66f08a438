using System.Collections.Immutable;
using Cslid;

namespace Sample;

/// <summary>
/// One path through a procedure. Its formulas speak of symbols, which never change, so that a part that is found missing late can
/// still be asked of the first heap.
/// </summary>
/// <param name="Requires">What the path needs of the first heap.</param>
/// <param name="Now">The present heap.</param>
/// <param name="Values">The term for each variable that has been assigned. A parameter is its own symbol.</param>
/// <param name="Freed">The addresses that it has freed.</param>
internal sealed record Trace(SymbolicHeap Requires, SymbolicHeap Now, ImmutableDictionary<string, Term> Values, ImmutableList<Term> Freed)
{
    public static Trace Start { get; } = new(SymbolicHeap.Of(), SymbolicHeap.Of(), [], []);

    public Term ValueOf(Term term) => Replace(term, Values);

    public Constraint ValueOf(Constraint test) => SymbolicHeap.Of().And(test).Substitute(Values).Constraints[0];

    /// <summary>The same path, in which each new symbol that an equation gives is replaced by the other side.</summary>
    public Trace Without(IEnumerable<string> symbols) => symbols.Aggregate(this, (trace, symbol) => trace.Without(symbol));

    private static Term Replace(Term term, IReadOnlyDictionary<string, Term> images) =>
        ((Call)SymbolicHeap.Of(new Call("term", [term])).Substitute(images).Atoms[0]).Arguments[0];

    private Trace Without(string symbol)
    {
        bool IsClosed(Term term) => !Heaps.FreeVariables([SymbolicHeap.Of(new Call("term", [term]))])
            .Exists(name => name == symbol || Now.Exists.Exists(bound => bound == name));
        foreach (var (left, right) in Now.Constraints.AsEnumerable().OfType<Equal>())
        {
            if ((left == symbol ? right : right == symbol ? left : (Term?)null) is { } other && IsClosed(other))
            {
                var image = new Dictionary<string, Term> { [symbol] = other };
                var values = Values.ToImmutableDictionary(entry => entry.Key, entry => Replace(entry.Value, image));
                return this with { Now = Now.Substitute(image), Values = values };
            }
        }

        return this;
    }
}
