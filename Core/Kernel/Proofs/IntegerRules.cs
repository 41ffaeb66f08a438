using System.Collections.Immutable;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The kernel's rules on integers. They need no sorts: every value is read as an integer, and nil as 0. Each model with
/// locations and integers is such a model too, so what is valid here is valid there. Only <see cref="Calculate"/> does any
/// arithmetic. Every other rule asks for a comparison to be there as it is.
/// </summary>
internal static class IntegerRules
{
    /// <summary>(Case L) on a comparison.</summary>
    public static Demand Compare(Sequent goal, Comparison comparison) =>
        Demand.Of(goal.WithLeft(goal.Left.And(comparison)), goal.WithLeft(goal.Left.And(comparison.Negation)));

    /// <summary>What a refutation may cite at first: the antecedent's comparisons, and then its = and ≠.</summary>
    public static List<Comparison> Hypotheses(Formula antecedent) =>
        [.. antecedent.Comparisons, .. antecedent.Pure.Where(literal => literal.IsBinary).Select(Comparison.From)];

    /// <summary>What a new variable is known to satisfy: it is the dividend over the divisor, rounded down.</summary>
    public static Comparison[] Defining(Calculation.Let let) =>
        let.Dividend - (let.Divisor * Linear.Of(let.Variable)) is var remainder && let.Divisor.IsOne
            ? [Comparison.Of(remainder, Sign.Zero)]
            : [Comparison.Of(remainder, Sign.NonNegative), Comparison.Less(remainder, Linear.Of(let.Divisor))];

    /// <summary>
    /// Adds to the antecedent what holds in each of its models, once a new variable has the value that defines it. Whatever is
    /// added may be cited by the later steps, and a step cites its own negation last. Deriving false leaves no premise.
    /// </summary>
    public static Demand Calculate(Sequent goal, Calculation[] steps, Meter meter)
    {
        var (known, highest) = (Hypotheses(goal.Left), goal.Highest);
        var (comparisons, literals) = (new List<Comparison>(), new List<Literal>());
        foreach (var step in steps)
        {
            meter.Tick();
            switch (step)
            {
                case Calculation.Let let when let.Variable.Code > Math.Max(highest, let.Dividend.Highest):
                    highest = let.Variable.Code;
                    known.AddRange(Defining(let));
                    comparisons.AddRange(Defining(let));
                    break;
                case Calculation.Derive(var comparison, var refutation) when refutation.Proves(known, comparison, meter):
                    highest = Math.Max(highest, comparison.Linear.Highest);
                    known.Add(comparison);
                    comparisons.Add(comparison);
                    break;
                case Calculation.Relate(var literal, var refutation) when refutation.Proves(known, Comparison.From(literal), meter):
                    highest = Math.Max(highest, literal.A.Code);
                    known.Add(Comparison.From(literal));
                    literals.Add(literal);
                    break;
                default:
                    return step is Calculation.Let ? "a new variable is not fresh" : "a refutation does not show its comparison";
            }
        }

        return comparisons.Exists(comparison => comparison.IsFalse)
            ? Demand.Nothing
            : Demand.Of(goal.WithLeft(goal.Left.And([.. literals]).And([.. comparisons])));
    }

    /// <summary>
    /// Each of these calls satisfies one of its invariant's cases, so there is a premise for each way to choose them.
    /// </summary>
    public static Demand Assume(Sequent goal, Invariant invariant, Inference.Assume assume, Meter meter) =>
        assume.FirstFresh <= goal.Highest
            ? "a new variable is not fresh"
            : Demand.Of([.. WithCases(goal.Left, assume.Atoms.Convert(at => goal.Left.Atoms[at]), invariant, assume.FirstFresh,
                meter).Select(goal.WithLeft)]);

    /// <summary>
    /// The goals that make an invariant hold of every unfolding, by induction on its height: the pure part of each clause, with
    /// any case for each of its calls, gives a case of the head. They speak of the empty heap, so 0-validity is enough.
    /// </summary>
    public static Sequent[] Closure(Signature signature, Invariant invariant, Meter meter) =>
        invariant.Entries.Gather(entry =>
        {
            var predicate = signature[entry.Symbol];
            var parameters = TermId.Range(1, predicate.Arity);
            Formula[] Antecedents(Clause clause)
            {
                meter.Tick(1 + ((clause.Body.Size + clause.Locals) / 16));
                var body = clause.Instance(parameters, TermId.Range(predicate.Arity + 1, clause.Locals));
                var pure = WithoutHeap(signature, body);
                return [.. WithCases(pure, body.Atoms, invariant, predicate.Arity + clause.Locals + 1, meter)];
            }

            meter.Scan(parameters.Length + entry.Cases.Length);
            return Sequent.Each(predicate.Clauses.Gather(Antecedents), entry.Cases.Convert(option => option.Body));
        });

    /// <summary>
    /// The pure part of a clause, with its conditions. A bag may hold addresses, so with bags it says that no cell is at nil.
    /// </summary>
    public static Formula WithoutHeap(Signature signature, Formula body) =>
        body.WithAtoms(body.Atoms.Keep(signature.IsCondition))
            .And(body.Atoms.Keep(atom => atom.IsCell && signature.HasBags)
                .Convert(cell => Literal.Distinct(cell.Args[0], TermId.Nil)));

    /// <summary>An atom that has no entry adds nothing.</summary>
    private static List<Formula> WithCases(Formula start, Atom[] atoms, Invariant invariant, int firstFresh, Meter meter)
    {
        List<ImmutableStack<Formula>> results = [[start]];
        foreach (var atom in atoms)
        {
            meter.Scan(1 + invariant.Entries.Length);
            var cases = Array.Find(invariant.Entries, entry => entry.Symbol == atom.Symbol)?.Cases ?? [new(new([], []))];
            var instances = cases.Convert(option =>
            {
                meter.Scan(4 * (1 + option.Body.Size + option.Locals));
                return option.Instance(atom.Args, TermId.Range(firstFresh, option.Locals));
            });
            firstFresh += cases.Select(option => option.Locals).DefaultIfEmpty().Max();
            results = [.. results.SelectMany(_ => instances, (done, instance) =>
            {
                meter.Tick(1 + (instance.Size / 16));
                return done.Push(instance);
            })];
        }

        return results.ConvertAll(result =>
        {
            Formula[] parts = [.. result.Reverse()];
            meter.Scan(parts.Sum(part => 1 + part.Size));
            return Formula.Star(parts);
        });
    }
}
