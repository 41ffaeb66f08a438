using System.Numerics;

namespace Cslid.Parsing;

/// <summary>Which free variables of one query, and which fields, its file takes for integers.</summary>
internal sealed class IntegerSorts(Func<string, bool> isIntegerVariable, Func<Field, bool> isIntegerField)
{
    /// <summary>The Boolean constants, which a model shows as 0 and 1.</summary>
    public Func<string, bool> IsFlag { get; init; } = _ => false;

    /// <summary>The variables that are bags. For those, being an integer is said of the members.</summary>
    public Func<string, bool> IsBag { get; init; } = _ => false;

    public IntegerSorts WithBags(Func<string, bool> isBag) =>
        new(isIntegerVariable, isIntegerField) { IsFlag = IsFlag, IsBag = isBag };

    /// <summary>
    /// The model with a number for each integer. The prover gives none to a value that the query's arithmetic never meets.
    /// Such a value is compared only with others of its kind, so its natural number will do.
    /// </summary>
    public Model Typed(Model model) => new(model.Store.Map(Typed), model.Heap.Map(Typed));

    private Binding Typed(Binding binding) =>
        IsBag(binding.Variable) ? AsBag(binding)
        : IsFlag(binding.Variable) ? binding with { Number = binding.Value == 0 ? BigInteger.Zero : BigInteger.One }
        : binding.Number.IsNone && isIntegerVariable(binding.Variable) ? binding with { Number = new BigInteger(binding.Value) }
        : binding;

    /// <summary>If the prover saw no bag in a variable, then nothing is said of it, and the empty bag will do.</summary>
    private Binding AsBag(Binding binding)
    {
        var found = binding.Bag.IfNone(new BagValue([], hasIntegers: false));
        var hasIntegers = found.HasIntegers || isIntegerVariable(binding.Variable);
        return new(binding.Variable, 0) { Bag = new BagValue(found.Members, hasIntegers) };
    }

    private Cell Typed(Cell cell)
    {
        Option<BigInteger>[]? numbers = null;
        for (var i = 0; i < cell.Fields.Count; i++)
        {
            if (cell.Number(i).IsNone && isIntegerField(Field.Of(cell.Tag, cell.Fields.Count, i)))
            {
                numbers ??= [.. Enumerable.Range(0, cell.Fields.Count).Select(cell.Number)];
                numbers[i] = new BigInteger(cell.Fields[i]);
            }
        }

        return numbers is null ? cell : new(cell.Address, cell.Tag, cell.Fields, numbers);
    }
}
