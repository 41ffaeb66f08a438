using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using LanguageExt;

namespace Cslid;

/// <summary>Definitions, checked and analysed once for any number of queries and threads.</summary>
public sealed class Theory
{
    private readonly Dictionary<string, (int Symbol, int Arity)> symbols;
    private readonly string?[] tags;

    private Theory(Arr<Definition> definitions, Dictionary<string, (int, int)> symbols, string?[] tags, Signature written) =>
        (Definitions, this.symbols, this.tags, Study) = (definitions, symbols, tags, new(written));

    /// <summary>The definitions as written.</summary>
    public Arr<Definition> Definitions { get; }

    internal Study Study { get; }

    /// <summary>The theory, or what is wrong with the definitions.</summary>
    public static Either<string, Theory> Prepare(IEnumerable<Definition> definitions)
    {
        var all = new Arr<Definition>(definitions);
        var symbols = new Dictionary<string, (int, int)>();
        var interner = new Interner(symbols, []);
        foreach (var definition in all)
        {
            if (!symbols.TryAdd(definition.Name, (symbols.Count, definition.Parameters.Count)))
            {
                interner.Fail($"{definition.Name} is defined twice");
            }
        }

        var written = new Signature([.. all.AsEnumerable().Select(interner.Predicate)]);
        return interner.Error is { } error ? error : new Theory(all, symbols, [.. interner.Tags], written);
    }

    /// <summary>The class of each predicate, or why the budget ran out.</summary>
    public Either<string, Arr<PredicateReport>> Classify(Budget budget) =>
        Meter.Run(() =>
        {
            var all = Terms.Range(0, Definitions.Count);
            var classifier = new Classifier(Study, Study.Context(all, new(budget)), tags);
            return new Arr<PredicateReport>(Array.ConvertAll(all, classifier.Report));
        });

    internal Interner NewInterner() => new(symbols, [.. tags]);
}
