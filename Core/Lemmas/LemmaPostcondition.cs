using Cslid.Core.Definitions;
using Cslid.Core.Matchers;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Lemmas;

/// <summary>That <c>Form - Bound</c> has a sign. The form is on outputs, and the bound on the goal's variables.</summary>
internal sealed record OutputCondition(Linear Form, Sign Sign, Linear Bound)
{
    public Comparison Comparison => Comparison.Of(Form - Bound, Sign);
}

/// <summary>What a fold asks of some of its atoms, with an output variable, a new existential, for each integer argument.</summary>
/// <param name="Atoms">The atoms, on locations and outputs.</param>
/// <param name="Outputs">The outputs.</param>
/// <param name="ShapeLiterals">The conditions on their locations.</param>
/// <param name="Conditions">The conditions on the outputs, in an order that depends only on their forms.</param>
internal sealed record LemmaPostcondition(Atom[] Atoms, TermId[] Outputs, Literal[] ShapeLiterals, OutputCondition[] Conditions)
{
    /// <summary>Whether equations fix every output.</summary>
    public bool IsDetermined =>
        Conditions.Count(condition => condition.Sign == Sign.Zero && !condition.Form.IsConstant) == Outputs.Length;

    /// <summary>Two bounds on one form, of which the antecedent does not say which is the tighter.</summary>
    public Comparison? Tie =>
        Conditions.Zip(Conditions.Skip(1))
            .Where(pair => pair is ({ Sign: Sign.NonNegative, Form.IsConstant: false }, { Sign: Sign.NonNegative })
                && pair.Item1.Form == pair.Item2.Form)
            .Select(pair => Comparison.AtMost(pair.Item1.Bound, pair.Item2.Bound))
            .FirstOrDefault();

    public LemmaPostcondition WithEquationsOnly() => this with { Conditions = Conditions.Keep(condition => condition.Sign == Sign.Zero) };

    /// <param name="fold">The fold.</param>
    /// <param name="atoms">Some of the atoms of its right remainder.</param>
    /// <param name="withGuards">Whether to include the conditions that speak only of the goal's variables.</param>
    public static LemmaPostcondition Of(PartialFold fold, Atom[] atoms, bool withGuards = false)
    {
        var (antecedent, context, links, outputs) = (fold.Antecedent, fold.Antecedent.Context, new List<Comparison>(), new List<TermId>());
        TermId Output(TermId argument)
        {
            outputs.Add(TermId.Existential(fold.BoundCount + outputs.Count));
            links.Add(Comparison.Equal(Linear.Of(outputs[^1]), Linear.Of(argument)));
            return outputs[^1];
        }

        // A bag is an existential too, beyond all outputs. See BagRequest.
        var place = fold.BoundCount + atoms.Total(atom => atom.Args.Length);
        TermId General(TermId term, Sort sort) =>
            sort == Sort.Integer ? Output(term) : sort == Sort.Bag ? TermId.Existential(place++) : term;
        var general = atoms.Convert(fold.Resolve).Convert(atom =>
            new Atom(atom.Symbol, [.. atom.Args.Select((term, at) => General(term, context.SortOf(atom, at)))]));
        bool IsOwn(TermId term) => term.IsNil || general.Any(atom => atom.Mentions(term));
        var literals = fold.ShapeLiterals.Where(literal =>
            literal.IsBinary
                && (literal.HasBound ? IsOwn(literal.A) && IsOwn(literal.B) : withGuards && !antecedent.Facts.Entails(literal)));

        var shadow = Projection.Shadow(
            [.. fold.Arithmetic(), .. links], term => term.IsBound && term.BoundIndex < fold.BoundCount, context.Meter);
        var conditions = Echelon(shadow, outputs).Select(Divide).Where(condition => withGuards || !condition.Form.IsConstant).ToList();

        // The invariants of the atoms come back with the lemma's result, so a bound that they give need not be asked for.
        List<Comparison> given = [.. antecedent.Arithmetic, .. general.SelectMany(context.Bounds)];
        foreach (var bound in conditions.FindAll(condition => condition.Sign != Sign.Zero || condition.Form.IsConstant))
        {
            var others = conditions.Where(other =>
                !ReferenceEquals(other, bound) && (other.Form == bound.Form || !bound.Form.IsConstant && other.Sign != Sign.Zero));
            if (Solver.Entails([.. given, .. others.Select(other => other.Comparison)], bound.Comparison, context.Meter))
            {
                conditions.Remove(bound);
            }
        }

        var ordered = conditions.OrderBy(condition => condition.Sign)
            .ThenBy(condition => Spelling(condition.Form, fold.BoundCount), StringComparer.Ordinal);
        return new(general, [.. outputs], Literal.Sorted([.. literals]), [.. ordered]);
    }

    private static string Spelling(Linear form, int firstOutput) =>
        string.Join(' ', form.Parts.Select(part => $"{part.Term.BoundIndex - firstOutput}:{part.Factor}"));

    private static OutputCondition Divide(Comparison comparison)
    {
        var form = Linear.Of(comparison.Linear.Parts.Where(part => part.Term.IsBound), 0);
        var isFlipped = comparison.Sign != Sign.NonNegative && form.Parts is [.., { Factor.Sign: < 0 }];
        return isFlipped
            ? new(-form, comparison.Sign, comparison.Linear - form)
            : new(form, comparison.Sign, form - comparison.Linear);
    }

    /// <summary>Solves the equations for the outputs in their order, so that equivalent conditions get the same forms.</summary>
    private static List<Comparison> Echelon(Comparison[] comparisons, List<TermId> outputs)
    {
        var (rows, solved) = (comparisons.ToList(), 0);
        foreach (var output in outputs)
        {
            if (rows.FindIndex(solved, row => row.Sign == Sign.Zero && row.Mentions(output)) is >= 0 and var at)
            {
                var pivot = rows[at];
                rows.RemoveAt(at);
                rows = rows.ConvertAll(
                    row => row.Mentions(output) ? Comparison.Of(row.Linear.Cancel(output, pivot.Linear), row.Sign) : row);
                rows.Insert(solved++, pivot);
            }
        }

        return rows.FindAll(row => !row.IsTrue);
    }
}
