namespace Cslid.Core.Kernel.Definitions;

/// <summary>An interned clause. The parameters are the variables from 1, and the existentials are numbered from 0.</summary>
internal sealed class Clause(Formula body)
{
    public Formula Body { get; } = body;

    public int Locals => Body.BoundCount;

    /// <summary>The first cell among the atoms.</summary>
    public Atom? Cell { get; } = Array.Find(body.Atoms, atom => atom.IsCell);

    /// <summary>Whether the formula has no wand, ↓, ↑ or fresh variable. A clause is plain, and has no <c>true</c> either.</summary>
    public static bool IsPlain(Formula formula) =>
        formula.Pure.All(literal => literal.IsBinary)
        && formula.Atoms.All(atom => atom.IsBare)
        && !formula.HasFresh;

    /// <summary>What each term of a clause stands for, given its arguments and its existentials.</summary>
    public static Func<TermId, T> Binding<T>(T[] args, T[] locals)
        where T : struct =>
        term =>
            term.IsFree ? args[term.Code - 1]
            : term.IsBound ? locals[term.BoundIndex]
            : default;

    /// <summary>An instance whose existentials are new to the formula that it goes into.</summary>
    public Formula Below(Formula formula, TermId[] args) => Instance(args, TermId.Existentials(formula.BoundCount, Locals));

    public Formula Instance(TermId[] args, TermId[] locals) => Body.Map(Binding(args, locals));
}
