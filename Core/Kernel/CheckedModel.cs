using System.Numerics;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid;

/// <summary>
/// A model that the model checker accepted: it satisfies the antecedent as written, and no disjunct of the succedent.
/// </summary>
public sealed class CheckedModel
{
    private const int MostCellsAsShapes = 32;

    private CheckedModel(Problem problem, Finding finding, Model model) => (Problem, Finding, Model) = (problem, finding, model);

    /// <summary>The model.</summary>
    public Model Model { get; }

    internal Problem Problem { get; }

    /// <summary>The evidence that was accepted.</summary>
    internal Finding Finding { get; }

    internal static LanguageExt.Either<string, CheckedModel> Check(Problem problem, Finding.Model model, Meter meter)
    {
        var (memory, derivation, cost) = model;
        if (problem.HasIntegers || !IsStoreAndHeap(problem, memory, meter))
        {
            return "the model is not a store of the query's variables and a heap of its cells";
        }

        var checker = new ModelChecker(new(problem.Signature), cost, memory.Cells, meter);
        bool Holds(Formula formula) => checker.Satisfy(formula, memory.Store) is not null;
        var isDerived = derivation is not null
            && problem.Written.Any(goal => derivation.Shows(problem.Signature, goal.Left, memory, meter));
        return !isDerived && !problem.Written.Any(goal => Holds(goal.Left)) ? "the model does not satisfy the antecedent"
            : Array.FindIndex(problem.Written[0].Right, Holds)
                is >= 0 and var index ? $"the model satisfies disjunct {index + 1} of the succedent"
            : new CheckedModel(problem, isDerived ? model : model with { Derivation = null }, ModelDisplay.Of(problem, memory));
    }

    /// <summary>With integers the goals stand for the query, since they have no marks.</summary>
    internal static LanguageExt.Either<string, CheckedModel> CheckWithIntegers(
        Problem problem, Finding.IntegerModel model, Meter meter)
    {
        if (problem.SortError is { } error)
        {
            return $"the query is ill-formed: {error}";
        }

        var (memory, unrolling, advisor) = model;
        if (!problem.HasIntegers || !memory.IsStoreAndHeap(problem, meter) || ModelDisplay.Of(problem, memory, meter) is not { } shown)
        {
            return "the model is not a store of the query's variables and a heap of its cells";
        }

        if (!problem.Goals.Any(goal => unrolling.Shows(problem.Signature, goal.Left, memory, meter)))
        {
            return "the unfolding does not show that the model satisfies the antecedent";
        }

        var recognizer = new Recognizer(problem.Signature, advisor, meter);
        foreach (var (index, disjunct) in problem.Goals[0].Right.Index())
        {
            if (!ShapeFails(problem.Signature, disjunct, memory, meter)
                && recognizer.Decide(disjunct, memory).Answer is not Recognition.Fails and var answer)
            {
                return answer == Recognition.Holds
                    ? $"the model satisfies disjunct {index + 1} of the succedent"
                    : $"disjunct {index + 1} of the succedent recurs too deeply without taking a cell";
            }
        }

        return new CheckedModel(problem, model, shown);
    }

    /// <summary>
    /// Whether a disjunct fails even without its comparisons, on definitions that have none. Such a formula only tells values apart, so
    /// the model checker decides it on the model with its values numbered, and nil kept. Unlike the recognizer it copes with recursion
    /// that takes no cell. It has no advice here, and so is given only small heaps.
    /// </summary>
    private static bool ShapeFails(Signature signature, Formula disjunct, IntegerMemory memory, Meter meter)
    {
        if (signature.HasIntegers || memory.Cells.Length > MostCellsAsShapes)
        {
            return false;
        }

        var numbers = new Dictionary<BigInteger, Address> { [BigInteger.Zero] = Address.Nil };
        Address Numbered(BigInteger value) =>
            numbers.TryGetValue(IntegerMemory.Charged(value, meter), out var known) ? known : numbers[value] = new(numbers.Count);
        var store = memory.Store.Convert(Numbered);
        var cells = memory.Cells.Convert(cell => new Atom<Address>(cell.Tag, cell.Values.Convert(Numbered)));
        return new ModelChecker(new(signature), (_, _) => 0, cells, meter).Satisfy(new(disjunct.Atoms, disjunct.Pure), store) is null;
    }

    /// <summary>The gate for models.</summary>
    private static bool IsStoreAndHeap(Problem problem, Memory memory, Meter meter)
    {
        bool IsCell(Atom<Address> cell)
        {
            meter.Scan(1 + cell.Args.Length);
            return cell is { IsCell: true, IsBare: true, Args: [{ IsNil: false }, ..] }
                && problem.Admits(cell.Symbol, cell.Args.Length - 1)
                && !cell.Args.Any(address => address.IsSpare);
        }

        return memory.Store.Length == problem.Names.Count
            && memory[TermId.Nil].IsNil
            && !memory.Store.Any(address => address.IsSpare)
            && memory.Cells.All(IsCell)
            && Arrays.AreDifferent(memory.Cells.Convert(cell => cell.Args[0].Code));
    }
}
