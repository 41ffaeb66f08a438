using System.Numerics;
using Cslid.Core.Arithmetic;
using Cslid.Core.Kernel.Definitions;
using LanguageExt;
using Relation = Cslid.Core.Kernel.Formulas.Relation;

namespace Cslid.Core.Analysis;

/// <summary>Turns interned formulas back into public ones. Variables come with names, and bound ones get unused names.</summary>
/// <param name="signature">The predicates.</param>
/// <param name="written">The user's own, which come first. The others get a number after their names.</param>
/// <param name="tags">The name of each tag.</param>
/// <param name="isDefined">Whether the user has taken a name for a predicate.</param>
internal sealed class Externalizer(Signature signature, Definition[] written, string?[] tags, Func<string, bool> isDefined)
{
    private string[]? predicateNames;

    public Definition Definition(Symbol symbol) =>
        new(NameOf(symbol), Parameters(symbol), signature[symbol].Clauses.Select(clause => Body(symbol, clause)));

    public SymbolicHeap Body(Symbol symbol, Clause clause) =>
        Heap(clause.Body, [Term.Nil, .. Parameters(symbol).Select(Term.Variable)], "z");

    /// <summary>The variable with number <c>i</c> stands for <c>names[i]</c>.</summary>
    public Entailment Entailment(Sequent sequent, Term[] names) =>
        new([Heap(sequent.Left, names, "w")], sequent.Right.Select(disjunct => Heap(disjunct, names, "w")));

    /// <summary>The comparison with no minus sign before a variable, and with its constant where that reads best.</summary>
    private static Constraint Balanced(Comparison comparison, Func<TermId, Term> name)
    {
        var (linear, sign) = (comparison.Linear, comparison.Sign);
        if (sign != Sign.NonNegative && linear.Parts.Count(part => part.Factor > 0) > 1 && linear.Parts.Count(part => part.Factor < 0) == 1)
        {
            linear = -linear;
        }

        Term Part(int side, BigInteger constant) =>
            Array.FindAll(linear.Parts, part => part.Factor.Sign == side) is var parts && parts is [var (only, factor)] && factor.IsUnit() && constant.IsZero
                ? name(only)
                : Term.Sum([.. parts.Select(part => name(part.Term).Times(side * part.Factor)), Term.Number(constant)]);
        if (sign != Sign.NonNegative)
        {
            var (left, right) = (Part(1, 0), Part(-1, -linear.Constant));
            return sign == Sign.Zero ? new Equal(left, right) : new Distinct(left, right);
        }

        var (hasLower, hasUpper) = (Array.Exists(linear.Parts, part => part.Factor < 0), Array.Exists(linear.Parts, part => part.Factor > 0));
        return hasLower && hasUpper && linear.Constant == -1 ? new Less(Part(-1, 0), Part(1, 0))
            : !hasUpper || (hasLower && linear.Constant > 0) ? new AtMost(Part(-1, 0), Part(1, linear.Constant))
            : new AtMost(Part(-1, -linear.Constant), Part(1, 0));
    }

    private string[] Parameters(Symbol symbol) =>
        written.HasIndex(symbol.Index) ? [.. written[symbol.Index].Parameters] : Names.Numbered("x", signature[symbol].Arity);

    private string NameOf(Symbol symbol)
    {
        var taken = new System.Collections.Generic.HashSet<string>();
        string Numbered(Predicate made) => Names.Unused(made.Name, name => isDefined(name) || !taken.Add(name));
        return written.HasIndex(symbol.Index)
            ? written[symbol.Index].Name
            : (predicateNames ??= signature.Predicates[written.Length..].Convert(Numbered))[symbol.Index - written.Length];
    }

    private Option<string> Tag(Atom cell) => tags.ElementAtOrDefault(cell.Symbol.Index) is { } tag ? Option<string>.Some(tag) : default;

    private SymbolicHeap Heap(Formula formula, Term[] names, string stem)
    {
        var (bound, exists, fresh) = (new Dictionary<TermId, string>(), new List<string>(), new List<string>());
        var taken = !formula.HasBound ? [] : names.Select(name => name.Name).ToHashSet();
        Term Of(TermId term)
        {
            if (term.IsBound && !bound.ContainsKey(term))
            {
                taken.Add(bound[term] = Names.Unused(stem, taken.Contains));
                (term.IsFresh ? fresh : exists).Add(bound[term]);
            }

            return term.IsBound ? bound[term] : names[term.Code];
        }

        Arr<Term> All(IEnumerable<TermId> terms) => new([.. terms.Select(Of)]);
        Call CallOf(Atom atom) => new(NameOf(atom.Symbol), All(atom.Args));
        SpatialAtom AtomOf(Atom atom)
        {
            SpatialAtom plain =
                atom.IsCell ? new PointsTo(Of(atom.Args[0]), Tag(atom), All(atom.Args[1..]))
                : atom.IsTrue ? new AnyHeap()
                : atom.Holes.Length == 0 ? CallOf(atom)
                : new Wand(atom.Holes.Select(CallOf), CallOf(atom), true);
            Arr<Term> Marks(Relation relation) => All(atom.Marks.Where(mark => mark.Relation == relation).Select(mark => mark.A));
            return atom.Marks.Length == 0 ? plain : plain with { Inside = Marks(Relation.Down), Outside = Marks(Relation.Up) };
        }

        Constraint ConstraintOf(Literal literal)
        {
            var (a, b) = literal.B.IsNil ? (literal.A, literal.B) : (literal.B, literal.A);
            return literal.Relation switch
            {
                Relation.Equal => new Equal(Of(a), Of(b)),
                Relation.Distinct => new Distinct(Of(a), Of(b)),
                Relation.Down => new Down(Of(a)),
                _ => new Up(Of(a)),
            };
        }

        var (atoms, constraints) = (Array.ConvertAll(formula.Atoms, AtomOf), Array.ConvertAll(formula.Pure, ConstraintOf));
        var comparisons = formula.Comparisons.Convert(comparison => Balanced(comparison, Of));
        return new(exists, [.. constraints, .. comparisons], atoms) { Fresh = new(fresh) };
    }
}
