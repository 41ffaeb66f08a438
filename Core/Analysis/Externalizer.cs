using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Syntax;
using LanguageExt;
using Relation = Cslid.Core.Kernel.Formulas.Relation;

namespace Cslid.Core.Analysis;

/// <summary>Turns interned formulas back into public ones. Variables come with names, and bound ones get unused names.</summary>
internal sealed class Externalizer(Signature signature, string?[] tags)
{
    public Option<string> Tag(Atom cell) =>
        ~cell.Symbol < tags.Length && tags[~cell.Symbol] is { } tag ? Option<string>.Some(tag) : default;

    public Definition Definition(Predicate predicate) =>
        new(predicate.Name, predicate.Parameters, predicate.Clauses.Select(clause => Body(predicate, clause)));

    public SymbolicHeap Body(Predicate predicate, Clause clause) =>
        Heap(clause.Body, [Term.Nil, .. predicate.Parameters.Select(Term.Variable)], "z");

    /// <summary>The variable with number <c>i</c> stands for <c>names[i]</c>.</summary>
    public Entailment Entailment(Sequent sequent, Term[] names) =>
        new([Heap(sequent.Left, names, "w")], sequent.Right.Select(disjunct => Heap(disjunct, names, "w")));

    private SymbolicHeap Heap(Formula formula, Term[] names, string stem)
    {
        var (bound, exists, fresh) = (new Dictionary<int, string>(), new List<string>(), new List<string>());
        var taken = formula.Lowest == 0 ? [] : names.Select(name => name.Name).ToHashSet();
        Term Of(int term)
        {
            if (term < 0 && !bound.ContainsKey(term))
            {
                taken.Add(bound[term] = Names.Unused(stem, taken.Contains));
                (Terms.IsFresh(term) ? fresh : exists).Add(bound[term]);
            }

            return term < 0 ? bound[term] : names[term];
        }

        Arr<Term> All(IEnumerable<int> terms) => new([.. terms.Select(Of)]);
        Call CallOf(Atom atom) => new(signature[atom.Symbol].Name, All(atom.Args));
        SpatialAtom AtomOf(Atom atom)
        {
            SpatialAtom plain =
                atom.IsCell ? new PointsTo(Of(atom.Args[0]), Tag(atom), All(atom.Args[1..]))
                : atom.Holes.Length == 0 ? CallOf(atom)
                : new Wand(atom.Holes.Select(CallOf), CallOf(atom), true);
            Arr<Term> Marks(Relation relation) => All(atom.Marks.Where(mark => mark.Relation == relation).Select(mark => mark.A));
            return atom.Marks.Length == 0 ? plain : plain with { Inside = Marks(Relation.Down), Outside = Marks(Relation.Up) };
        }

        Constraint ConstraintOf(Literal literal)
        {
            var (a, b) = literal.B == Terms.Nil ? (literal.A, literal.B) : (literal.B, literal.A);
            return literal.Relation switch
            {
                Relation.Equal => new Equal(Of(a), Of(b)),
                Relation.Distinct => new Distinct(Of(a), Of(b)),
                Relation.Down => new Down(Of(a)),
                _ => new Up(Of(a)),
            };
        }

        var (atoms, constraints) = (Array.ConvertAll(formula.Atoms, AtomOf), Array.ConvertAll(formula.Pure, ConstraintOf));
        return new(exists, constraints, atoms) { Fresh = new(fresh) };
    }
}
