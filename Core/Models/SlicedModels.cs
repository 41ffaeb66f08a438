using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Matchers;
using Cslid.Core.Search;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>Puts a countermodel of the shapes of a query together with values for its integers.</summary>
internal static class SlicedModels
{
    /// <summary>The model, if the two fit and it refutes the query.</summary>
    /// <param name="shapes">A goal on the variables of the query, without their comparisons.</param>
    /// <param name="found">Its countermodel.</param>
    /// <param name="sorts">The sorts of the variables.</param>
    /// <param name="values">Values for those that are integers.</param>
    public static Finding? WithIntegers(Goal shapes, Memory found, VariableSorts sorts, Valuation values)
    {
        var (prepared, meter) = (shapes.Prepared, shapes.Meter);
        var written = prepared.Analysis.WrittenContext(meter);
        if (shapes.Sequent.Highest > prepared.Problem.Highest
            || !shapes.Left.Atoms.All(atom => !atom.IsCall || written.Signature.Defines(atom.Symbol))
            || QuerySearch.Countermodel(shapes, found) is not { } memory
            || SatisfiedDisjunct.Of(written, new(new([], []), [Checkable(shapes.Left)]), memory) is not { } satisfied)
        {
            return null;
        }

        var store = TermId.UpTo(prepared.Problem.Highest).Convert(term => sorts.IsInteger(term) ? values[term] : memory[term].Code);
        var cells = memory.Cells.Sorted((one, other) => one.Args[0].Code.CompareTo(other.Args[0].Code))
            .Convert(cell => new IntegerCell(cell.Symbol, Numbers(cell.Args)));
        var model = new Finding.IntegerModel(new(store, cells), Unrolling(shapes.Left, satisfied), new ModelAdvisor(prepared, meter));
        return CheckedModel.CheckWithIntegers(prepared.Problem, model, meter).IsRight ? model : null;
    }

    /// <summary>On the right, where the antecedent is put to learn its unfolding, <c>true</c> carries no mark.</summary>
    private static Formula Checkable(Formula left) => left.WithAtoms(left.Atoms.Convert(atom => atom.Head));

    private static BigInteger[] Numbers(Address[] addresses) => addresses.Convert(address => (BigInteger)address.Code);

    private static Unrolling Unrolling(Formula left, SatisfiedDisjunct satisfied)
    {
        var trees = Arrays.Range(0, left.Atoms.Length).Keep(at => left.Atoms[at].IsCall).Convert(at =>
            new UnfoldingTree(satisfied, left.Atoms[at].Head.Into(term => satisfied.Memory[term]), [], satisfied.Satisfaction.Answers[at]));
        var steps = new List<Unrolling.Step>();
        for (var pending = new Stack<UnfoldingTree>(Enumerable.Reverse(trees)); pending.TryPop(out var tree);)
        {
            if (tree.Reason is { } reason)
            {
                steps.Add(new(reason.Clause, Numbers(tree.Locals)));
                Array.ForEach([.. Enumerable.Reverse(tree.Children)], pending.Push);
            }
        }

        return new([.. steps]);
    }
}
