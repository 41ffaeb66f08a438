using LanguageExt;

namespace Cslid.Core.Layout;

/// <summary>A step of a printed proof, while later ones may still change it.</summary>
internal sealed class OpenStep(string rule, Entailment goal)
{
    public int Number { get; set; }

    public string Rule { get; set; } = rule;

    public Entailment Goal => goal;

    /// <summary>Replaced when the step takes another rule, which calls off the old rule's premises.</summary>
    public List<int> Premises { get; set; } = [];

    public Option<int> Companion { get; set; }

    public (string Variable, Term Value)[] Substitution { get; set; } = [];

    public Constraint[] Equalities { get; init; } = [];

    public (int Invariant, Symbol Symbol)[] Cited { get; set; } = [];
}

/// <summary>The printed steps in preorder. It leaves out those that would show a reader nothing.</summary>
internal sealed class StepList
{
    private readonly List<OpenStep> steps = [];

    public int Count => steps.Count;

    public OpenStep this[int index] => steps[index];

    public OpenStep Add(OpenStep step)
    {
        steps.Add(step);
        step.Number = steps.Count;
        return step;
    }

    /// <summary>Adds the next premise of a step, and gives the step that shows it, which may be the one below.</summary>
    /// <param name="premise">The premise.</param>
    /// <param name="below">The step that follows from it.</param>
    /// <param name="isShared">Whether other steps may refer to the premise, so that its goal must be printed.</param>
    public OpenStep Add(OpenStep premise, OpenStep below, bool isShared)
    {
        var isFirst = below.Premises.Count == 0;
        var hasOneSubstitution = premise.Companion.IsNone ? premise.Substitution.Length == 0 : below.Substitution.Length == 0;
        if (isFirst && hasOneSubstitution && ReadsAlike(premise.Goal, below.Goal))
        {
            // The premise has the same atoms, so it does not shrink, and no cycle loses the step that justifies it.
            (below.Rule, below.Companion, below.Cited, below.Premises) = (premise.Rule, premise.Companion, premise.Cited, []);
            below.Substitution = premise.Companion.IsNone ? below.Substitution : premise.Substitution;
            return below;
        }

        var endsCalculation = below.Rule == RuleNames.Arithmetic && premise.Rule is RuleNames.Arithmetic or "Id" or "Emp";
        if (endsCalculation && !isShared && premise.Equalities.Length == 0)
        {
            below.Rule += premise.Rule == below.Rule ? "" : $", {premise.Rule}";
            return below;
        }

        below.Premises.Add(Add(premise).Number);
        return premise;
    }

    public Arr<ProofStep> Finish(Func<(int Invariant, Symbol Symbol), int> numberOf) =>
        new(steps.ConvertAll(step =>
            new ProofStep(step.Number, step.Rule, step.Goal, new(step.Premises), step.Companion)
            {
                Substitution = new(step.Substitution),
                Equalities = new(step.Equalities),
                Invariants = new(step.Cited.Convert(numberOf)),
            }));

    /// <summary>Whether two goals differ in no more than the order of their parts.</summary>
    private static bool ReadsAlike(Entailment one, Entailment other)
    {
        static string Sorted(IEnumerable<object> parts) =>
            string.Join('\n', parts.Select(part => $"{part}").Order(StringComparer.Ordinal));
        static string Key(SymbolicHeap heap) =>
            $"{Sorted([.. heap.Exists])}\n⇑{Sorted([.. heap.Fresh])}\n.{Sorted([.. heap.Constraints, .. heap.Atoms])}\n|";
        static bool Same(Arr<SymbolicHeap> these, Arr<SymbolicHeap> those) =>
            these.Count == those.Count
            && these.AsEnumerable().Sum(heap => heap.Atoms.Count) == those.AsEnumerable().Sum(heap => heap.Atoms.Count)
            && Sorted(these.AsEnumerable().Select(Key)) == Sorted(those.AsEnumerable().Select(Key));
        return Same(one.Succedent, other.Succedent) && Same(one.Antecedent, other.Antecedent);
    }
}
