using System.Numerics;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>What the <see cref="Recognizer"/> found. A verdict may rest on <see cref="Fails"/> alone.</summary>
internal enum Recognition
{
    /// <summary>An unfolding covers the heap, and the advisor did not refute its arithmetic.</summary>
    Holds,
    Fails,
    GaveUp,
}

/// <summary>Decides whether formulas hold on models with integers, by trying every unfolding from the top down.</summary>
/// <remarks>
/// A state is an agenda, the cells that are taken, and the facts. It is solvable if some integers satisfy the facts, and the
/// agenda on the other cells. A state is solvable only if one of the options for any one entry gives a solvable state, so the
/// order of the entries is free. A state is dropped only when a fact is false, when a checked refutation excludes its facts, or
/// when its cells are too few or too many. So if every state is dropped, the formula fails.
/// </remarks>
internal sealed class Recognizer(Signature signature, IModelAdvisor advisor, Meter meter)
{
    /// <summary>Recursion that takes no cell is given up at this depth.</summary>
    private const int MostIdle = 1 << 12;

    private static readonly Comparison Same = Comparison.Equal(Linear.Of(TermId.Free(1)), Linear.Of(TermId.Free(2)));

    private readonly Production[][] productions = signature.Predicates.Convert(Production.Of);
    private readonly bool[] mayBeEmpty = MayBeEmpty(signature, meter);

    /// <summary>
    /// The disjunct is one of a goal, and the model has passed the gate. The facts of the last state come with the answer. Their
    /// first slots hold the store, and then each cell's address and fields.
    /// </summary>
    public (Recognition Answer, Propagator Known) Decide(Formula disjunct, IntegerMemory memory)
    {
        var run = new Run(this, signature, memory, advisor, meter);
        var isPlain =
            Clause.IsPlain(disjunct.WithPure([])) && !disjunct.Pure.Any(literal => literal.A.IsFresh || literal.B.IsFresh);
        return (isPlain ? run.Decide(disjunct) : Recognition.GaveUp, run.Known);
    }

    /// <summary>For each predicate, whether it has an unfolding with no cell, whatever the pure parts say.</summary>
    private static bool[] MayBeEmpty(Signature signature, Meter meter)
    {
        var found = new bool[signature.Predicates.Length];
        bool IsEmpty(Clause clause) => clause.Body.Atoms.All(atom => atom.IsCall && found[atom.Symbol.Index]);
        for (var grew = true; grew;)
        {
            grew = false;
            foreach (var symbol in signature.Symbols)
            {
                meter.Scan(4 * signature[symbol].Clauses.Length);
                grew |= !found[symbol.Index] && (found[symbol.Index] = signature[symbol].Clauses.Any(IsEmpty));
            }
        }

        return found;
    }

    /// <summary>A state, and the options for the first entry of its agenda.</summary>
    private sealed record Choice(Agenda Agenda, Propagator.Mark Mark, int Taken, Production[] Productions, IReadOnlyList<int> Cells)
    {
        public int Tried { get; set; }

        public int Count => Productions.Length + Cells.Count;
    }

    private sealed class Run(Recognizer owner, Signature signature, IntegerMemory memory, IModelAdvisor advisor, Meter meter)
    {
        private readonly bool[] isTaken = new bool[memory.Cells.Length];
        private readonly Stack<int> taken = [];
        private readonly Stack<Choice> path = [];
        private readonly int[] firstSlots = FirstSlots(memory, meter);
        private readonly int[] allCells = Arrays.Range(0, memory.Cells.Length);
        private ILookup<(int Position, BigInteger Value), int>? byField;

        public Propagator Known { get; } = new(memory.Store.Concat(memory.Cells.SelectMany(cell => cell.Values)), meter);

        public Recognition Decide(Formula disjunct)
        {
            var top = new Activation(Arrays.Range(1, memory.Store.Length - 1), Known.Add(disjunct.BoundCount));
            var agenda = disjunct.Pure.Where(literal => !literal.IsBinary)
                .Aggregate(null as Agenda, (rest, literal) => new(Placement(literal, top), rest));
            Func<int, BigInteger?> valueOf = slot => Known[slot];
            var asksEarly = false;
            for (var isLive = Enter(Production.Of(disjunct), top, 0, ref agenda); isLive; isLive = Advance(out agenda))
            {
                if (agenda is null)
                {
                    if ((disjunct.HasTrue || taken.Count == isTaken.Length) && !(asksEarly = IsRefuted()))
                    {
                        return Recognition.Holds;
                    }

                    continue;
                }

                agenda = agenda.Raise(advisor.Choose(agenda, valueOf), meter);
                if (agenda.First.Idle > MostIdle)
                {
                    return Recognition.GaveUp;
                }

                // Once arithmetic has ruled out a whole unfolding, it is asked before each call of the disjunct itself.
                if (!(asksEarly && agenda.First.At == top && agenda.First.Atom is { IsCall: true } && IsRefuted()))
                {
                    path.Push(Options(agenda));
                }
            }

            return Recognition.Fails;
        }

        private static int[] FirstSlots(IntegerMemory memory, Meter meter)
        {
            var next = memory.Store.Length;
            var slots = memory.Cells.Convert(cell => (next += cell.Values.Length) - cell.Values.Length);
            meter.Tick(1 + (next / 8));
            return slots;
        }

        /// <summary>x↓ says that x is one of the addresses, and x↑ that it is none.</summary>
        private Agenda.Entry Placement(Literal literal, Activation at)
        {
            meter.Tick(firstSlots.Length);
            var equalities = TermId.Range(2, firstSlots.Length)
                .Convert(address => Comparison.Equal(Linear.Of(TermId.Free(1)), Linear.Of(address)));
            var cases = literal.IsDown
                ? equalities.Convert(one => Production.Pure(one))
                : [Production.Pure(equalities.Convert(one => one.Negation))];
            return new(null, cases, new([at[literal.A], .. firstSlots], 0));
        }

        private bool IsRefuted() =>
            Known.Conditions.Count > 0
                ? AreConditionsRefuted()
                : Known.Residue() is { Count: > 0 } residue
                    && advisor.Refute(residue.ToArray(), meter) is { } refutation
                    && refutation.Refutes(residue, meter);

        /// <summary>The advisor gets lists of its own.</summary>
        private bool AreConditionsRefuted()
        {
            Conjunction Open() => new([.. Known.Residue()], Known.OpenConditions());
            return advisor.Refute(Open(), meter) is { } refutation && refutation.Refutes(new(Open(), meter), meter);
        }

        private Choice Options(Agenda agenda) =>
            agenda.First.Atom switch
            {
                null => new(agenda, Known.Now, taken.Count, agenda.First.Cases, []),
                { IsCall: true } call => new(agenda, Known.Now, taken.Count, owner.productions[call.Symbol.Index], []),
                var cell => new(agenda, Known.Now, taken.Count, [], Candidates(cell, agenda.First.At)),
            };

        /// <summary>The cells that agree with the atom on its address, or else on one field, if any of them is known.</summary>
        private int[] Candidates(Atom cell, Activation at)
        {
            if (Known[at[cell.Args[0]]] is { } address)
            {
                return memory.PositionOf(address) is { } position ? [position] : [];
            }

            byField ??= allCells
                .SelectMany(index => memory.Cells[index].Values.Select((value, position) => (Key: (position, value), index)))
                .ToLookup(field => field.Key, field => field.index);
            IEnumerable<int> fewest = allCells;
            for (var position = 1; position < cell.Args.Length; position++)
            {
                if (Known[at[cell.Args[position]]] is { } value
                    && byField[(position, value)] is var some
                    && some.Count() < fewest.Count())
                {
                    fewest = some;
                }
            }

            meter.Scan(fewest.Count());
            return fewest as int[] ?? [.. fewest];
        }

        /// <summary>Moves to the next state that is not dropped at once, if there is one.</summary>
        private bool Advance(out Agenda? agenda)
        {
            while (path.TryPeek(out var choice))
            {
                meter.Tick();
                Known.Undo(choice.Mark);
                while (taken.Count > choice.Taken)
                {
                    isTaken[taken.Pop()] = false;
                }

                var option = choice.Tried++;
                agenda = choice.Agenda.Rest;
                if (choice.Tried >= choice.Count)
                {
                    path.Pop();
                }

                if (option < choice.Count && Try(choice, option, ref agenda))
                {
                    return true;
                }
            }

            agenda = null;
            return false;
        }

        private bool Try(Choice choice, int option, ref Agenda? agenda)
        {
            var (atom, _, at, _, idle) = choice.Agenda.First;
            if (atom is { IsCell: true })
            {
                return Take(choice.Cells[option], atom, at);
            }

            var production = choice.Productions[option];
            if (atom is not null)
            {
                return Enter(production, new(atom.Args.Convert(term => at[term]), Known.Add(production.Locals)), idle, ref agenda);
            }

            // A case that is true already leaves all solutions, so the later ones add none.
            var isLive = Enter(production, at, idle, ref agenda);
            choice.Tried = isLive && Known.Now.Changes == choice.Mark.Changes ? choice.Count : choice.Tried;
            return isLive;
        }

        private bool Take(int cell, Atom atom, Activation at)
        {
            var fits =
                !isTaken[cell] && memory.Cells[cell].Tag == atom.Symbol && memory.Cells[cell].Values.Length == atom.Args.Length;
            for (var i = 0; fits && i < atom.Args.Length; i++)
            {
                fits = Known.Require(Same, new([at[atom.Args[i]], firstSlots[cell] + i], 0));
            }

            if (fits)
            {
                isTaken[cell] = true;
                taken.Push(cell);
            }

            return fits;
        }

        private bool Enter(Production production, Activation at, int idle, ref Agenda? agenda)
        {
            foreach (var fact in production.Facts)
            {
                if (!Known.Require(fact, at))
                {
                    return false;
                }
            }

            meter.Scan(8 * production.Atoms.Length);
            agenda = production.Cases.Length == 0 ? agenda : new(new(null, production.Cases, at), agenda);
            idle = production.Atoms is [{ IsCell: true }, ..] ? 0 : idle + 1;
            for (var i = production.Atoms.Length - 1; i >= 0; i--)
            {
                var atom = production.Atoms[i];
                if (!signature.IsCondition(atom))
                {
                    agenda = new(new(atom, [], at, atom.IsCell || !owner.mayBeEmpty[atom.Symbol.Index], idle), agenda);
                }
                else if (!Known.Require(signature[atom.Symbol].Condition!, atom.Args.Convert(term => at[term])))
                {
                    return false;
                }
            }

            return taken.Count + (agenda?.Owed ?? 0) <= isTaken.Length;
        }
    }
}
