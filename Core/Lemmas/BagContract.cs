using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Theories.Bags;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Lemmas;

/// <summary>
/// What a <see cref="Conjecture"/> assumes of bags, as its region does of integers. It begins as all that the first query knows, with
/// the equations between sums that follow from that. It is widened by dropping what a later query does not know.
/// </summary>
internal sealed class BagContract
{
    private readonly ConditionLibrary library;
    private readonly BagHull hull;
    private readonly Formula facts;

    private BagContract(BagInterface variables, Formula facts, BagHull hull)
    {
        (Interface, library, this.facts, this.hull) = (variables, variables.Query.Bags!.Library, facts, hull);
        var equations = hull.Equations.Select(equation => library.AtomOf(BagTemplates.Equal(equation.Left, equation.Right)));
        Assumed = facts.WithAtoms([.. equations.Concat(facts.Atoms).Distinct()]);
    }

    public BagInterface Interface { get; }

    /// <summary>Conditions and comparisons. The equations come first, so that they are the first to give an input its term.</summary>
    public Formula Assumed { get; }

    /// <summary>Whether it is likely to serve queries of other goals.</summary>
    public bool HasNoGhosts => Math.Max(Assumed.Highest, Interface.Promised.Highest) < Interface.FirstGhost;

    private Consequences Claims => new(facts.Comparisons, library.Signature.PurePart(facts).Conditions, hull);

    /// <summary>The contracts that say exactly what the query knows, one for each guess at the bags that it leaves open.</summary>
    public static IEnumerable<BagContract> Exact(LemmaQuery query, BagRequest request)
    {
        foreach (var terms in request.Guesses(
            query.Goal.Context, Atom.Map(query.Pattern.Left.Atoms, one => query.Values[one.Code].AsVariable() ?? one)))
        {
            var variables = new BagInterface(query, request, terms);
            BagTerm[] dimensions =
            [
                .. variables.Keys.Where(key => key.Code < variables.FirstGhost).Select(key => new BagTerm.Singleton(Linear.Of(key))),
                .. variables.Bags.Select(BagTerm.Of),
            ];
            var use = new BagContract(variables, variables.Known, BagHull.None).UseAt(query)!;
            yield return new(variables, variables.Known, use.Following(new([], [], BagHull.Of(dimensions))).Hull);
        }
    }

    /// <summary>A statement of the pattern, with the inputs in their places, and with what is assumed and promised.</summary>
    public Sequent Into(Sequent statement)
    {
        var (first, added) = (Interface.Query.Pattern.Right[0].BoundCount, statement.Right[0].BoundCount);
        var promised = Interface.Promised.Map(term => term.IsBound && term.BoundIndex >= first ? term.Shifted(added) : term);
        return new(statement.Left.Star(Assumed), statement.Right.With(0, statement.Right[0].Map(Interface.Filled).Star(promised)));
    }

    public bool Serves(LemmaQuery query) => UseAt(query) is { } use && Claims.Follow(use.Known, use.TermOf, query.Goal.Meter);

    /// <summary>Whether this claims all that the other does.</summary>
    public bool Covers(BagContract other) =>
        Interface.Inputs.SequenceEqual(other.Interface.Inputs) && Interface.Promised.Equals(other.Interface.Promised)
        && Assumed.Atoms.All(other.Assumed.Atoms.Has) && Assumed.Comparisons.All(other.Assumed.Comparisons.Contains);

    /// <summary>
    /// The contracts that also serve a query: with no new fact, and if asked, with those of simple forms that both queries know.
    /// </summary>
    public IEnumerable<BagContract> Wider(LemmaQuery query, bool mayAdd)
    {
        if (UseAt(query) is not { } use)
        {
            yield break;
        }

        var claims = Claims;
        var kept = use.Following(claims);
        var fewer =
            new Formula([.. facts.Atoms.Where((_, at) => kept.Conditions.Contains(claims.Conditions[at]))], [], kept.Comparisons);
        yield return new(Interface, fewer, kept.Hull);
        if (mayAdd)
        {
            var shared = UseAt(Interface.Query)!.Following(use.Following(new([.. Templates(use)])));
            yield return new(Interface, fewer.Star(new Formula(shared.Conditions.Convert(library.AtomOf), [])), kept.Hull);
        }
    }

    /// <summary>The memberships that it assumes, in the terms of a query.</summary>
    public IEnumerable<CircuitCall> Memberships(LemmaQuery query) =>
        UseAt(query) is not { } use
            ? []
            : Claims.Conditions.Where(fact => fact.IsMembership()).Select(fact => fact.Substitute(use.TermOf))
                .Where(fact => fact.Arguments.All(argument => argument.AsVariable()?.Code < query.Goal.FirstFresh));

    /// <summary>The step after which a goal has what is assumed, and the term of each input and ghost.</summary>
    /// <param name="query">A query that this serves.</param>
    /// <param name="goal">Its goal, in which the pattern's integers have got names.</param>
    /// <param name="names">The term of each variable of the pattern, from nil up.</param>
    public (Alternative Step, TermId[] Terms) Preparing(LemmaQuery query, Goal goal, TermId[] names)
    {
        var use = UseAt(query, goal, names.Convert(Linear.Of))!;
        TermId TermOf(TermId variable) => use.TermOf(variable).AsVariable() ?? TermId.Nil;
        var definitions = use.Names.Convert(let => library.AtomOf(BagTemplates.Equal(BagTerm.Of(let.Variable), let.Term)));

        // The lemma takes its conditions away, so they come beside the goal's own.
        var given = new Formula(definitions, []).Star(Assumed.Map(TermOf));
        var step = BagStep.Adding(library.Admitting(goal), [.. use.Names], given);
        return (step, TermId.Range(names.Length, Interface.Count).Convert(TermOf));
    }

    private BagUse? UseAt(LemmaQuery query) => UseAt(query, query.Goal, query.Values);

    /// <summary>
    /// An input is what the query needs there, or else what the assumed equations make it. Nothing, if neither tells.
    /// </summary>
    private BagUse? UseAt(LemmaQuery query, Goal goal, Linear[] values)
    {
        if (query.Bags is not { } request)
        {
            return null;
        }

        var (inputs, names) = (Interface.Inputs, new List<Calculation.LetBag>());
        Linear[] terms =
            [.. values, .. TermId.Existentials(0, inputs.Length).Select(Linear.Of), .. Interface.GhostsAt(query).Select(Linear.Of)];
        void Name(Func<int, BagTerm?> termOf)
        {
            foreach (var at in Arrays.Range(0, inputs.Length)
                .Keep(at => terms[values.Length + at].Lowest < 0 && termOf(at) is not null))
            {
                var (term, fresh) = (termOf(at)!, TermId.Free(goal.FirstFresh + names.Count));
                names.AddRange(term.AsVariable() is null ? [new(fresh, term)] : []);
                terms[values.Length + at] = Linear.Of(term.AsVariable() ?? fresh);
            }
        }

        var wanted = ReferenceEquals(query, Interface.Query) ? Interface.Terms : request.Terms;
        Name(at => wanted[inputs[at].Place]);
        var forced = new BagEquations(
            Assumed.Atoms.Select(call => library.Signature.CallOf(call, one => terms[one.Code])!), goal.Meter).Forced();
        Name(at => forced.GetValueOrDefault(TermId.Existential(at)));
        return terms.Any(term => term.Lowest < 0)
            ? null
            : new(terms, [.. names], DeductionRule.Known(library.Signature, goal.Left, [.. names]), goal.Meter);
    }

    /// <summary>Facts that relate a bag which the use changes to another bag, or to a key.</summary>
    private IEnumerable<CircuitCall> Templates(BagUse use)
    {
        var hasOrder = library.Signature.Predicates.Any(one =>
            one.Condition?.Nodes.Any(node => node is Circuit.BagTest { Fact.IsOrder: true }) == true);
        bool Changes(TermId variable) => use.TermOf(variable) != Linear.Of(variable);
        var withKeys = from bag in Interface.Bags
                       from key in Interface.Keys
                       where Changes(bag) || Changes(key)
                       from fact in BagTemplates.Memberships(key, bag).Then(hasOrder ? BagTemplates.Bounds(Linear.Of(key), bag) : [])
                       select fact;
        var withBags = from bag in Interface.Bags
                       from other in Interface.Bags
                       where bag != other && (Changes(bag) || Changes(other))
                       from fact in (hasOrder ? BagTemplates.Orders(BagTerm.Of(bag), BagTerm.Of(other)) : [])
                           .Append(BagTemplates.Subset(bag, other))
                       select fact;
        return withKeys.Concat(withBags).Concat(Interface.Bags.Where(Changes).Select(BagTemplates.IsSet));
    }

    /// <summary>The goal's term for each variable of the lemma, the new names among them, and what is known with those.</summary>
    private sealed record BagUse(Linear[] Terms, Calculation.LetBag[] Names, Conjunction Known, Meter Meter)
    {
        public Linear TermOf(TermId variable) => Terms[variable.Code];

        public Consequences Following(Consequences candidates) => candidates.Following(Known, TermOf, Meter);
    }
}
