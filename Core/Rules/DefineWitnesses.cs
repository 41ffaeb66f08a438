using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Def) and (∃R): an existential that a condition equates with a term gets that term's value, with no analysis of its cases.
/// <code>
///   z = t ∧ F ⊢ z = t ∧ G₁[y := z], G₂, …
///   ──────────────────────────────────────   z fresh, and t has no existential
///         F ⊢ ∃y. y = t ∧ G₁, G₂, …
/// </code>
/// </summary>
internal static class DefineWitnesses
{
    public static IEnumerable<Alternative> All(Goal goal)
    {
        var definitions = new List<Atom>();
        RefinedDisjunct[] refined =
            [.. goal.Right.Select((disjunct, source) => new RefinedDisjunct(Defined(goal, disjunct, definitions), [], source))];
        if (definitions.Count == 0)
        {
            yield break;
        }

        var named = goal.WithLeft(goal.Left.Star(new Formula([.. definitions], [])));
        var step =
            new Alternative([named], proofs => Proved.By(goal.Sequent, proofs[0].Used, new Inference.Define([.. definitions]), proofs));
        yield return step.Then(known => Alternative.OnRight(known, refined))!;
    }

    /// <summary>The disjunct with a new variable for each such existential, whose condition joins the definitions.</summary>
    private static Formula Defined(Goal goal, Formula disjunct, List<Atom> definitions)
    {
        var (signature, names) = (goal.Context.Signature, new Dictionary<TermId, TermId>());
        TermId Named(TermId term) => names.GetValueOrDefault(term, term);
        bool Define(Atom call)
        {
            goal.Meter.Scan(4 * call.Args.Length);
            if (call.Args.Keep(term => Named(term).IsBound) is not [var existential]
                || !signature[call.Symbol].Condition!.Defines(TermId.Free(1 + Array.IndexOf(call.Args, existential))))
            {
                return false;
            }

            names[existential] = TermId.Free(goal.FirstFresh + definitions.Count);
            definitions.Add(call.Map(Named));
            return true;
        }

        // One definition may wait for another, which a reader may have put before or after it.
        var open = disjunct.Atoms.Keep(atom => atom.HasBound && signature.IsCondition(atom)).ToList();
        while (open.RemoveAll(Define) > 0)
        {
            open.Reverse();
        }

        return disjunct.Map(Named);
    }
}
