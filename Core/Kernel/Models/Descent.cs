using System.Collections.Immutable;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>
/// Lists the ways in which atoms hold on disjoint parts of one heap, by unfolding them from the top down. An atom with one
/// option goes first, so where the heap leaves little choice this takes linear time. Elsewhere it runs out of steps.
/// </summary>
/// <remarks>
/// A state is the open duties, the cells that are taken, and the unknowns. It has a solution only if one of the options of any
/// one duty leads to a state that has it, so the order of the duties is free. Every open duty is on one of the three stacks.
/// </remarks>
internal sealed class Descent
{
    private static readonly Answer Empty = new([], [], default, null);

    private readonly Unfolder unfolder;
    private readonly Tabling tabling;
    private readonly Atom<Address>[] cells;
    private readonly Meter meter;
    private readonly Unknowns<Duty> unknowns;
    private readonly bool[] isTaken;
    private readonly Stack<int> taken = [];
    private readonly Stack<Duty> met = [];

    // Duties to look at, those that have several options, and those that also need a cell that may be one of many.
    private ImmutableStack<Duty> ready = [], ambiguous = [], blind = [];

    // The number of duties, open or met.
    private int duties;

    // The step at which it gives up. What the tables take does not count.
    private long limit;

    public Descent(Unfolder unfolder, Tabling tabling, Atom<Address>[] cells, Meter meter, long steps)
    {
        (this.unfolder, this.tabling, this.cells, this.meter, limit) = (unfolder, tabling, cells, meter, meter.Steps + steps);
        (unknowns, isTaken) = (new(duty => ready = ready.Push(duty), duty => duty.IsMet, meter), new bool[cells.Length]);
    }

    /// <summary>Whether the tables answer every call that has no unknown, so that one which fails is not unfolded again.</summary>
    public bool AsksTables { get; init; }

    /// <summary>Whether the steps ran out, so that some ways may not have been listed.</summary>
    public bool GaveUp { get; private set; }

    private State Now => new(unknowns.Now, taken.Count, met.Count, duties, ready, ambiguous, blind);

    /// <summary>
    /// For each way, the values of the first unknowns and an answer for each atom. An unknown that stays open gets a new
    /// address. Only = and ≠ are read. Without <c>true</c> the parts make up the heap.
    /// </summary>
    public IEnumerable<(Value[] Values, Answer[] Answers)> Ways(
        Atom<Value>[] atoms,
        Literal<Value>[] pure,
        int count,
        Func<Address> newAddress
    )
    {
        var (first, written, path) = (unknowns.Add(count), atoms.Convert(Add), new Stack<Choice>());
        var hasTrue = atoms.Any(atom => atom.IsTrue);
        for (var isLive = pure.All(literal =>
            !literal.IsBinary || unknowns.Assume(literal)); isLive; isLive = Advance(
            path))
        {
            if (meter.Steps > limit)
            {
                GaveUp = true;
                yield break;
            }

            if (Choose() is { } choice)
            {
                path.Push(choice);
            }
            else if ((hasTrue || taken.Count == cells.Length) && unknowns.AreApart())
            {
                var spare = new Dictionary<Value, Value>();
                Value Ground(Value value) =>
                    !(value = unknowns[value]).IsUnknown ? value
                    : spare.TryGetValue(value, out var known) ? known
                    : spare[value] = Value.Of(newAddress());
                Explain(Ground);
                yield return (first.Convert(Ground), written.Convert(duty => duty.Answer));
            }
        }
    }

    private Duty Add(Atom<Value> atom)
    {
        var duty = new Duty(atom.WithMarks([]));
        (ready, duties) = atom.IsTrue ? (ready, duties) : (ready.Push(duty), duties + 1);
        return duty;
    }

    /// <summary>The duty to meet next, with its options, or nothing if all are met.</summary>
    private Choice? Choose()
    {
        // The stacks may still hold many that are met, and would be read again after each step back.
        if (met.Count == duties)
        {
            return null;
        }

        while (PopOpen(ref ready) is { } duty)
        {
            var (options, isBlind) = IsLoose(duty.Atom) ? (null, true) : Options(duty);
            if (options is { Count: < 2 })
            {
                return new(duty, options, Now);
            }

            (ambiguous, blind) = isBlind ? (ambiguous, blind.Push(duty)) : (ambiguous.Push(duty), blind);
            Array.ForEach(duty.Atom.Terms, value => unknowns.Watch(value, duty));
        }

        return (PopOpen(ref ambiguous) ?? PopOpen(ref blind)) is { } next ? new(next, Options(next).Options, Now) : null;
    }

    private Duty? PopOpen(ref ImmutableStack<Duty> stack)
    {
        while (!stack.IsEmpty)
        {
            meter.Scan(4);
            stack = stack.Pop(out var duty);
            if (!duty.IsMet)
            {
                return duty;
            }
        }

        return null;
    }

    private int[] Candidates(Atom<Value> cell) => tabling.Candidates(cell.Args.Convert(value => unknowns[value]));

    private bool IsLoose(Atom<Value> atom) => atom.IsCell && unknowns[atom.Args[0]].IsUnknown && Candidates(atom).Length > 1;

    /// <summary>Every option that may meet the duty, and whether one needs a cell that may be one of many.</summary>
    private (List<Option> Options, bool IsBlind) Options(Duty duty)
    {
        if (duty.Atom.IsCell)
        {
            var candidates = Candidates(duty.Atom);
            meter.Scan(candidates.Length);
            return ([.. candidates.Where(cell => !isTaken[cell]).Select(cell => new Option(cell))], candidates.Length > 1);
        }

        if ((AsksTables || unfolder.IsAmbiguous(duty.Atom)) && duty.Atom.Map(value => unknowns[value]) is { HasBound: false } ground)
        {
            var start = meter.Steps;
            var answers = tabling.Answers(ground).ConvertAll(answer => new Option(Answer: answer));
            limit += meter.Steps - start;
            return (answers, false);
        }

        var (isBlind, before) = (false, Now);
        List<Option> options = [.. Arrays.Range(0, unfolder.ClausesOf(duty.Atom).Length).Convert(clause => new Option(clause))];
        options.RemoveAll(option =>
        {
            var fits = Meet(duty, option);
            isBlind |= fits && duty.Parts.Any(part => IsLoose(part.Atom));
            Undo(before);
            return !fits;
        });
        return (options, isBlind);
    }

    /// <summary>Moves to the next state that does not fail at once, if there is one.</summary>
    private bool Advance(Stack<Choice> path)
    {
        while (path.TryPop(out var choice))
        {
            Undo(choice.Before);
            if (choice.Next + 1 < choice.Options.Count)
            {
                path.Push(choice with { Next = choice.Next + 1 });
            }

            if (choice.Next < choice.Options.Count && Meet(choice.Duty, choice.Options[choice.Next]))
            {
                return true;
            }
        }

        return false;
    }

    private bool Meet(Duty duty, Option option)
    {
        meter.Tick();
        met.Push(duty);
        (duty.IsMet, duty.Option, duty.Parts) = (true, option, []);
        var (index, answer) = option;
        return answer is not null ? TakeAll(answer.Cells)
            : duty.Atom.IsCall ? Unfold(duty, unfolder.ClausesOf(duty.Atom)[index])
            : cells[index].IsLike(duty.Atom) && Take(index) && Equate(duty.Atom.Args, cells[index].Args.Convert(Value.Of));
    }

    private bool Unfold(Duty duty, Clause clause)
    {
        meter.Scan(4 * clause.Body.Size);
        var binding = Clause.Binding(duty.Atom.Terms.Convert(value => unknowns[value]), duty.Locals = unknowns.Add(clause.Locals));
        if (!Literal.Map(clause.Body.Pure, binding).All(unknowns.Assume))
        {
            return false;
        }

        // A cell that leaves no choice is what tells most clauses apart.
        duty.Parts = clause.Body.Atoms.Convert(part => Add(part.Into(binding)));
        return duty.Parts.All(part =>
            !part.Atom.IsCell || IsLoose(part.Atom) || (Candidates(part.Atom) is [var only] && Meet(part, new(only)))
        );
    }

    private bool Equate(Value[] these, Value[] those)
    {
        var fits = true;
        for (var i = 0; fits && i < these.Length; i++)
        {
            fits = unknowns.Assume(Literal<Value>.Equal(these[i], those[i]));
        }

        return fits;
    }

    private bool TakeAll(Footprint footprint)
    {
        meter.Scan((cells.Length / 64) + footprint.Count);
        return footprint.Positions().All(Take);
    }

    private bool Take(int cell)
    {
        if (isTaken[cell])
        {
            return false;
        }

        taken.Push(cell);
        return isTaken[cell] = true;
    }

    private void Undo(State state)
    {
        unknowns.Undo(state.Unknowns);
        (duties, ready, ambiguous, blind) = (state.Duties, state.Ready, state.Ambiguous, state.Blind);
        while (taken.Count > state.Taken)
        {
            isTaken[taken.Pop()] = false;
        }

        while (met.Count > state.Met)
        {
            met.Pop().IsMet = false;
        }
    }

    /// <summary>Gives each duty its answer. The parts of a clause were met after their call, so they come first here.</summary>
    private void Explain(Func<Value, Value> ground)
    {
        foreach (var duty in met)
        {
            meter.Tick();
            var (parts, index) = (duty.Parts.Convert(part => part.Answer), duty.Option.Index);
            duty.Answer = duty.Option.Answer ?? (duty.Atom.IsCell ? new([], [], Footprint.Of(index), null) : new(
                [],
                [],
                parts.Aggregate(default(Footprint), (union, part) => union.Union(part.Cells)),
                unfolder.Explain(duty.Atom, index, duty.Locals.Convert(ground), parts)));
        }
    }

    /// <summary>An atom that has to hold. While it is met, the other members say how.</summary>
    private sealed class Duty(Atom<Value> atom)
    {
        public Atom<Value> Atom => atom;

        public bool IsMet { get; set; }

        public Option Option { get; set; }

        public Value[] Locals { get; set; } = [];

        public Duty[] Parts { get; set; } = [];

        public Answer Answer { get; set; } = Empty;
    }

    /// <summary>An answer from the tables, or else the position of a cell or a clause.</summary>
    private readonly record struct Option(int Index = 0, Answer? Answer = null);

    private readonly record struct State(
        Unknowns<Duty>.Mark Unknowns,
        int Taken,
        int Met,
        int Duties,
        ImmutableStack<Duty> Ready,
        ImmutableStack<Duty> Ambiguous,
        ImmutableStack<Duty> Blind
    );

    private sealed record Choice(Duty Duty, List<Option> Options, State Before, int Next = 0);
}
