using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Lemmas;

/// <summary>
/// A predicate whose clauses recurse at most once, and its twin, which lists the same unfoldings from the innermost call outwards.
/// The twin is a base clause and then an <em>outwards</em> part, which leads from that call to the head: a wand, defined by recursion
/// on its hole. A list that grows at its last cell so gets a twin that grows at its first.
/// </summary>
internal sealed class Reversal
{
    private readonly Roots roots;

    // The predicates that are mutually recursive with the original, which is first. Each has an outwards part.
    private readonly Symbol[] family;

    // The positions of the head's parameters that an outwards part has to know.
    private readonly int[] known;

    /// <param name="roots">The definitions.</param>
    /// <param name="original">A predicate that <see cref="IsLinear"/>.</param>
    /// <param name="firstSymbol">The number of the first of its <see cref="Definitions"/>.</param>
    public Reversal(Roots roots, Symbol original, int firstSymbol)
    {
        (this.roots, family, Twin) = (roots, Family(roots.Signature, original), Symbol.Predicate(firstSymbol));
        var recursive =
            family.Gather(symbol => roots.Signature[symbol].Clauses.Keep(IsRecursive).Convert(clause => Outside(symbol, clause)));
        var read = recursive.Gather(part => part.Body.Occurrences()).Concat(MovingOf(Head)).ToHashSet();
        known = Arrays.Range(0, Predicate.Arity).Keep(at => read.Contains(Head[at]));
    }

    public Symbol Original => family[0];

    public Symbol Twin { get; }

    /// <summary>The outwards part from a call of the original.</summary>
    public Symbol Outwards => OutwardsOf(Original);

    public Predicate Predicate => roots.Signature[Original];

    public int MovingCount => Moving(Original).Length;

    private TermId[] Head => TermId.Range(1, Predicate.Arity);

    /// <summary>The predicates that are mutually recursive with one, which is first.</summary>
    public static Symbol[] Family(Signature signature, Symbol symbol) =>
        [symbol, .. signature.Reached([symbol]).Where(other => other != symbol && signature.Reaches(other, symbol))];

    /// <summary>Whether the predicate can have a twin: no clause of its family has two calls of that family.</summary>
    public static bool IsLinear(Signature signature, Symbol symbol) =>
        signature.IsRecursive(symbol)
        && Family(signature, symbol) is var family
        && family.All(member => signature[member].Clauses.All(clause => clause.Body.Atoms.Count(atom => family.Contains(atom.Symbol)) < 2));

    public static Literal[] Equations(TermId[] these, TermId[] those) => [.. these.Zip(those, Literal.Equal)];

    public bool IsRecursive(Clause clause) => clause.Body.Atoms.Any(atom => family.Contains(atom.Symbol));

    /// <summary>A recursive clause without its call, which comes back apart.</summary>
    public Formula WithoutCall(Formula body, out Atom call)
    {
        var at = Array.FindIndex(body.Atoms, atom => family.Contains(atom.Symbol));
        call = body.Atoms[at];
        return body.Without(at);
    }

    /// <summary>Those arguments of a call of the original that change along the recursion.</summary>
    public TermId[] MovingOf(TermId[] arguments) => Moving(Original).Convert(at => arguments[at]);

    /// <summary>The head's arguments, with others for those that move.</summary>
    public TermId[] Moved(TermId[] head, TermId[] moved) => Arguments(Original, head, moved);

    /// <summary>The part of an unfolding of the head that lies outside the call of the original with these moving arguments.</summary>
    public Atom From(TermId[] inner, TermId[] head) => From(Original, inner, head);

    /// <summary>The arguments of the call that an outwards part ends at. Those that it does not know are the given ones.</summary>
    public TermId[] HeadOf(Atom outwards, TermId[] others) =>
        [.. others.Select((term, at) => Array.IndexOf(known, at) is >= 0 and var i ? outwards.Args[i] : term)];

    /// <summary>The twin, and then the outwards parts.</summary>
    public Predicate[] Definitions()
    {
        var parts = family.Gather(symbol => roots.Signature[symbol].Clauses.Convert(clause => Outside(symbol, clause)));
        Formula[] Above(Symbol? callee) =>
            parts.Keep(part => part.Callee == callee).Convert(part => part.Body.Star(From(part.Owner, part.Moved, Head)));
        Predicate OutwardsPart(Symbol symbol)
        {
            // It has only the known parameters of the head, and then the moving ones of the inner call.
            var parameters = From(symbol, Inner(symbol), Head).Args;
            TermId Renumbered(TermId term) => term.IsFree ? TermId.Free(Array.IndexOf(parameters, term) + 1) : term;
            Formula[] bodies = symbol == Original ? [new([], Equations(Inner(symbol), MovingOf(Head))), .. Above(symbol)] : Above(symbol);
            return new($"{Predicate.Name}'outwards", parameters.Length,
                bodies.Convert(body => new Clause(body.Map(Renumbered).WithoutRenamings())));
        }

        return [new($"{Predicate.Name}'twin", Predicate.Arity, Above(null).Convert(body => new Clause(body))),
            .. family.Convert(OutwardsPart)];
    }

    private Symbol OutwardsOf(Symbol symbol) => Symbol.Predicate(Twin.Index + 1 + Array.IndexOf(family, symbol));

    /// <summary>The positions at which a call of a member does not always have one of the head's arguments.</summary>
    private int[] Moving(Symbol symbol) =>
        Arrays.Range(0, roots.Signature[symbol].Arity).Keep(at => roots.Flow(Original, symbol)[at] is null);

    private TermId[] Inner(Symbol symbol) => TermId.Range(Predicate.Arity + 1, Moving(symbol).Length);

    private TermId[] Arguments(Symbol symbol, TermId[] head, TermId[] moved)
    {
        var next = 0;
        return roots.Flow(Original, symbol).Convert(flow => flow is { } term ? Clause.Binding(head, [])(term) : moved[next++]);
    }

    private Atom From(Symbol symbol, TermId[] inner, TermId[] head) =>
        new(OutwardsOf(symbol), [.. known.Convert(at => head[at]), .. inner]);

    /// <summary>A clause of a member at some depth below the head, with its call given by the parameters after the head's.</summary>
    private ClausePart Outside(Symbol owner, Clause clause)
    {
        var moved = TermId.Existentials(clause.Locals, Moving(owner).Length);
        var body = clause.Instance(Arguments(owner, Head, moved), TermId.Existentials(0, clause.Locals));
        if (!IsRecursive(clause))
        {
            return new(owner, moved, body, null);
        }

        var rest = WithoutCall(body, out var call);
        return new(owner, moved, rest.And(Equations(Inner(call.Symbol), Moving(call.Symbol).Convert(at => call.Args[at]))), call.Symbol);
    }

    private sealed record ClausePart(Symbol Owner, TermId[] Moved, Formula Body, Symbol? Callee);
}
