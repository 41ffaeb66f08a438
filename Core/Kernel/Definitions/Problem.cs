using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>Trusted. A query, interned twice: as written for the model checker, and as goals for the search and the kernel.</summary>
/// <param name="Study">The definitions, with those that the query's wands and marks derive.</param>
/// <param name="UserPredicates">How many of the predicates the user wrote. They come first.</param>
/// <param name="Tags">The tag of each cell symbol, at its complement.</param>
/// <param name="Variables">The name of each variable. Existentials of the antecedent are variables too.</param>
/// <param name="Free">The variables that the query leaves free.</param>
/// <param name="Written">For each disjunct of the antecedent, the entailment as written.</param>
/// <param name="Goals">The same, with no marked atom on the right. When the right is empty, with no ↓ or mark at all.</param>
/// <param name="Lemmas">The lemmas on offer that have one antecedent, and no wand, ↓, ↑ or <c>fresh</c>.</param>
internal sealed record Problem(
    Study Study,
    int UserPredicates,
    string?[] Tags,
    Term[] Variables,
    int[] Free,
    Sequent[] Written,
    Sequent[] Goals,
    Sequent[] Lemmas
)
{
    /// <summary>Whether base pairs decide the query, for any definitions.</summary>
    public bool IsSatisfiability => Array.TrueForAll(Goals, goal => goal.Right.Length == 0);

    /// <summary>The definitions that the goals speak of.</summary>
    public Signature Signature => IsSatisfiability ? Study.Written : Study.Normal;

    /// <summary>The predicates that the goals mention.</summary>
    public IEnumerable<int> Symbols => SymbolsOf(Goals);

    public static IEnumerable<int> SymbolsOf(IEnumerable<Sequent> goals) =>
        goals
            .SelectMany(goal => goal.Right.Prepend(goal.Left))
            .SelectMany(f => f.Atoms)
            .Where(a => !a.IsCell)
            .Select(a => a.Symbol)
            .Distinct();

    /// <summary>The problem, or what is wrong with the query.</summary>
    public static Either<string, Problem> Of(Theory theory, Query query, IEnumerable<Lemma> lemmas, Meter meter)
    {
        var (interner, derived) = (theory.NewInterner(), new DerivedPredicates(theory.Study.Written, meter));
        var scope = new Scope();
        var written = scope.Intern(query, interner, derived.Wand);
        if (interner.Error is { } error)
        {
            return error;
        }

        var right = written.Length == 0 ? [] : Array.ConvertAll(written[0].Right, derived.WithoutMarks);
        var goals = Array.ConvertAll(written, goal => new Sequent(
            right.Length == 0 ? derived.WithoutDown(goal.Left) : goal.Left,
            right
        ));
        var signature = derived.Finish();
        var study = signature == theory.Study.Written ? theory.Study : new(signature);

        // A lemma gets an interner of its own, so that neither its faults nor its tags leak into the problem.
        Sequent[] Offered(Lemma lemma)
        {
            var own = theory.NewInterner();
            own.Tags.AddRange(interner.Tags.Skip(own.Tags.Count));
            var parts = new Scope().Intern(lemma.Statement, own, (wand, _) => wand);
            return own.Error is null && parts is [var only] && only.Right.Append(only.Left).All(Clause.IsPlain) ? parts : [];
        }

        return new Problem(
            study,
            theory.Definitions.Count,
            [.. interner.Tags],
            scope.Named(),
            [.. scope.Free.Values],
            written,
            goals,
            [.. lemmas.SelectMany(Offered)]
        );
    }

    /// <summary>The variables of one query.</summary>
    private sealed class Scope
    {
        private readonly List<string> names = ["nil"];

        public Dictionary<string, int> Free { get; } = [];

        public Sequent[] Intern(Query query, Interner interner, Func<Atom, bool, Atom> wand)
        {
            var (antecedent, succedent) = query is Entailment e
                ? (e.Antecedent, e.Succedent)
                : (((Satisfiable)query).Formula, Arr<SymbolicHeap>.Empty);
            if (antecedent.Exists(heap => !heap.Fresh.IsEmpty))
            {
                interner.Fail("only a succedent can have fresh variables");
            }

            int Variable(string name) => Free.TryGetValue(name, out var known) ? known : Free[name] = Add(name);
            Formula[] left =
            [
                .. antecedent.AsEnumerable().Select(heap => interner.Formula(heap, Variable, (name, _) => Add(name), wand)),
            ];
            Formula[] right =
            [
                .. succedent
                    .AsEnumerable()
                    .Select(heap => interner.Formula(heap, Variable, (_, i) => Terms.Existential(i), wand)),
            ];
            return Array.ConvertAll(left, disjunct => new Sequent(disjunct, right));
        }

        /// <summary>An existential gives way to a free variable of the same name.</summary>
        public Term[] Named()
        {
            var taken = Free.Keys.ToHashSet();
            string Unique(string name) => taken.Add(name) ? name : Unique(Names.Unused($"{name}'", taken.Contains));
            return
            [
                .. names.Select(
                    (name, i) =>
                        i == Terms.Nil ? Term.Nil
                        : Free.GetValueOrDefault(name) == i ? name
                        : Unique(name)
                ),
            ];
        }

        private int Add(string name)
        {
            names.Add(name);
            return names.Count - 1;
        }
    }
}
