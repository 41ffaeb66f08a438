using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Syntax;
using LanguageExt;
using Relation = Cslid.Core.Kernel.Formulas.Relation;

namespace Cslid.Core.Definitions;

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
        Heap(clause.Body, [Term.Nil, .. Parameters(symbol).Select(Term.Variable)], _ => "z");

    /// <summary>The variable with number <c>i</c> stands for <c>names[i]</c>. A bound one is named after a stem.</summary>
    public Entailment Entailment(Sequent sequent, Term[] names, Func<Formula, TermId, string>? stemOf = null)
    {
        SymbolicHeap Named(Formula formula) => Heap(formula, names, term => stemOf?.Invoke(formula, term) ?? "w");
        return new([Named(sequent.Left)], sequent.Right.Select(Named));
    }

    /// <summary>The formula, given the term for each variable and the bound ones in the order of their binders.</summary>
    public SymbolicHeap Heap(Formula formula, Func<TermId, Term> termOf, List<TermId> bound)
    {
        Arr<Term> All(IEnumerable<TermId> terms) => new([.. terms.Select(termOf)]);
        Call CallOf(Atom atom) => new(NameOf(atom.Symbol), All(atom.Args));
        SpatialAtom AtomOf(Atom atom)
        {
            SpatialAtom plain =
                atom.IsCell ? new PointsTo(termOf(atom.Args[0]), Tag(atom), All(atom.Args[1..]))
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
                Relation.Equal => new Equal(termOf(a), termOf(b)),
                Relation.Distinct => new Distinct(termOf(a), termOf(b)),
                Relation.Down => new Down(termOf(a)),
                _ => new Up(termOf(a)),
            };
        }

        IEnumerable<string> Binders(bool isFresh) => bound.Where(term => term.IsFresh == isFresh).Select(term => termOf(term).Name);
        var constraints = formula.Pure.Select(ConstraintOf)
            .Concat(formula.Comparisons.Select(comparison => Balanced(comparison, termOf)))
            .Concat(formula.Atoms.Keep(signature.IsCondition).Select(call => AsWritten(call, termOf)).Distinct());
        var atoms = formula.Atoms.Keep(atom => !signature.IsCondition(atom)).Convert(AtomOf);
        return new([.. Binders(false)], [.. constraints], atoms) { Fresh = new([.. Binders(true)]) };
    }

    /// <summary>What is added comes before what is subtracted.</summary>
    public static Term Sum(Linear linear, Func<TermId, Term> termOf) =>
        IsVariable(linear)
            ? termOf(linear.Parts[0].Term)
            : Term.Sum([
                .. linear.Parts.OrderBy(part => part.Factor < 0).Select(part => termOf(part.Term).Times(part.Factor)),
                Term.Number(linear.Constant),
            ]);

    /// <summary>The name of a call's predicate, or a cell's tag.</summary>
    public string HeadOf(Atom atom) => atom.IsCell ? Tag(atom).IfNone("") : NameOf(atom.Symbol);

    public string[] Parameters(Symbol symbol) =>
        written.HasIndex(symbol.Index) ? [.. written[symbol.Index].Parameters] : Names.Numbered("x", signature[symbol].Arity);

    private static bool IsVariable(Linear linear) => linear is { Parts: [(_, { IsOne: true })], Constant.IsZero: true };

    /// <summary>As one writes it by hand: <c>n = m + 1</c>, <c>0 &lt; n</c>. Only a lone numeral may be negative.</summary>
    private static Constraint Balanced(Comparison comparison, Func<TermId, Term> termOf)
    {
        // The term is `high - low`. An inequality that is one short of having no constant is strict.
        var isStrict = comparison.Sign == Sign.NonNegative && comparison.Linear.Constant == -1;
        var linear = isStrict ? comparison.Linear + 1 : comparison.Linear;
        var high = Linear.Of(linear.Parts.Where(part => part.Factor > 0), BigInteger.Zero);
        var isConstantHigh = high.IsConstant || (linear.Constant > 0 && high.Parts.Length < linear.Parts.Length);
        high += isConstantHigh ? linear.Constant : 0;
        var low = high - linear;
        if (comparison.Sign == Sign.NonNegative)
        {
            return isStrict ? new Less(Sum(low, termOf), Sum(high, termOf)) : new AtMost(Sum(low, termOf), Sum(high, termOf));
        }

        int Length(Linear side) =>
            side.IsConstant ? int.MaxValue : IsVariable(side) ? 0 : side.Parts.Length + (side.Constant.IsZero ? 0 : 1);
        var (left, right) = Length(low) < Length(high)
            ? (Sum(low, termOf), Sum(high, termOf))
            : (Sum(high, termOf), Sum(low, termOf));
        return comparison.Sign == Sign.Zero ? new Equal(left, right) : new Distinct(left, right);
    }

    /// <summary>The constraint that a condition was made from, on the arguments of a call.</summary>
    private Constraint AsWritten(Atom call, Func<TermId, Term> termOf)
    {
        var condition = signature[call.Symbol].Condition!;
        var arguments = condition.Parameters.Zip(call.Args.Convert(termOf)).ToDictionary();
        return Traversal.Replace(condition.Written, name => arguments[name]);
    }

    private string NameOf(Symbol symbol) =>
        written.HasIndex(symbol.Index)
            ? written[symbol.Index].Name
            : (predicateNames ??= signature.Predicates[written.Length..].Convert(made => made.Name).Convert(Names.Supply(isDefined)))
                [symbol.Index - written.Length];

    private Option<string> Tag(Atom cell) =>
        tags.ElementAtOrDefault(cell.Symbol.Index) is { } tag ? Option<string>.Some(tag) : default;

    private SymbolicHeap Heap(Formula formula, Term[] names, Func<TermId, string> stemOf)
    {
        List<TermId> bound = formula.HasBound ? [.. formula.Occurrences().Where(term => term.IsBound).Distinct()] : [];
        var taken = bound.Count == 0 ? [] : names.Select(name => name.Name).ToHashSet();
        var supply = Names.Supply(taken.Contains);
        var chosen = bound.ToDictionary(term => term, term => supply(stemOf(term)));
        return Heap(formula, term => term.IsBound ? chosen[term] : names[term.Code], bound);
    }
}
