using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Theories.Bags;

namespace Cslid.Core.Lemmas;

/// <summary>
/// The variables that a lemma with bags has beyond those of its pattern, and what its first query knew of them. A bag of the right
/// that has a term there is an <em>input</em>: a variable, which each use must name. Any other stays an existential, and the lemma
/// promises what that query needs of it. A <em>ghost</em> is a variable of that query's goal that only its pure facts mention.
/// </summary>
internal sealed class BagInterface
{
    private readonly Dictionary<TermId, TermId> own = new() { [TermId.Nil] = TermId.Nil };
    private readonly List<TermId> ghosts = [];

    /// <param name="query">The first query.</param>
    /// <param name="request">What it wants of bags.</param>
    /// <param name="terms">The term of each place that is to be an input.</param>
    public BagInterface(LemmaQuery query, BagRequest request, BagTerm?[] terms)
    {
        var (goal, given) = (query.Goal, Arrays.Range(0, terms.Length).Keep(at => terms[at] is not null));
        (Query, Terms) = (query, terms);
        Inputs = [.. given.Select((place, at) => (place, TermId.Free(query.Values.Length + at)))];
        var values = query.Values.Index().Skip(1).Select(value => (Variable: TermId.Free(value.Index), Term: value.Item)).ToList();
        values.ForEach(value => own.TryAdd(value.Term.AsVariable() ?? TermId.Nil, value.Variable));
        Array.ForEach(Inputs, input => own.TryAdd(terms[input.Place]!.AsVariable() ?? TermId.Nil, input.Variable));

        // The region of the pattern's integers says all that needs no ghost.
        var comparisons = goal.Antecedent.Arithmetic.Select(fact => fact.Map(Own))
            .Concat(values.Select(value => Comparison.Equal(Linear.Of(value.Variable), value.Term.Map(Own))))
            .Where(fact => fact.Linear.Highest >= FirstGhost);
        var definitions = from input in Inputs
                          where terms[input.Place]!.AsVariable() is null
                          let term = terms[input.Place]!.Substitute(variable => Linear.Of(Own(variable)))
                          select request.Library.AtomOf(BagTemplates.Equal(BagTerm.Of(input.Variable), term));
        Known = new([.. Atom.Map(goal.Antecedent.Conditions, Own).Concat(definitions).Distinct()], [], [.. comparisons.Distinct()]);
        Promised = Inputs.Length == terms.Length ? new([], []) : Promise(request);

        var keys = request.Calls(goal.Antecedent.Conditions.Then(request.Conditions)).SelectMany(call => call.Keys())
            .Concat(terms.OfType<BagTerm>().SelectMany(term => term.Leaves()).OfType<BagTerm.Singleton>()
                .SelectMany(key => key.Key.Terms));
        var stored = query.Pattern.Left.Atoms.SelectMany(atom => BagRequest.KeysOf(goal.Context, atom)).Where(key => key.IsFree);
        Keys = [.. keys.Where(own.ContainsKey).Select(Own).Concat(stored).Distinct().Order()];
        Bags = [.. values.Where(value => value.Term.AsVariable() is { } bag && goal.Sorts[bag] == Sort.Bag)
            .Select(value => value.Variable),
            .. Inputs.Select(input => input.Variable)];
    }

    public LemmaQuery Query { get; }

    public BagTerm?[] Terms { get; }

    /// <summary>The position of each input among the places, and its variable.</summary>
    public (int Place, TermId Variable)[] Inputs { get; }

    /// <summary>The pure part of the first query's goal, on the lemma's variables.</summary>
    public Formula Known { get; }

    /// <summary>Conditions on the existentials of the pattern, and on more that come after those.</summary>
    public Formula Promised { get; }

    /// <summary>The lemma's variables that are bags, but for ghosts.</summary>
    public TermId[] Bags { get; }

    public TermId[] Keys { get; }

    public int FirstGhost => Query.Values.Length + Inputs.Length;

    /// <summary>How many variables there are beyond those of the pattern.</summary>
    public int Count => Inputs.Length + ghosts.Count;

    /// <summary>
    /// The term of each ghost at a use, or nil for none. Inside the lemma's own proof it stays itself, and a lemma within that proof
    /// has a variable for it. Elsewhere it is the first query's.
    /// </summary>
    public TermId[] GhostsAt(LemmaQuery query)
    {
        var (goal, enclosing) = (query.Goal, query.Bags?.Enclosing);
        var terms = ReferenceEquals(query, Query) ? [.. ghosts]
            : enclosing == this ? TermId.Range(FirstGhost, ghosts.Count)
            : enclosing is not null ? GhostsAt(enclosing.Query).Convert(term => enclosing.own.GetValueOrDefault(term))
            : ghosts.ToArray().Convert(ghost => goal.Sorts[ghost] == Query.Goal.Sorts[ghost] ? ghost : TermId.Nil);
        return terms.Convert(term => term.Code < goal.FirstFresh ? term : TermId.Nil);
    }

    /// <summary>A term of the pattern's first disjunct, in the lemma.</summary>
    public TermId Filled(TermId term) =>
        Array.FindIndex(Inputs, input => Query.Bags!.Places[input.Place] == term) is >= 0 and var at ? Inputs[at].Variable : term;

    private TermId Own(TermId variable)
    {
        if (own.TryAdd(variable, TermId.Free(FirstGhost + ghosts.Count)))
        {
            ghosts.Add(variable);
        }

        return own[variable];
    }

    private Formula Promise(BagRequest request)
    {
        var (bound, unused) = (new Dictionary<TermId, TermId>(), Query.Pattern.Right[0].BoundCount);
        Array.ForEach(request.Arguments, argument => bound.TryAdd(argument.Own, Filled(argument.General)));
        TermId General(TermId term) =>
            !term.IsBound ? Own(term) : bound.TryGetValue(term, out var known) ? known : bound[term] = TermId.Existential(unused++);
        return new(Atom.Map(request.Conditions.Keep(call => call.HasBound), General).Keep(call => call.HasBound), []);
    }
}
