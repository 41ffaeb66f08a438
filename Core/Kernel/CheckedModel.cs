using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Kernel.Models;
using LanguageExt;

namespace Cslid;

/// <summary>
/// A model that the model checker accepted: it satisfies the antecedent as written, and no disjunct of the succedent.
/// </summary>
public sealed class CheckedModel
{
    private CheckedModel(Problem problem, Memory memory, Derivation? derivation)
    {
        (Memory, Derivation) = (memory, derivation);
        var tags = new Externalizer(problem.Study.Written, problem.Tags);
        Model = new(
            new(
                Array.ConvertAll(problem.Free, variable => new Binding(problem.Variables[variable].Name, memory.Store[variable]))
            ),
            new([
                .. memory
                    .Cells.OrderBy(cell => cell.Args[0])
                    .Select(cell => new Cell(cell.Args[0], tags.Tag(cell), new(cell.Args[1..]))),
            ])
        );
    }

    /// <summary>The model.</summary>
    public Model Model { get; }

    internal Memory Memory { get; }

    internal Derivation? Derivation { get; }

    /// <summary>A derivation, when it fits, spares the checker a search for one.</summary>
    internal static Either<string, CheckedModel> Check(Problem problem, Memory memory, Derivation? derivation, Meter meter)
    {
        var (signature, (store, cells)) = (problem.Study.Written, memory);
        bool IsValue(int value) => value is >= 0 and < ModelChecker.FirstSpare;
        bool IsCell(Atom cell) =>
            cell is { IsCell: true, Args: [> 0, ..], Holes: [], Marks: [] } && ~cell.Symbol < problem.Tags.Length;
        if (
            store.Length != problem.Variables.Length
            || store[Terms.Nil] != 0
            || !Array.TrueForAll(store, IsValue)
            || !Array.TrueForAll(cells, cell => IsCell(cell) && Array.TrueForAll(cell.Args, IsValue))
            || cells.DistinctBy(cell => cell.Args[0]).Count() != cells.Length
        )
        {
            return "the model is not a store of the query's variables and a heap of its cells";
        }

        var checker = new ModelChecker(signature, cells, meter);
        var isDerived =
            derivation is not null
            && Array.Exists(problem.Written, goal => derivation.Shows(signature, goal.Left, memory, meter));
        return !isDerived && !Array.Exists(problem.Written, goal => checker.Satisfy(goal.Left, store) is not null)
                ? "the model does not satisfy the antecedent"
            : Array.FindIndex(problem.Written[0].Right, disjunct => checker.Satisfy(disjunct, store) is not null)
                is >= 0
                    and var index
                ? $"the model satisfies disjunct {index + 1} of the succedent"
            : new CheckedModel(problem, memory, isDerived ? derivation : null);
    }
}
