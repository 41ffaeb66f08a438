using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid;

/// <summary>
/// A model that the model checker accepted: it satisfies the antecedent as written, and no disjunct of the succedent.
/// </summary>
public sealed class CheckedModel
{
    private CheckedModel(Problem problem, Memory memory, Derivation? derivation)
    {
        Cell Shown(Atom<Address> cell) =>
            new(
                cell.Args[0].Code,
                problem.Tags[cell.Symbol.Index] is { } tag ? LanguageExt.Option<string>.Some(tag) : default,
                new(cell.Args[1..].Convert(field => field.Code))
            );
        (Problem, Memory, Derivation) = (problem, memory, derivation);
        Model = new(
            new(problem.Free.Convert(variable => new Binding(problem.Names[variable.Code], memory[variable].Code))),
            new([.. memory.Cells.OrderBy(cell => cell.Args[0].Code).Select(Shown)])
        );
    }

    /// <summary>The model.</summary>
    public Model Model { get; }

    internal Problem Problem { get; }

    internal Memory Memory { get; }

    internal Derivation? Derivation { get; }

    internal static LanguageExt.Either<string, CheckedModel> Check(Problem problem, Finding.Model model, Meter meter)
    {
        var (memory, derivation, cost) = model;
        if (problem.HasIntegers || !IsStoreAndHeap(problem, memory, meter))
        {
            return "the model is not a store of the query's variables and a heap of its cells";
        }

        var checker = new ModelChecker(problem.Signature, cost, memory.Cells, meter);
        bool Holds(Formula formula) => checker.Satisfy(formula, memory.Store) is not null;
        var isDerived = derivation is not null && Array.Exists(problem.Written, goal => derivation.Shows(problem.Signature, goal.Left, memory, meter));
        return !isDerived && !Array.Exists(problem.Written, goal => Holds(goal.Left)) ? "the model does not satisfy the antecedent"
            : Array.FindIndex(problem.Written[0].Right, Holds) is >= 0 and var index ? $"the model satisfies disjunct {index + 1} of the succedent"
            : new CheckedModel(problem, memory, isDerived ? derivation : null);
    }

    /// <summary>The gate for models.</summary>
    private static bool IsStoreAndHeap(Problem problem, Memory memory, Meter meter)
    {
        bool IsCell(Atom<Address> cell)
        {
            meter.Scan(1 + cell.Args.Length);
            return cell is { IsCell: true, IsBare: true, Args: [{ IsNil: false }, ..] }
                && problem.Admits(cell.Symbol, cell.Args.Length - 1)
                && !Array.Exists(cell.Args, address => address.IsSpare);
        }

        return memory.Store.Length == problem.Names.Count
            && memory[TermId.Nil].IsNil
            && !Array.Exists(memory.Store, address => address.IsSpare)
            && Array.TrueForAll(memory.Cells, IsCell)
            && Arrays.AreDifferent(memory.Cells.Convert(cell => cell.Args[0].Code));
    }
}
