using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>A model of a formula, and the atom that each of its cells came from.</summary>
internal sealed record Sample(Memory Memory, int[] Owners)
{
    /// <summary>The unfolding that shows it is one, if that was asked for.</summary>
    public Derivation? Derivation { get; init; }
}

/// <summary>
/// Builds the typical model of a formula from a choice of base pairs: the one in which values differ unless they must be equal.
/// </summary>
internal sealed class ModelBuilder(Signature signature, Meter meter)
{
    private readonly List<Atom<Address>> cells = [];
    private DerivationExpander? expander;
    private int lastValue;

    private DerivationExpander Expander => expander ??= new(signature, cells, NewAddress, meter);

    /// <summary>Nothing, if a ↓ of the formula is at no cell that the pairs name, and no <c>true</c> can take it.</summary>
    public static Sample? Build(Signature signature, BasePairSat.Sat sat, Meter meter, bool derives = false)
    {
        var skeleton = sat.Skeleton;
        bool IsMet(Literal literal) => !literal.IsDown || skeleton.Aliasing.IsCell(literal.A) || Taker(skeleton, literal.A) >= 0;
        return skeleton.Formula.Pure.All(IsMet) && skeleton.Formula.Atoms.All(atom => atom.Marks.Length == 0 || atom.Marks.All(IsMet))
            ? new ModelBuilder(signature, meter).Build(sat, derives)
            : null;
    }

    /// <summary>The position of a <c>true</c> that may allocate the term, or -1.</summary>
    private static int Taker(Skeleton skeleton, TermId term)
    {
        var (atoms, place) = (skeleton.Formula.Atoms, skeleton.Aliasing.PlaceOf(term));
        return Array.FindIndex(
            Arrays.Range(0, atoms.Length), i => atoms[i].IsTrue && !place.Excludes(Place.In(i)) && !skeleton.Excludes(i, term));
    }

    private Sample Build(BasePairSat.Sat sat, bool derives)
    {
        var (store, atoms) = (Store(sat.Skeleton), sat.Skeleton.Formula.Atoms);
        var (ends, roots, call) = (new int[atoms.Length], new int[sat.Chosen.Length], 0);
        Func<TermId, Address> valueOf = term => store[term.Code];
        for (var owner = 0; owner < atoms.Length; owner++)
        {
            if (atoms[owner].IsCell)
            {
                cells.Add(atoms[owner].Head.Into(valueOf));
            }
            else if (atoms[owner].IsTrue)
            {
                AddJunkCells(sat.Skeleton, owner, valueOf);
            }
            else if (derives || sat.Chosen[call].Size > SearchLimits.LargestTemplate)
            {
                roots[call] = Expander.Unfold(atoms[owner].Symbol, atoms[owner].Args.Convert(valueOf), sat.Chosen[call++]);
            }
            else
            {
                Copy(atoms[owner].Symbol, atoms[owner].Args.Convert(valueOf), sat.Chosen[call++]);
            }

            ends[owner] = cells.Count;
        }

        var owners = new int[cells.Count];
        for (var owner = 1; owner < ends.Length; owner++)
        {
            owners.AsSpan(ends[owner - 1]..ends[owner]).Fill(owner);
        }

        return new(new(store, [.. cells]), owners) { Derivation = derives ? new([.. Expander.Steps], roots) : null };
    }

    private void AddJunkCells(Skeleton skeleton, int owner, Func<TermId, Address> valueOf)
    {
        var taken = JunkCells.Wanted(skeleton.Formula).Where(term => Taker(skeleton, term) == owner);
        cells.AddRange(taken.Select(valueOf).Distinct().Append(NewAddress()).Select(JunkCells.At));
    }

    /// <summary>Adds the cells of a call from the template of its derivation.</summary>
    private void Copy(Symbol symbol, Address[] args, BasePairDerivation derivation)
    {
        meter.Tick(2 * derivation.Size);
        var (template, offset) = (derivation.Template ??= TemplateOf(symbol, args.Length, derivation), lastValue - args.Length);
        Func<Address, Address> place = at => at.IsNil ? at : at.Code <= args.Length ? args[at.Code - 1] : new(at.Code + offset);
        foreach (var cell in template.Cells)
        {
            cells.Add(cell.Map(place));
        }

        lastValue += template.NewAddresses;
    }

    private HeapTemplate TemplateOf(Symbol symbol, int arity, BasePairDerivation derivation)
    {
        var builder = new ModelBuilder(signature, meter.Shared()) { lastValue = arity };
        builder.Expander.Unfold(symbol, Arrays.Range(1, arity).Convert(number => new Address(number)), derivation);
        return new([.. builder.cells], builder.lastValue - arity);
    }

    /// <summary>A new address for each class of equal variables.</summary>
    private Address[] Store(Skeleton skeleton)
    {
        var (ofClass, values) = (new Address?[skeleton.Highest + 1], new Address[skeleton.Highest + 1]);
        for (var number = 0; number < values.Length; number++)
        {
            values[number] = ofClass[skeleton.Aliasing.ClassOf(TermId.Free(number)).Code] ??= number == 0 ? Address.Nil : NewAddress();
        }

        return values;
    }

    private Address NewAddress() => new(++lastValue);
}
