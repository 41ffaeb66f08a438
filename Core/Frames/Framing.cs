using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>Decides a query that is no frame query, within about so many steps.</summary>
internal delegate Verdict Referee(Query query, long steps);

/// <summary>
/// One frame query on the user's own predicates, with its wands as they are. Every variable is free here, and those that the
/// user cannot name are <em>local</em>. It is always some function's local.
/// </summary>
internal sealed class Framing
{
    private const long StepsForAQuestion = 150_000;
    private const long StepsForAProof = 400_000;
    private const long StepsPerAtomSquared = 200;

    // With integers a false claim may use up every step that it is given. Without them it is soon refuted.
    private const int MoreWithoutIntegers = 10;

    private readonly Referee referee;
    private readonly Dictionary<string, TermId> named = [];
    private readonly List<Symbol> paired = [];
    private SearchContext? context;
    private Sorts? sorts;

    public Framing(Vocabulary vocabulary, DefinitionAnalysis analysis, FrameQuery query, Referee referee, Meter meter)
    {
        (this.referee, Query, Meter, Signature, Roots) = (referee, query, meter, vocabulary.Written, analysis.WrittenRoots(meter));
        Limits = analysis.Limits;
        var interner = vocabulary.NewInterner(meter);
        TermId Named(string name) => named.TryGetValue(name, out var known)
            ? known
            : named[name] = Variables.Add(name, isLocal: false);
        Formula[] Intern(SymbolicHeap heap) =>
            interner.Disjuncts(heap.Hiding(heap.Fresh)
                .WithFresh([]), Named, (name, _) => Variables.Add(name, isLocal: true), (wand, _) => wand);
        Antecedent = [.. query.Antecedent.AsEnumerable().SelectMany(Intern)];
        Witnesses = query.Witnesses.Convert(Named);
        Footprints = Intern(query.Body);
        IsWellFormed = interner.Error is null;
        Phrasing = new(new(Signature, vocabulary.Definitions, [.. interner.Tags], _ => false), Variables, query);
        bool Compares(Formula formula) => formula.Comparisons.Length > 0;
        Formula[] all = IsWellFormed ? [.. Antecedent, .. Footprints] : [];
        HasIntegers = all.Any(Compares)
            || (Signature.HasIntegers && Signature.Reached(Signature.CalledBy(all))
                .Exists(symbol => Signature[symbol].Clauses.Any(clause => Compares(clause.Body))));
    }

    public FrameQuery Query { get; }

    public Meter Meter { get; }

    public SearchLimits Limits { get; }

    public Signature Signature { get; }

    public Roots Roots { get; }

    public FrameVariables Variables { get; } = new();

    public Phrasing Phrasing { get; }

    public bool IsWellFormed { get; }

    public bool HasIntegers { get; }

    public Formula[] Antecedent { get; }

    /// <summary>The footprint, once for each case of its <c>min</c> and <c>max</c>.</summary>
    public Formula[] Footprints { get; }

    public TermId[] Witnesses { get; }

    public Sorts Sorts => sorts ??= new(Signature, [.. Antecedent.Concat(Footprints).Select(side => new Sequent(side, []))],
        Variables.Highest);

    /// <summary>A setting that has the base pairs of the formula's predicates.</summary>
    public SearchContext SettingFor(Formula formula)
    {
        if (context is null || Signature.CalledBy([formula]).Any(symbol => context.Derivations[symbol.Index] is null))
        {
            paired.AddRange(Signature.CalledBy([formula, .. Footprints]).Distinct());
            context = SearchContext.Of(Roots, Signature.Reached([.. paired]), Meter, Limits);
        }

        return context;
    }

    public Facts FactsOf(Formula formula) => new(SettingFor(formula), WithoutWands(formula));

    public HashSet<TermId> IntegersIn(Formula formula) =>
        !HasIntegers ? [] : Sorts.IntegersIn([], formula.WithAtoms([.. formula.Atoms.SelectMany(atom => atom.Holes.Append(atom))]));

    /// <summary>False if the formula has no model by its base pairs, by its comparisons, or by its wands and ↓.</summary>
    public bool IsPossible(Formula formula) =>
        SettingFor(formula).Fit(WithoutWands(formula), formula.Highest) is BasePairSat.Sat
        && (!HasIntegers || Solver.Satisfy(Sorts.Arithmetic(formula, IntegersIn(formula)), Meter) is not null)
        && !((formula.Atoms.Any(atom => atom.Holes.Length > 0) || JunkCells.Wanted(formula).Any()) && IsRefuted(formula));

    /// <summary>Whether the formula has no model, also by what its predicates say of their integers.</summary>
    public bool IsImpossible(Formula formula) => !IsPossible(formula) || (HasIntegers && IsRefuted(formula));

    /// <summary>A question whose answer only makes the frame better.</summary>
    public Verdict Ask(Query question) => referee(question, StepsForAQuestion * (HasIntegers ? 1 : MoreWithoutIntegers));

    /// <summary>A question on which the frame depends. It gets more steps, and more again in a large query.</summary>
    public Verdict Insist(Query question)
    {
        long atoms = Antecedent.Sum(formula => formula.Atoms.Length);
        return referee(question, (StepsForAProof + (StepsPerAtomSquared * atoms * atoms)) * (HasIntegers ? 1 : MoreWithoutIntegers));
    }

    /// <summary>A question that gets all that is left of the budget.</summary>
    public Verdict Decide(Query question) => referee(question, long.MaxValue);

    /// <summary>Whether one formula is proved to give the other, for some values of the given variables.</summary>
    public bool Entails(Formula given, Formula wanted, IEnumerable<TermId> hidden) =>
        Ask(new Entailment([Phrasing.Open(given)], [Phrasing.Open(wanted).Hiding(hidden.Select(Variables.NameOf))])) is Verdict.Valid;

    private static Formula WithoutWands(Formula formula) =>
        formula.WithAtoms(formula.Atoms.Convert(atom => atom.Holes.Length == 0 ? atom : Atom.True.WithMarks(atom.Marks)));

    private bool IsRefuted(Formula formula) => Ask(new Satisfiable([Phrasing.Open(formula)])) is Verdict.Unsat;
}
