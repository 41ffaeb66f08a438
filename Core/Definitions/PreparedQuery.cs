using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>A problem, with what the search and the layout of its proof need to know.</summary>
/// <param name="Problem">The query.</param>
/// <param name="Analysis">The analysis of its definitions.</param>
/// <param name="IsDefined">Whether the user has a predicate of that name, which the query need not reach.</param>
internal sealed record PreparedQuery(Problem Problem, DefinitionAnalysis Analysis, Func<string, bool> IsDefined)
{
    private Term[]? variables;
    private Symbol[]? symbols;
    private Renaming? identity;
    private bool? hasDisequalities;

    /// <summary>The lemmas on offer that have one antecedent, and no wand, ↓, ↑ or <c>fresh</c>.</summary>
    public Sequent[] Lemmas { get; private init; } = [];

    /// <summary>
    /// Whether base pairs decide the query, for any definitions. They cannot place a ↓, which stays beside <c>true</c>.
    /// </summary>
    public bool IsSatisfiability =>
        Problem.Goals.All(goal => goal.Right.Length == 0 && !(goal.Left.HasTrue && JunkCells.Wanted(goal.Left).Any()));

    /// <summary>Whether the goals speak of the definitions as written, and not in normal form.</summary>
    public bool IsAsWritten { get; private init; }

    /// <summary>The predicates that the goals mention.</summary>
    public Symbol[] Symbols => symbols ??= SymbolsOf(Problem.Goals);

    /// <summary>How many of the predicates the user wrote. They come first.</summary>
    public int UserPredicates => Problem.Vocabulary.Definitions.Length;

    /// <summary>A name of its own for each variable. An existential gives way to a free variable of the same name.</summary>
    public Term[] Variables => variables ??= Named();

    /// <summary>Each variable as itself, for all the goals to share.</summary>
    public Renaming Identity => identity ??= Renaming.Identity(Problem.Highest);

    /// <summary>
    /// Whether a clause or the succedent asks for two locations to differ. If none does, few such facts are worth keeping.
    /// </summary>
    public bool HasDisequalities =>
        hasDisequalities ??= Problem.Signature.Predicates
            .SelectMany(predicate => predicate.Clauses, (_, clause) => clause.Body)
            .Concat(Problem.Goals[0].Right)
            .Any(formula => formula.Pure.Any(literal => literal.IsUp || (literal.IsDistinct && !literal.B.IsNil)));

    public SearchLimits Limits => Analysis.Limits;

    public Sorts Sorts => Problem.Sorts;

    public static Symbol[] SymbolsOf(Sequent[] goals) => Signature.CalledBy(Sequent.FormulasOf(goals)).Unique();

    public PreparedQuery WithLemmas(IEnumerable<Lemma> lemmas) =>
        this with { Lemmas = [.. lemmas.SelectMany(lemma => Intern(lemma.Statement))] };

    /// <summary>The query on the user's own clauses, as a frame needs them. With integers the normal form mostly keeps those.</summary>
    public PreparedQuery WithOwnClauses(Meter meter) =>
        this with { IsAsWritten = !Problem.Signature.HasIntegers || Analysis.Normal(meter).Changes is [_, ..] };

    public PreparedQuery InNormalForm() => this with { IsAsWritten = false };

    public Externalizer Externalizer(Signature signature) => new(signature, Problem.Vocabulary.Definitions, Problem.Tags, IsDefined);

    /// <summary>The definitions that the goals speak of. Invariants need the base pairs of them all.</summary>
    public SearchContext Context(Meter meter)
    {
        var context = IsAsWritten ? Analysis.WrittenContext(meter)
            : Analysis.Context(Problem.HasIntegers ? Problem.Signature.Symbols : Symbols, meter);
        return Problem.HasIntegers ? WithIntegers(context) : context;
    }

    /// <summary>The changes that lead to the definitions of <see cref="Context"/>.</summary>
    public NormalForm Normal(Meter meter) => IsAsWritten ? NormalForm.AsWritten(Problem.Signature) : Analysis.Normal(meter);

    public SearchContext WithIntegers(SearchContext context)
    {
        var own = context.Signature == Problem.Signature ? Sorts : new(context.Signature, Problem.Goals, Problem.Highest);
        return context with { Integers = new(Analysis, context.Signature, own, context.Meter) };
    }

    /// <summary>
    /// The statement of a lemma, if it can serve as one. It gets an interner of its own, so that neither its faults nor its tags leak
    /// into the problem.
    /// </summary>
    public Sequent[] Intern(Entailment lemma)
    {
        var interner = Problem.Vocabulary.NewInterner(null, Problem.Tags);
        var parts = new Scope().Intern(lemma, interner, (wand, _) => wand);
        return interner.Error is null && parts is [var only] && only.Formulas.All(Clause.IsPlain) ? parts : [];
    }

    private Term[] Named()
    {
        var (free, taken) = (Problem.Free.ToHashSet(), Problem.Free.Select(term => Problem.Names[term.Code]).ToHashSet());
        var supply = Names.Supply(name => !taken.Add(name));
        string Unique(string name) => taken.Add(name) ? name : supply($"{name}'");
        return TermId.UpTo(Problem.Highest).Convert(term =>
            term.IsNil ? Term.Nil
            : free.Contains(term) ? Problem.Names[term.Code]
            : Unique(Problem.Names[term.Code])
        );
    }
}
