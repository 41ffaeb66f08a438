using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// Checks that one disjunct gives another on every model of an antecedent, under the values that a matching has for its bound
/// variables. This bundles (∃R), (∧R), (∧Elim), (=R), (↓R) and (⇑R), none of which looks below an atom.
/// </summary>
internal static class Implication
{
    private static readonly IReadOnlyDictionary<TermId, TermId> NoImages = new Dictionary<TermId, TermId>();

    public static bool Holds(Facts facts, Formula given, Formula[] disjuncts, Matching matching)
    {
        facts.Context.Meter.Tick(1 + given.Size);
        var wanted = disjuncts.HasIndex(matching.Disjunct) ? disjuncts[matching.Disjunct] : null;
        return given.Equals(wanted) || Holds(facts, given, wanted, matching);
    }

    private static bool Holds(Facts facts, Formula given, Formula? wanted, Matching matching)
    {
        given = given.WithoutRenamings();
        facts = facts.Assuming(given);
        if (facts.IsContradictory || wanted is null)
        {
            return facts.IsContradictory;
        }

        facts.Context.Meter.Scan(wanted.Size);
        (given, wanted) = (facts.Led(given), facts.Led(wanted.WithoutRenamings()));
        var images = matching.Images.Length == 0 ? NoImages : matching.Images.ToDictionary(pair => pair.Variable, pair => pair.Image);
        bool HasImage(TermId term) => !term.IsBound || images.ContainsKey(term);
        TermId Image(TermId term) => term.IsBound ? facts.Leader(images[term]) : term;
        return wanted.Atoms.All(atom => atom.Terms.All(HasImage))
            && HasAtoms(InOrder(given.Atoms), InOrder(Atom.Map(wanted.WithoutTrue().Atoms, Image)), wanted.HasTrue)
            && wanted.Pure.All(literal =>
                HasImage(literal.A) && HasImage(literal.B) ? Entails(facts, given, literal.Map(Image)) : HoldsOfNewValue(literal)
            )
            && wanted.Comparisons.All(comparison =>
                comparison.Linear.Terms.All(HasImage) && Entails(facts, given, comparison.Map(Image))
            );
    }

    /// <summary>A variable with no image takes a value of its own, which is unallocated and unequal to all others.</summary>
    public static bool HoldsOfNewValue(Literal literal) =>
        literal.Relation switch
        {
            Relation.Equal => literal.A == literal.B,
            Relation.Distinct => literal.A != literal.B,
            _ => literal.IsUp,
        };

    /// <summary>Whether a literal on the terms of a disjunct follows from it and the facts. All terms are leaders.</summary>
    public static bool Entails(Facts facts, Formula given, Literal literal)
    {
        facts.Context.Meter.Scan(Math.Min(given.Size, 64));
        return given.Has(literal) || Follows(facts, given, literal);
    }

    public static bool Entails(Facts facts, Formula given, Comparison comparison)
    {
        facts.Context.Meter.Scan(given.Size);
        return Array.IndexOf(given.Comparisons, comparison) >= 0 || facts.Contains(comparison);
    }

    /// <summary>
    /// Whether a literal follows, without reading it off the disjunct. A fresh value is unallocated, and by
    /// <see cref="TermId.IsFresh"/> it can avoid every free term, even one that the disjunct lacks.
    /// </summary>
    public static bool Follows(Facts facts, Formula given, Literal literal)
    {
        var (relation, a, b) = literal;
        bool Apart(TermId x, TermId y) =>
            (x != y && x.IsFresh && !y.IsExistential)
            || (Entails(facts, given, Literal.Up(x)) && Entails(facts, given, Literal.Down(y)));
        return (!literal.HasBound && facts.Entails(literal))
            || relation switch
            {
                Relation.Equal => a == b,
                Relation.Distinct => Apart(a, b) || Apart(b, a),
                Relation.Down => IsAllocated(facts.Context, given, a),
                _ => a.IsFresh,
            };
    }

    private static bool IsAllocated(Context context, Formula given, TermId term)
    {
        context.Meter.Scan(given.Atoms.Length / 8);
        return given.Atoms.Any(atom => context.Table.Allocates(atom, term));
    }

    /// <summary>The atoms match one to one. A wanted <c>true</c> holds of whatever the others leave, which may be nothing.</summary>
    private static bool HasAtoms(Atom[] given, Atom[] wanted, bool hasTrue)
    {
        var matched = 0;
        foreach (var atom in given)
        {
            matched += matched < wanted.Length && atom.Equals(wanted[matched]) ? 1 : 0;
        }

        return matched == wanted.Length && (hasTrue || matched == given.Length);
    }

    private static Atom[] InOrder(Atom[] atoms) =>
        atoms.Convert(atom => atom.WithHolesInOrder()).Sorted((one, other) => one.CompareTo(other));
}
