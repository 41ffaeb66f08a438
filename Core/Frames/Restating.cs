using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Frames;

/// <summary>
/// Guesses calls of the user's predicates that say what a wand says. The model checker reads their locations off a model of the
/// wand, and their integers come from counting cells. The caller has the prover judge each guess.
/// </summary>
internal sealed class Restating(Framing framing)
{
    private const int MostUnfoldings = 60;
    private const int MostGuessesForAPredicate = 12;

    private readonly CellCounts counts = new(framing);

    /// <summary>Disjunctions that may be equivalent to the formula, and that have no wand in the place of this one.</summary>
    public IEnumerable<Formula[]> Of(Formula formula, int at)
    {
        var wand = formula.Atoms[at].WithMarks([]);
        if (Sample(wand) is not { } memory)
        {
            return [];
        }

        var checker = framing.SettingFor(new([wand], [])).Checker(memory);
        return
            from symbol in framing.Signature.Symbols.OrderBy(symbol => symbol != wand.Symbol)
            from guess in Guesses(wand, symbol, memory, checker).Take(MostGuessesForAPredicate)
            let hasEmptyClause = framing.Signature[symbol].Clauses.Any(clause => clause.Cell is null)
            let bodies = (Formula[])(!hasEmptyClause && Unpacking.Collapsed(wand) is { } empty ? [empty, guess] : [guess])
            select (Formula[])[.. bodies.SelectMany(body => Unpacking.Replaced(formula, at, body))];
    }

    /// <summary>
    /// A model of the wand that passes two cells on the way to its holes, or else as many as it can. Its integers mean nothing.
    /// </summary>
    private Memory? Sample(Atom wand)
    {
        var (pending, best) = (new Queue<Formula>([new([wand], [])]), (Formula?)null);
        static int Cells(Formula? formula) => formula?.Atoms.Count(atom => atom.IsCell) ?? 0;
        for (var count = 0; count < MostUnfoldings && Cells(best) < 2 && pending.TryDequeue(out var next); count++)
        {
            if (Array.FindIndex(next.Atoms, atom => atom.Holes.Length > 0) is >= 0 and var open)
            {
                framing.Unfolded(next, open).ToList().ForEach(pending.Enqueue);
            }
            else if (Cells(next) > Cells(best) && framing.IsPossible(next))
            {
                best = next;
            }
        }

        return best is not null && framing.SettingFor(best).Fit(best, framing.Variables.Highest) is BasePairSat.Sat sat
            ? ModelBuilder.Build(framing.Signature, sat, framing.Meter)?.Memory
            : null;
    }

    private IEnumerable<Formula> Guesses(Atom wand, Symbol symbol, Memory memory, ModelChecker checker)
    {
        var unknown = new Atom(symbol, TermId.Existentials(0, framing.Signature[symbol].Arity));
        Literal[] sameRoot = framing.Roots.Of(unknown) is { } own && framing.Roots.Of(wand) is { } root
            ? [Literal.Equal(own, root)]
            : [];
        if (checker.Satisfy(new([unknown], sameRoot), memory.Store) is not { } satisfaction)
        {
            return [];
        }

        var call = new Atom(symbol, unknown.Args.Convert(_ => framing.Variables.NewLocal()));
        var integers = framing.IntegersIn(new([wand, call], []));
        var (counted, numbers) = (counts.Equations([wand], [call]), wand.Terms.Where(integers.Contains).Distinct().ToArray());
        IEnumerable<Formula> Values(TermId variable, Address value)
        {
            Formula Is(Linear linear) => new([], [], [Comparison.Equal(Linear.Of(variable), linear)]);
            return !integers.Contains(variable)
                ? wand.Terms.Append(TermId.Nil).Except(integers).Where(term => value.IsSpare || memory[term] == value)
                    .Select(term => new Formula([], [Literal.Equal(variable, term)]))
                : counted.Any(equation => equation.Linear.Terms.Contains(variable)) ? [new([], [], counted)]
                : numbers.Select(Linear.Of)
                    .Concat(wand.Holes.SelectMany(hole => wand.Args.Zip(hole.Args)).Where(pair => integers.Contains(pair.Item1))
                        .Select(pair => Linear.Of(pair.Item1) - Linear.Of(pair.Item2)))
                    .Select(Is);
        }

        return Arrays.Range(0, call.Args.Length).Aggregate((IEnumerable<Formula>)[new([call], [])], (guesses, i) =>
            guesses.SelectMany(_ => Values(call.Args[i], satisfaction.ValueOf(unknown.Args[i])),
                (guess, value) => guess.Star(value)));
    }
}
