using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>
/// A formula F that is offered as the frame of a question and has passed the gate for frames, with the two entailments that make it
/// one. <see cref="Frame"/> takes their proofs.
/// </summary>
internal sealed class FrameClaim
{
    // What F may grow by when its ↓ and its conditions become cases, and each of its ↑ becomes a mark on each atom.
    private const int MostAddedCases = 1 << 16;
    private const int MostMarks = 1 << 22;

    private readonly FrameQuery query;
    private Entailment? converse;

    private FrameClaim(Question question, FrameQuery query, Arr<SymbolicHeap> disjuncts) =>
        (Question, this.query, Disjuncts, Follows) =
            (question, query, disjuncts, query.Following(disjuncts.AsEnumerable(), question.Charge));

    public Question Question { get; }

    public Arr<SymbolicHeap> Disjuncts { get; }

    /// <summary><c>A |- exists w. B * F</c>.</summary>
    public Entailment Follows { get; }

    /// <summary><c>B * F |- A</c>, which makes the frame exact.</summary>
    public Entailment Converse => converse ??= query.Converse(Disjuncts.AsEnumerable(), Question.Charge);

    /// <summary>The gate for frames. It only reads F, in one pass.</summary>
    public static Either<string, FrameClaim> Admit(Question question, Arr<SymbolicHeap> disjuncts)
    {
        if (question.Query is not FrameQuery query)
        {
            return "the query asks for no frame";
        }

        var (addedCases, marks, computesWithNil) = (0.0, 0.0, false);
        foreach (var disjunct in disjuncts.AsEnumerable())
        {
            question.Charge(disjunct);
            addedCases += Math.Max(0, CasesOf(disjunct) - 1);
            marks += (double)disjunct.Atoms.Count * disjunct.Constraints.AsEnumerable().Count(constraint => constraint is Up);
            computesWithNil |= ComputesWithNil(disjunct);
        }

        return query.Ambiguity is not null ? "a variable is bound in the footprint and free in the antecedent"
            : addedCases > MostAddedCases ? $"the down and the conditions of the frame add more than {MostAddedCases} cases"
            : marks > MostMarks ? $"the up of the frame put more than {MostMarks} marks on its atoms"
            : computesWithNil ? "the frame uses nil as an integer"
            : new FrameClaim(question, query, disjuncts);
    }

    /// <summary>
    /// Whether F leaves each variable and field the sort that the query and these definitions give it. The proof checker reads every
    /// value as an integer, so it would accept a frame that calls a location negative.
    /// </summary>
    /// <remarks>A definition that the proof does not use may be what makes a field an integer.</remarks>
    public bool KeepsSorts(Problem proved) => !proved.HasIntegers || KeepsSorts(proved.Vocabulary) || KeepsSorts(Question.Definitions);

    private bool KeepsSorts(Vocabulary vocabulary)
    {
        var (interner, variables) = (vocabulary.NewInterner(Question.Meter), new Dictionary<string, TermId>());
        var derived = new DerivedPredicates(vocabulary.Written, Question.Meter);
        interner.Keep = derived.Condition;
        TermId Variable(string name) =>
            variables.TryGetValue(name, out var known) ? known : variables[name] = TermId.Free(variables.Count + 1);
        Formula[] Intern(SymbolicHeap[] heaps) =>
            heaps.Gather(
                heap => interner.Disjuncts(heap, Variable, (_, index) => TermId.Existential(index), (wand, _) => wand, Keeping.All));
        var (asked, highest) = (Intern([.. query.Antecedent.AsEnumerable(), query.Body]), variables.Count);
        var frame = Intern(Disjuncts.ToArray());
        return interner.Error is null && Sorts.AreKept(derived.Finish(), asked, highest, frame);
    }

    /// <summary>Conditions with more cases than can be multiplied out stay whole.</summary>
    private static double CasesOf(SymbolicHeap disjunct)
    {
        var downs = disjunct.Constraints.AsEnumerable().Count(constraint => constraint is Down);
        var cases = ConditionPolicy.Conditions(disjunct).Aggregate(1.0, (product, one) => product * CircuitCases.Count(one.Circuit));
        return Math.Pow(Math.Max(1, disjunct.Atoms.Count), downs) * (cases > Linearizer.MostCases ? 1 : cases);
    }

    /// <summary>Interning reads such a nil as 0, so the sorts would not show it.</summary>
    private static bool ComputesWithNil(SymbolicHeap disjunct)
    {
        static bool Computes(Term term) => term.AsExpression is not (null or IntegerExpression.IfThenElse);
        static bool Compares(Constraint constraint) => constraint is Less or AtMost || Traversal.Terms(constraint).Any(Computes);
        var terms = Traversal.Subterms(disjunct);
        var tests = terms.Select(term => term.AsExpression).OfType<IntegerExpression.IfThenElse>().Select(choice => choice.Test);
        return disjunct.Constraints.AsEnumerable().Concat(tests).SelectMany(Traversal.Comparisons).Where(Compares)
            .SelectMany(Traversal.Terms)
            .Concat(terms.Where(Computes).SelectMany(Traversal.Operands))
            .Any(term => term.IsNil);
    }
}
