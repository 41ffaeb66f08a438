using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Matchers;
using Cslid.Core.Search;
using Cslid.Core.Theories.Bags;

namespace Cslid.Core.Lemmas;

/// <summary>
/// What a <see cref="LemmaQuery"/> wants of bags. In its pattern each bag of the right is an existential, a <em>place</em>.
/// </summary>
internal sealed class BagRequest
{
    /// <param name="fold">The fold that asks.</param>
    /// <param name="wanted">The atoms that it asks for.</param>
    /// <param name="pattern">The same atoms in the query's pattern.</param>
    /// <param name="library">Gives predicates to new facts.</param>
    public BagRequest(PartialFold fold, Atom[] wanted, Atom[] pattern, ConditionLibrary library)
    {
        var arguments = wanted.Zip(pattern).SelectMany(
            pair => Arrays.Range(0, pair.Item1.Args.Length),
            (pair, at) => (Own: fold.Resolve(pair.Item1.Args[at]), General: pair.Item2.Args[at],
                Sort: fold.Antecedent.Context.SortOf(pair.Item1, at)))
            .ToArray();
        (Library, Conditions, Arguments) = (library, fold.Conditions(), arguments.Convert(one => (one.Own, one.General)));
        var (bags, forced) =
            (arguments.Keep(one => one.Sort == Sort.Bag), new BagEquations(Calls(Conditions), fold.Antecedent.Context.Meter).Forced());
        (Places, Terms) = (bags.Convert(bag => bag.General),
            bags.Convert(bag => bag.Own.IsBound ? forced.GetValueOrDefault(bag.Own) : BagTerm.Of(bag.Own)));
    }

    public ConditionLibrary Library { get; }

    /// <summary>The conditions of the fold.</summary>
    public Atom[] Conditions { get; }

    /// <summary>Each argument of the right, in the fold and in the pattern.</summary>
    public (TermId Own, TermId General)[] Arguments { get; }

    public TermId[] Places { get; }

    /// <summary>For each place, the bag that the fold needs there, if its equations force one.</summary>
    public BagTerm?[] Terms { get; }

    /// <summary>The lemma whose statement gave the goal its variables, if any.</summary>
    public BagInterface? Enclosing { get; init; }

    /// <summary>What some atoms are likely to hold together: the first bag of each call, and the keys of the cells.</summary>
    public static BagTerm Contents(SearchContext context, Atom[] atoms) =>
        BagTerm.Sum(
        [
            .. atoms.SelectMany(atom => context.Arguments(atom, Sort.Bag).Take(1)).Select(BagTerm.Of),
            .. atoms.SelectMany(atom => KeysOf(context, atom)).Select(key => new BagTerm.Singleton(Linear.Of(key))),
        ]);

    /// <summary>The terms, with likely bags in the open places, and at last with those left open.</summary>
    public IEnumerable<BagTerm?[]> Guesses(SearchContext context, Atom[] left)
    {
        var (bags, open) =
            (left.Convert(atom => context.Arguments(atom, Sort.Bag).Select(BagTerm.Of).ToArray()), Terms.Count(term => term is null));
        var all = bags.Gather(own => own);
        if (open > 0 && all.Length == Terms.Length)
        {
            yield return [.. Terms.Zip(all, (term, own) => term ?? own)];
        }

        // What the atoms hold together, or else what the first of them says.
        foreach (var guess in open == 1 && left.Length > 1 && all.Length > 0 ? [Contents(context, left), all[0]] : Array.Empty<BagTerm>())
        {
            yield return Terms.Convert<BagTerm?, BagTerm?>(term => term ?? guess);
        }

        yield return Terms;
    }

    /// <summary>That a key which the right asks for, and which the goal knows to be in some bag, is in one of the left.</summary>
    public IEnumerable<CircuitCall> Memberships(LemmaQuery query)
    {
        var (goal, own) = (query.Goal, query.Values.Select(value => value.AsVariable() ?? TermId.Nil).ToArray());
        return from key in Calls(goal.Antecedent.Conditions).Where(call => call.IsMembership()).SelectMany(call => call.Keys())
            .Distinct()
               where Array.LastIndexOf(own, key) > query.Pattern.Left.Highest
               from bag in own.Where(variable => goal.Sorts[variable] == Sort.Bag)
               select BagTemplates.Memberships(key, bag)[0];
    }

    public CircuitCall[] Calls(Atom[] conditions) => conditions.Convert(call => Library.Signature.CallOf(call, Linear.Of)!);

    /// <summary>The values of a cell that some clause puts into a bag.</summary>
    public static IEnumerable<TermId> KeysOf(SearchContext context, Atom cell) =>
        from at in Arrays.Range(0, cell.IsCell ? cell.Args.Length : 0)
        where context.Signature.Predicates.SelectMany(predicate => predicate.Clauses).Any(clause =>
            clause.Cell is { } own && own.IsLike(cell)
            && context.Signature.PurePart(clause.Body).Conditions.Any(call => call.Keys().Contains(own.Args[at])))
        select cell.Args[at];
}
