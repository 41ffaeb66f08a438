using System.Numerics;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Theories.Bags;

/// <summary>
/// Model-based quantifier instantiation for bags. A solution of the arithmetic gives each bag the counts that the form has, and 0 at
/// every other key. Where such bags contradict the truth that a fact was given, the instance that shows it is added. This ends, since
/// each fact has at most two witnesses and no other key is ever made. So it decides the theory.
/// </summary>
internal sealed class BagInstantiation(ClausalForm form, BagEncoding encoding, Meter meter)
{
    private readonly List<BagInstance> instances = [];
    private readonly HashSet<BagInstance> added = [];
    private readonly HashSet<TermId> bags = [];
    private readonly OrderedDictionary<Linear, int> keys = [];
    private readonly List<Linear> unlinked = [];
    private int factsRead, countsRead, equationsRead;

    /// <summary>What has been added to the form, in that order.</summary>
    public IReadOnlyList<BagInstance> Instances => instances;

    /// <summary>A value to begin with, if the variable is a key. Keys that differ need no congruence.</summary>
    public BigInteger? InitialOf(TermId variable) =>
        keys.TryGetValue(Linear.Of(variable), out var position) ? 1 + (2 * position) : null;

    /// <summary>Notes the bags and the keys that the form has gained.</summary>
    public void Read()
    {
        Array.ForEach([.. encoding.Facts.Values.Skip(factsRead).SelectMany(fact => fact.Leaves())], Note);
        foreach (var (code, key) in encoding.Counts.Keys.Skip(countsRead))
        {
            Note(new BagTerm.Coded(code));
            Note(new BagTerm.Singleton(key));
        }

        (factsRead, countsRead) = (encoding.Facts.Count, encoding.Counts.Count);
    }

    /// <summary>Ties each = on the code of a bag to the bag. The other side is then a bag too.</summary>
    public void Link()
    {
        unlinked.AddRange(form.Equations.Skip(equationsRead).Where(MayCompareCodes));
        while (unlinked.Find(zero => zero.Terms.Any(bags.Contains)) is { } zero)
        {
            meter.Scan(unlinked.Count);
            unlinked.Remove(zero);
            Add(new BagInstance.Extensionality(Linear.Of(zero.Terms[0]), zero.SolvedFor(zero.Terms[0])));
            Read();
        }

        equationsRead = form.Equations.Count;
    }

    /// <summary>The solution with a code for each bag, if it is a model. Otherwise instances are added that rule it out.</summary>
    /// <param name="values">A solution of the arithmetic.</param>
    /// <param name="isClaimed">Whether the solution relies on a literal.</param>
    public Func<TermId, BigInteger>? Check(Func<TermId, BigInteger> values, Func<int, bool> isClaimed)
    {
        var (counts, before) = (Counts(values, out var clashes), instances.Count);
        clashes.ForEach(clash => Add(clash));
        var members = counts.GroupBy(count => count.Key.Code).ToDictionary(bag => bag.Key, Members);
        var completed = Completed(members, values, isClaimed);
        if (clashes.Count == 0 && HasCounts(completed, counts) && !Broken(Valuation(completed, values), isClaimed).Any())
        {
            return Coded(completed, values);
        }

        Array.ForEach([.. Broken(Valuation(members, values), isClaimed)], instance => Add(instance));
        return instances.Count == before ? Coded(members, values) : null;
    }

    private static bool MayCompareCodes(Linear zero) =>
        zero.Parts.Length is 1 or 2 && zero.Parts.All(part => part.Factor.IsUnit() && !part.Term.IsFresh);

    private static bool HasCounts(
        Dictionary<Linear, BigInteger[]> members, Dictionary<(Linear Code, BigInteger Key), BigInteger> counts) =>
        counts.All(count => members[count.Key.Code].AsSpan().Count(count.Key.Key) == count.Value);

    private void Note(BagTerm leaf)
    {
        if (leaf is BagTerm.Singleton(var key))
        {
            keys.TryAdd(key, keys.Count);
        }
        else if (leaf.AsVariable() is { } variable)
        {
            bags.Add(variable);
        }
    }

    private bool Add(BagInstance instance)
    {
        var isNew = added.Add(instance) && encoding.Add(instance);
        instances.AddRange(isNew ? [instance] : []);
        return isNew;
    }

    /// <summary>The count of each value in each bag, and a congruence wherever two keys have one value and two counts.</summary>
    private Dictionary<(Linear Code, BigInteger Key), BigInteger> Counts(
        Func<TermId, BigInteger> values, out List<BagInstance> clashes)
    {
        var (counts, firstKeys) = (new Dictionary<(Linear, BigInteger), BigInteger>(), new Dictionary<(Linear, BigInteger), Linear>());
        clashes = [];
        foreach (var ((code, key), count) in encoding.Counts)
        {
            meter.Scan(8);
            var place = (code, key.Evaluate(values));
            if (firstKeys.TryAdd(place, key))
            {
                counts[place] = count.Evaluate(values);
            }
            else if (counts[place] != count.Evaluate(values))
            {
                clashes.Add(new BagInstance.Congruence(code, firstKeys[place], key));
            }
        }

        return counts;
    }

    private BigInteger[] Members(IEnumerable<KeyValuePair<(Linear Code, BigInteger Key), BigInteger>> counts)
    {
        var members = new List<BigInteger>();
        foreach (var ((_, key), count) in counts.OrderBy(count => count.Key.Key))
        {
            for (var copies = count; copies > 0; copies--)
            {
                meter.Scan(4);
                members.Add(key);
            }
        }

        return [.. members];
    }

    /// <summary>
    /// The bags in which each variable that an equation defines has that value. This spares most instances of a model.
    /// </summary>
    private Dictionary<Linear, BigInteger[]> Completed(
        Dictionary<Linear, BigInteger[]> members, Func<TermId, BigInteger> values, Func<int, bool> isClaimed)
    {
        var (completed, definitions) = (new Dictionary<Linear, BigInteger[]>(members), new Dictionary<Linear, BagTerm>());
        foreach (var (_, (_, left, right)) in encoding.Facts.Where(fact =>
            fact.Value.Relation == BagRelation.Equal && isClaimed(fact.Key)))
        {
            bool Defines(BagTerm side, BagTerm term) =>
                side is BagTerm.Coded({ IsConstant: false } code) && definitions.TryAdd(code, term);
            _ = Defines(left, right) || Defines(right, left);
        }

        var stored = Valuation(completed, values);
        BigInteger[] BagOf(Linear code) =>
            definitions.Remove(code, out var term)
                ? completed[code] = term.Evaluate(stored with { BagOf = BagOf })
                : stored.BagOf(code);
        Array.ForEach([.. definitions.Keys], code => BagOf(code));
        return completed;
    }

    private BagValuation Valuation(Dictionary<Linear, BigInteger[]> members, Func<TermId, BigInteger> values) =>
        new(values, code => code.IsConstant ? BagCode.Members(code.Constant, meter) : members.GetValueOrDefault(code, []), meter);

    /// <summary>An instance for each way in which the bags contradict a fact.</summary>
    private IEnumerable<BagInstance> Broken(BagValuation valuation, Func<int, bool> isClaimed)
    {
        var named = keys.Keys.ToLookup(key => key.Evaluate(valuation.ValueOf));
        IEnumerable<Linear> KeysAt(BigInteger value) => named.Contains(value) ? named[value] : [Linear.Of(value)];
        Linear MemberAt(BagTerm side, BigInteger value) =>
            side is BagTerm.Singleton(var only) ? only
            : KeysAt(value).OrderBy(key => !side.Leaves().Any(leaf => Holds(leaf, key))).First();
        foreach (var (variable, fact) in encoding.Facts.Where(fact => isClaimed(fact.Key) || isClaimed(-fact.Key)))
        {
            var violations = fact.Violations(valuation);
            if (violations.Length == 0 && isClaimed(-variable))
            {
                yield return new BagInstance.Witness(variable);
            }

            var at = from pair in isClaimed(variable) ? violations.Distinct() : []
                     from instance in fact.IsOrder
                         ? KeysAt(pair.First)
                             .SelectMany(_ => KeysAt(pair.Second), (low, high) => new BagInstance.At(variable, low, high))
                             .Prepend(new(variable, MemberAt(fact.Left, pair.First), MemberAt(fact.Right, pair.Second)))
                             .Where(one => !added.Contains(one)).Take(1)
                         : KeysAt(pair.First).Select(key => new BagInstance.At(variable, key, key))
                     select instance;
            foreach (var instance in at)
            {
                yield return instance;
            }
        }
    }

    /// <summary>Whether the form has a count of the key in the leaf.</summary>
    private bool Holds(BagTerm leaf, Linear key) =>
        leaf is BagTerm.Coded(var code) ? encoding.Counts.ContainsKey((code, key)) : leaf == new BagTerm.Singleton(key);

    private Func<TermId, BigInteger> Coded(Dictionary<Linear, BigInteger[]> members, Func<TermId, BigInteger> values)
    {
        var codes = new Dictionary<TermId, BigInteger>();
        var known = bags.ToHashSet();
        return variable => !known.Contains(variable) ? values(variable)
            : codes.TryGetValue(variable, out var code) ? code
            : codes[variable] = BagCode.Of(members.GetValueOrDefault(Linear.Of(variable), []), meter);
    }
}
