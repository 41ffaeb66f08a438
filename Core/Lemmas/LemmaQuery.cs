using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>
/// A part of a goal as an instance of a more general entailment, its pattern. Each integer of the left is a variable, and
/// each of the right an existential. What the fold asks of those is a list of linear terms, each compared with a parameter.
/// Queries with one pattern differ only in their integers and in a few facts on locations, so one lemma can serve them all.
/// </summary>
/// <param name="Goal">The goal.</param>
/// <param name="Pattern">The entailment, with nothing assumed but its atoms.</param>
/// <param name="Values">The goal's term for each of its variables, from nil up.</param>
/// <param name="Integers">Those of its variables that are integers.</param>
/// <param name="ShapeLiterals">The facts on its locations that hold here and may matter.</param>
internal sealed record LemmaQuery(Goal Goal, Sequent Pattern, Linear[] Values, TermId[] Integers, Literal[] ShapeLiterals)
{
    /// <summary>The integer arguments of the first disjunct.</summary>
    public TermId[] Outputs { get; private init; } = [];

    /// <summary>Whether the part is a strictly smaller heap than the goal's.</summary>
    public bool IsSmaller { get; private init; }

    /// <summary>Whether the lemma should also tell what it observes of the outputs.</summary>
    public bool Observes { get; init; }

    /// <summary>What it wants of bags, where there are any.</summary>
    public BagRequest? Bags { get; init; }

    /// <param name="goal">The goal.</param>
    /// <param name="left">The atoms of the left.</param>
    /// <param name="postconditions">The disjuncts.</param>
    public static LemmaQuery Of(Goal goal, Atom[] left, LemmaPostcondition[] postconditions)
    {
        var (values, numbers, integers) = (new List<Linear> { Linear.Of(TermId.Nil) },
            new Dictionary<TermId, TermId> { [TermId.Nil] = TermId.Nil }, new List<TermId>());
        TermId Add(Linear value, bool isInteger)
        {
            values.Add(value);
            integers.AddRange(isInteger ? [TermId.Free(values.Count - 1)] : []);
            return TermId.Free(values.Count - 1);
        }

        TermId Free(TermId term) =>
            numbers.TryGetValue(term, out var known) ? known : numbers[term] = Add(Linear.Of(term), goal.Sorts.IsInteger(term));
        var atoms = Atom.Map(left, Free);
        var outputs = new List<TermId[]>();
        Formula Disjunct(LemmaPostcondition postcondition)
        {
            var bound = new Dictionary<TermId, TermId>();
            TermId Own(TermId term) =>
                !term.IsBound ? Free(term) : bound.TryGetValue(term, out var known) ? known : bound[term] =
                    TermId.Existential(bound.Count);
            var shape = new Formula(postcondition.Atoms, postcondition.ShapeLiterals).Map(Own);
            outputs.Add(postcondition.Outputs.Convert(Own));
            return shape.And(postcondition.Conditions.Convert(condition =>
                Comparison.Of(condition.Form.Map(Own) - Linear.Of(Add(condition.Bound, true)), condition.Sign)));
        }

        var pattern = new Sequent(new(atoms, []), postconditions.Convert(Disjunct));
        var side = Multisets.Find(goal.Left.Atoms, left, goal.Meter) ?? Side.Whole;
        var literals = Literal.Map(
            [.. ShapeLiteralsOf(goal, side, [.. numbers.Keys.Where(term => goal.Sorts[term] == Sort.Location)])], Free);
        return new(goal, pattern, [.. values], [.. integers], Literal.Sorted(literals))
        {
            Outputs = outputs[0],
            IsSmaller = goal.Facts.IsSmaller(side)
        };
    }

    /// <summary>A comparison on the pattern's variables, in the goal's terms.</summary>
    public Linear Here(Linear linear) => linear.Substitute(term => Values[term.Code]);

    /// <summary>The values that the pattern's integers have here.</summary>
    public Region Region() => Theories.Integers.Region.Of(Linked(), Integers, Goal.Meter);

    /// <summary>What the goal knows, with its variables made existentials, and the equations that tie the pattern's to them.</summary>
    public List<Comparison> Linked()
    {
        var unused = Pattern.Right.Max(disjunct => disjunct.BoundCount);
        TermId Hidden(TermId term) => TermId.Existential(unused + term.Code);
        return
        [
            .. Goal.Antecedent.Arithmetic.Select(fact => fact.Map(Hidden)),
            .. Integers.Select(variable => Comparison.Equal(Linear.Of(variable), Values[variable.Code].Map(Hidden))),
        ];
    }

    public bool IsWithin(Region region) =>
        region.Constraints.All(bound => Goal.Antecedent.Entails(Comparison.Of(Here(bound.Linear), bound.Sign)))
        && region.Congruences.All(congruence =>
            !Goal.Antecedent.Allows((congruence with { Linear = Here(congruence.Linear) }).DeniedWith(TermId.Existential(0))));

    /// <summary>What the rest of the goal tells of the part's locations, and its own atoms do not.</summary>
    private static IEnumerable<Literal> ShapeLiteralsOf(Goal goal, Side side, TermId[] locations)
    {
        var (context, facts, left) = (goal.Context, goal.Facts, goal.Facts.AtomsOf(side));
        var candidates = goal.Prepared.HasDisequalities
            ? from a in locations
              from literal in locations.Where(b => b.Code < a.Code).Select(b => Literal.Distinct(a, b)).Append(Literal.Up(a))
              select literal
            : left.Select(context.Roots.Of).OfType<TermId>().Select(root => Literal.Distinct(root, TermId.Nil));
        var alone = new Facts(context, new(left, []));
        return candidates.Where(literal => facts.Entails(literal, side) && !alone.Entails(literal));
    }
}
