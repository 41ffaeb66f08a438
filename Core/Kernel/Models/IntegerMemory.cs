using System.Numerics;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>A cell of an <see cref="IntegerMemory"/>.</summary>
/// <param name="Tag">Its tag.</param>
/// <param name="Values">Its address, and then its fields.</param>
internal readonly record struct IntegerCell(Symbol Tag, BigInteger[] Values);

/// <summary>A model of a query with integers. Every value is an integer, and nil is 0.</summary>
/// <param name="Store">The value of nil, and then of each variable by its number.</param>
/// <param name="Cells">The heap.</param>
internal sealed record IntegerMemory(BigInteger[] Store, IntegerCell[] Cells)
{
    /// <summary>The gate. It asks for increasing addresses, so they are distinct and a cell is found by bisection.</summary>
    public bool IsStoreAndHeap(Problem problem, Meter meter)
    {
        var previous = BigInteger.Zero;
        foreach (var (tag, values) in Cells)
        {
            meter.Scan(1 + values.Length);
            if (!tag.IsTag || values.Length == 0 || !problem.Admits(tag, values.Length - 1) || values[0] <= previous)
            {
                return false;
            }

            previous = values[0];
        }

        return previous <= int.MaxValue && Store.Length == problem.Names.Count && Store[0].IsZero;
    }

    /// <summary>The position of the cell at an address.</summary>
    public int? PositionOf(BigInteger address)
    {
        for (var (low, high) = (0, Cells.Length); low < high;)
        {
            var middle = low + ((high - low) / 2);
            var order = Cells[middle].Values[0].CompareTo(address);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        return null;
    }

    /// <summary>Pays for one use of a value, by its length.</summary>
    public static BigInteger Charged(BigInteger value, Meter meter)
    {
        meter.Scan(4 + (int)(value.GetBitLength() / 64));
        return value;
    }
}
