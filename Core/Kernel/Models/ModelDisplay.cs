using System.Numerics;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Definitions;
using LanguageExt;

namespace Cslid.Core.Kernel.Models;

/// <summary>Turns a model that passed its gate into the public record, with the same values.</summary>
internal static class ModelDisplay
{
    public static Model Of(Problem problem, Memory memory)
    {
        Cell Shown(Formulas.Atom<Address> cell) =>
            new(cell.Args[0].Code, NameOf(problem, cell.Symbol), new(cell.Args[1..].Convert(field => field.Code)));
        return new(
            new(problem.Free.Convert(variable => new Binding(problem.Names[variable.Code], memory[variable].Code))),
            new([.. memory.Cells.OrderBy(cell => cell.Args[0].Code).Select(Shown)])
        );
    }

    /// <summary>Null if a value that is to be shown as a location is no natural <see cref="int"/>.</summary>
    public static Model? Of(Problem problem, IntegerMemory memory, Meter meter)
    {
        var (sorts, isExact) = (problem.Sorts, true);
        static int Nearest(BigInteger value) => int.CreateSaturating(value);

        Option<BigInteger> Number(BigInteger value, bool isInteger)
        {
            meter.Scan(8);
            isExact &= isInteger || (value.Sign >= 0 && value <= int.MaxValue);
            return isInteger ? Option<BigInteger>.Some(value) : default;
        }

        Binding Bound(TermId variable)
        {
            var (name, value) = (problem.Names[variable.Code], memory.Store[variable.Code]);
            if (!sorts.IsBagVariable(variable))
            {
                return new(name, Nearest(value)) { Number = Number(value, sorts.IsIntegerVariable(variable)) };
            }

            var (members, hasIntegers) = (BagCode.Members(value, meter), sorts.HasIntegerMembers(variable));
            Array.ForEach(members, member => Number(member, hasIntegers));
            return new(name, 0) { Bag = Option<BagValue>.Some(new(members, hasIntegers)) };
        }

        Cell Shown(IntegerCell cell)
        {
            var numbers = Arrays.Range(1, cell.Values.Length - 1)
                .Convert(at => Number(cell.Values[at], sorts.IsInteger(cell.Tag, cell.Values.Length, at)));
            var (address, tag, fields) = ((int)cell.Values[0], NameOf(problem, cell.Tag), cell.Values[1..].Convert(Nearest));
            return numbers.Any(number => number.IsSome)
                ? new(address, tag, new(fields), numbers)
                : new(address, tag, new(fields));
        }

        var model = new Model(new(problem.Free.Convert(Bound)), new(memory.Cells.Convert(Shown)));
        return isExact ? model : null;
    }

    private static Option<string> NameOf(Problem problem, Symbol tag) =>
        problem.Tags[tag.Index] is { } name ? Option<string>.Some(name) : default;
}
