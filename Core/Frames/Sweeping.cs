using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Frames;

/// <summary>
/// Reads a footprint of many atoms off a typical model of the antecedent, in linear time. <see cref="Exposure"/> would take its
/// atoms one by one, and test the whole antecedent after each.
/// </summary>
/// <param name="Rest">The atoms whose cells the footprint leaves, with all that is known but the <paramref name="Values"/>.</param>
/// <param name="Values">The existentials of the footprint that equal a term of the antecedent in that model.</param>
/// <param name="Visible">Those of the values whose terms the rest or the footprint has. The others may hold only by chance.</param>
internal sealed record Sweeping(Formula Rest, Literal[] Values, Literal[] Visible)
{
    // A smaller footprint gets the search that also finds its other ways.
    private const int FewestAtoms = 13;

    /// <summary>Nothing, if the footprint is small, cuts an atom, or has an integer that its cells do not tell.</summary>
    public static Sweeping? Of(Framing framing, Formula antecedent)
    {
        var footprint = framing.Footprints[0];
        var mayBeLarge = footprint.Atoms.Length >= FewestAtoms || footprint.Atoms.Any(atom => atom.IsCall);
        if (antecedent.Atoms.Length < 2 * FewestAtoms
            || !mayBeLarge
            || footprint.HasTrue
            || !Clause.IsPlain(antecedent.Star(footprint))
            || Observe(framing, antecedent, footprint) is not var (isTaken, named))
        {
            return null;
        }

        Atom[] Part(bool taken) => [.. antecedent.Atoms.Where((_, at) => isTaken[at] == taken)];
        var (part, rest) = (Part(true), antecedent.WithAtoms(Part(false)));
        var unnamed = framing.Witnesses.Keep(framing.IntegersIn(footprint).Contains).Keep(witness => !named.ContainsKey(witness));
        var counted = unnamed.Length == 0 ? [] : new CellCounts(framing).Equations(part, footprint.Atoms);
        var visible = rest.Bare().Star(footprint).Occurrences().Append(TermId.Nil).ToHashSet();
        Literal[] Equations(Func<TermId, bool> test) =>
            [.. named.Where(pair => test(pair.Value)).Select(pair => Literal.Equal(pair.Key, pair.Value))];
        return part.Length >= FewestAtoms && unnamed.All(witness => counted.Any(equation => equation.Linear.Terms.Has(witness)))
            ? new(rest.And(counted), Equations(_ => true), Equations(visible.Contains))
            : null;
    }

    /// <summary>Whether the footprint has the cells of each atom, and the term for each of its existentials that has one.</summary>
    private static (bool[] IsTaken, Dictionary<TermId, TermId> Named)? Observe(Framing framing, Formula antecedent, Formula footprint)
    {
        var context = framing.SettingFor(antecedent.Star(footprint));
        var open = footprint.Occurrences().Keep(framing.Variables.IsLocal).Then(framing.Witnesses).Unique();
        var unknowns = open.Index().ToDictionary(pair => pair.Item, pair => TermId.Existential(pair.Index));
        var wanted = new Formula([.. footprint.Atoms, Atom.True], footprint.Pure).Map(term => unknowns.GetValueOrDefault(term, term));
        if (context.Fit(antecedent, framing.Variables.Highest) is not BasePairSat.Sat sat
            || ModelBuilder.Build(framing.Signature, sat, framing.Meter) is not var (memory, owners)
            || context.Checker(memory).Satisfy(wanted, memory.Store) is not var (valueOf, answers))
        {
            return null;
        }

        var (isTaken, isLeft) = (new bool[antecedent.Atoms.Length], new bool[antecedent.Atoms.Length]);
        for (var cell = 0; cell < owners.Length; cell++)
        {
            (answers[^1].Cells.Contains(cell) ? isLeft : isTaken)[owners[cell]] = true;
        }

        var held = wanted.Occurrences().ToHashSet();
        var names = antecedent.Occurrences().Append(TermId.Nil).DistinctBy(term => memory[term]).ToDictionary(term => memory[term]);
        var named = framing.Witnesses
            .Where(witness => held.Contains(unknowns[witness]) && names.ContainsKey(valueOf(unknowns[witness])))
            .ToDictionary(witness => witness, witness => names[valueOf(unknowns[witness])]);
        return owners.Any(owner => isTaken[owner] && isLeft[owner]) ? null : (isTaken, named);
    }
}
