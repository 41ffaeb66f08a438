using Cslid.Core.Kernel.Conditions;
using LanguageExt;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>Some of the user's definitions as they were written, interned in their order.</summary>
internal sealed class Vocabulary
{
    private readonly Definition[] all;
    private readonly Dictionary<string, (Symbol Symbol, int Arity)> symbols;
    private readonly string?[] tags;

    private Vocabulary(
        Definition[] all, int[] positions, Dictionary<string, (Symbol, int)> symbols, string?[] tags, Signature written)
    {
        (this.all, Positions, Definitions) = (all, positions, positions.Convert(position => all[position]));
        (this.symbols, this.tags, Written) = (symbols, tags, written);
    }

    /// <summary>Where each stands among all of the user's definitions.</summary>
    public int[] Positions { get; }

    public Definition[] Definitions { get; }

    /// <summary>The definitions, and after them their conditions.</summary>
    public Signature Written { get; }

    /// <summary>Whether conditions may become predicates, here and in queries. Otherwise all are multiplied out.</summary>
    public bool KeepsConditions { get; private init; }

    /// <summary>
    /// The vocabulary, or what is wrong with the definitions at these positions. They must include all that they call.
    /// </summary>
    public static Either<string, Vocabulary> Of(Definition[] all, int[] positions, bool keepsConditions = true)
    {
        if (!Arrays.IsIncreasing(positions) || !positions.All(all.HasIndex))
        {
            return "a definition is repeated, out of order or out of range";
        }

        var definitions = positions.Convert(position => all[position]);
        var symbols = new Dictionary<string, (Symbol, int)>();
        var conditions = new List<Predicate>();
        Symbol Keep(Circuit condition)
        {
            conditions.Add(Predicate.Of(condition));
            return Symbol.Predicate(definitions.Length + conditions.Count - 1);
        }

        var interner = new Interner(symbols, [], null) { Keep = keepsConditions ? Keep : null };
        foreach (var definition in definitions)
        {
            if (!symbols.TryAdd(definition.Name, (Symbol.Predicate(symbols.Count), definition.Parameters.Count)))
            {
                interner.Fail($"{definition.Name} is defined twice");
            }
        }

        var written = new Signature(definitions.Convert(interner.Predicate).Then([.. conditions]));
        return interner.Error is { } error
            ? error
            : new Vocabulary(all, positions, symbols, [.. interner.Tags], written) { KeepsConditions = keepsConditions };
    }

    /// <summary>Whether both were taken from the very same list of definitions.</summary>
    public bool IsPartOf(Vocabulary whole) => all == whole.all;

    /// <summary>An interner for formulas on these definitions. Its tags are theirs, unless others are given.</summary>
    public Interner NewInterner(Meter? meter, string?[]? known = null) => new(symbols, [.. known ?? tags], meter);
}
