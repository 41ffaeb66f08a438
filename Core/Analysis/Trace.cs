using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Analysis;

/// <summary>The unfolding by which an atom holds in a model, read off the model checker's answers one level at a time.</summary>
/// <param name="observation">The model.</param>
/// <param name="ground">The atom, with values for terms.</param>
/// <param name="holes">Its holes as the disjunct writes them.</param>
/// <param name="answer">Why it holds.</param>
internal sealed class Trace(Observation observation, Atom ground, Atom[] holes, Answer answer)
{
    private int[]? locals;
    private Trace[]? children;

    public Atom Ground => ground;

    public Atom[] Holes => holes;

    public Footprint Cells => answer.Cells;

    /// <summary>Nothing for a cell or an empty wand.</summary>
    public Reason? Reason => answer.Reason;

    /// <summary>The cell of this level's clause, if it has one.</summary>
    public Trace? Cell => ground.IsCell ? this : Array.Find(Children, child => child.Ground.IsCell);

    /// <summary>The values of the clause's existentials.</summary>
    public int[] Locals => locals ??= Reason is { } reason ? Resolve(reason) : [];

    /// <summary>One for each atom of the clause.</summary>
    public Trace[] Children => children ??= Reason is { } reason ? Expand(reason) : [];

    private int[] Resolve(Reason reason)
    {
        var open = new Dictionary<int, int>();
        return Terms.Map(reason.Locals, term => term >= 0 ? term
            : Array.IndexOf(reason.Pattern.Terms, term) is >= 0 and var at ? ground.Terms[at]
            : open.TryGetValue(term, out var value) ? value
            : open[term] = observation.Checker.NewValue());
    }

    private Trace[] Expand(Reason reason)
    {
        var body = observation.Signature[ground.Symbol].Clauses[reason.Clause].Instance(ground.Args, Locals);
        return
        [
            .. Signature
                .Distribute(body.Atoms, ground.Holes, reason.Homes)
                .Select(
                    (atom, i) =>
                        new Trace(observation, atom, [.. holes.Where((_, hole) => reason.Homes[hole] == i)], reason.Children[i])
                ),
        ];
    }
}
