using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Lemmas;

/// <summary>
/// A predicate that calls itself at most once in a clause, and its twin, which lists the same unfoldings from the innermost
/// call outwards. The twin is a base clause and then the <see cref="Outwards"/> part, which leads from a call to the head.
/// A list that grows at its last cell so gets a twin that grows at its first.
/// </summary>
internal sealed class Reversal
{
    // The parameters that change along the recursion, and those that the outwards part has to know of the head.
    private readonly int[] moving;
    private readonly int[] known;

    private Reversal(Roots roots, Symbol original, int firstSymbol)
    {
        (Original, Predicate) = (original, roots.Signature[original]);
        (Twin, Outwards) = (Symbol.Predicate(firstSymbol), Symbol.Predicate(firstSymbol + 1));
        var positions = Arrays.Range(0, Predicate.Arity);
        moving = positions.Keep(at => roots.Flow(original, original)[at] is null);
        var used = Predicate.Clauses.Where(IsRecursive)
            .Select(clause => WithoutCall(clause.Body, out var call).And(Equations(MovingOf(call), MovingOf(call))));
        var read = used.SelectMany(body => body.Occurrences()).ToHashSet();
        known = positions.Keep(at => moving.Contains(at) || read.Contains(TermId.Free(at + 1)));
    }

    public Symbol Original { get; }

    public Symbol Twin { get; }

    public Symbol Outwards { get; }

    public Predicate Predicate { get; }

    public int MovingCount => moving.Length;

    /// <summary>The signature with a twin for each predicate that can have one.</summary>
    public static (Signature Signature, Reversal[] Reversals) Of(Roots roots)
    {
        var signature = roots.Signature;
        Reversal[] reversals = [.. signature.Symbols.Where(symbol => IsLinear(signature, symbol))
            .Select((symbol, i) => new Reversal(roots, symbol, signature.Predicates.Length + (2 * i)))];
        return (new([.. signature.Predicates, .. reversals.SelectMany(reversal => reversal.Definitions())]), reversals);
    }

    /// <summary>
    /// Whether the predicate can have a twin: it calls itself directly, at most once in a clause, and only beside a cell.
    /// </summary>
    public static bool IsLinear(Signature signature, Symbol symbol) =>
        signature[symbol].Callees.Contains(symbol)
        && signature[symbol].Callees.All(callee => callee == symbol || !signature.Reaches(callee, symbol))
        && signature[symbol].Clauses.All(clause =>
            clause.Body.Atoms.Count(atom => atom.Symbol == symbol) is var calls
                && (calls == 0 || (calls == 1 && clause.Cell is not null)));

    public static Literal[] Equations(TermId[] these, TermId[] those) => [.. these.Zip(those, Literal.Equal)];

    public bool IsRecursive(Clause clause) => clause.Body.Atoms.Any(atom => atom.Symbol == Original);

    /// <summary>A recursive clause without its call, whose arguments come back apart.</summary>
    public Formula WithoutCall(Formula body, out TermId[] arguments)
    {
        var at = Array.FindIndex(body.Atoms, atom => atom.Symbol == Original);
        arguments = body.Atoms[at].Args;
        return body.Without(at);
    }

    public TermId[] MovingOf(TermId[] arguments) => moving.Convert(at => arguments[at]);

    /// <summary>The head's arguments, with others for those that move.</summary>
    public TermId[] Moved(TermId[] head, TermId[] moved) =>
        [.. head.Select((term, at) => Array.IndexOf(moving, at) is >= 0 and var i ? moved[i] : term)];

    /// <summary>The part of an unfolding of the head that lies outside the call with these moving arguments.</summary>
    public Atom From(TermId[] inner, TermId[] head) => new(Outwards, [.. known.Convert(at => head[at]), .. inner]);

    /// <summary>The arguments of the call that an outwards part ends at. Those that it does not know are the given ones.</summary>
    public TermId[] HeadOf(Atom outwards, TermId[] others) =>
        [.. others.Select((term, at) => Array.IndexOf(known, at) is >= 0 and var i ? outwards.Args[i] : term)];

    private Predicate[] Definitions()
    {
        var head = TermId.Range(1, Predicate.Arity);
        var inner = TermId.Range(Predicate.Arity + 1, moving.Length);
        Formula Around(Clause clause)
        {
            var moved = TermId.Existentials(clause.Locals, moving.Length);
            var body = clause.Instance(Moved(head, moved), TermId.Existentials(0, clause.Locals));
            return (IsRecursive(clause) ? WithoutCall(body, out var call).And(Equations(inner, MovingOf(call))) : body)
                .Star(From(moved, head));
        }

        // The outwards part has only the known parameters of the head, and then the moving ones of the inner call.
        var parameters = From(inner, head).Args;
        TermId Renumbered(TermId term) => term.IsFree ? TermId.Free(Array.IndexOf(parameters, term) + 1) : term;
        Formula[] outwards = [new([], Equations(inner, MovingOf(head))), .. Predicate.Clauses.Where(IsRecursive).Select(Around)];
        return
        [
            new(
                $"{Predicate.Name}'twin",
                Predicate.Arity,
                [.. Predicate.Clauses.Where(clause => !IsRecursive(clause)).Select(clause => new Clause(Around(clause)))]),
            new($"{Predicate.Name}'outwards", parameters.Length, outwards.Convert(
                body => new Clause(body.Map(Renumbered).WithoutRenamings()))),
        ];
    }
}
