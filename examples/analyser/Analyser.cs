using Cslid;

namespace Sample;

/// <summary>What the analyser found out about a procedure.</summary>
/// <param name="Contracts">The procedure with each contract that the verifier accepted.</param>
/// <param name="Faults">What goes wrong on some path, whatever the heap.</param>
internal sealed record Summary(List<Procedure> Contracts, List<string> Faults);

/// <summary>
/// Infers contracts for procedures with no loop, no recursion and no annotation. It runs each path from the empty heap, and at each
/// command adds what is missing to the precondition.
/// </summary>
internal sealed class Analyser
{
    private readonly Theory theory;
    private readonly IReadOnlyList<Procedure> bare;
    private readonly Axioms axioms;
    private readonly Dictionary<string, Summary> summaries = [];

    // The given contracts, and then the inferred ones.
    private readonly List<Procedure> known;

    /// <param name="theory">The predicates.</param>
    /// <param name="annotated">Procedures whose contracts are given.</param>
    /// <param name="bare">Procedures whose contracts are to be found.</param>
    public Analyser(Theory theory, IReadOnlyList<Procedure> annotated, IReadOnlyList<Procedure> bare)
    {
        (this.theory, this.bare, known) = (theory, bare, [.. annotated]);
        axioms = new(theory, name =>
            bare.Any(one => one.Name == name) ? Analyse(name).Contracts : annotated.Where(one => one.Name == name));
    }

    /// <summary>A callee is analysed when a path first calls it.</summary>
    public Summary Analyse(string name)
    {
        if (!summaries.TryGetValue(name, out var summary))
        {
            summaries[name] = summary = new([], []);
            var procedure = bare.Single(one => one.Name == name);
            var contracts = new Paths(theory, axioms, procedure, summary.Faults).Contracts();

            // What is missing is a guess, since a later branch may need more. So only what the verifier accepts is a contract.
            summary.Contracts.AddRange(contracts.Where(contract => new Verifier(theory, known).Verify(contract) is null));
            known.AddRange(summary.Contracts);
        }

        return summary;
    }
}
