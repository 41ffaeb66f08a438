using Cslid.Core.Arithmetic;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Analysis;

/// <summary>A model of a formula, and the atom that each of its cells came from.</summary>
internal sealed record Sample(Memory Memory, int[] Owners)
{
    /// <summary>The unfolding that shows it is one, if that was asked for.</summary>
    public Derivation? Derivation { get; init; }
}

/// <summary>Replays the unfoldings behind a choice of base pairs, with as few equal values as they allow.</summary>
internal sealed class ModelBuilder(Signature signature, Meter meter)
{
    // The cells of an unfolding up to this size are kept with its origin.
    private const int MostSketched = 32;

    private readonly List<Atom<Address>> cells = [];
    private List<Derivation.Step>? steps;
    private Dictionary<Atom<Address>, int>? emptySteps;
    private Dictionary<(Symbol Symbol, int Clause), Skeleton>? skeletons;
    private int lastValue;

    /// <summary>Nothing, if a ↓ of the formula names none of the cells that the pairs name, and no <c>true</c> can take it.</summary>
    public static Sample? Build(Signature signature, Fitting.Some fitting, Meter meter, bool derives = false)
    {
        var skeleton = fitting.Skeleton;
        bool IsMet(Literal literal) => !literal.IsDown || skeleton.Aliasing.IsCell(literal.A) || Taker(skeleton, literal.A) >= 0;
        return skeleton.Formula.Pure.All(IsMet) && skeleton.Formula.Atoms.All(atom => atom.Marks.Length == 0 || atom.Marks.All(IsMet))
            ? new ModelBuilder(signature, meter).Build(fitting, derives)
            : null;
    }

    /// <summary>The position of a <c>true</c> that may allocate the term, or -1.</summary>
    private static int Taker(Skeleton skeleton, TermId term)
    {
        var (atoms, place) = (skeleton.Formula.Atoms, skeleton.Aliasing.PlaceOf(term));
        return Array.FindIndex(
            Arrays.Range(0, atoms.Length), i => atoms[i].IsTrue && !place.Excludes(Place.In(i)) && !skeleton.Excludes(i, term));
    }

    private Sample Build(Fitting.Some fitting, bool derives)
    {
        var (store, atoms) = (Values(fitting.Skeleton, [], NewAddress), fitting.Skeleton.Formula.Atoms);
        var (ends, roots, call) = (new int[atoms.Length], new int[fitting.Chosen.Length], 0);
        Func<TermId, Address> valueOf = term => store[term.Code];
        for (var owner = 0; owner < atoms.Length; owner++)
        {
            if (atoms[owner].IsCell)
            {
                cells.Add(atoms[owner].Head.Into(valueOf));
            }
            else if (atoms[owner].IsTrue)
            {
                AddStrays(fitting.Skeleton, owner, valueOf);
            }
            else if (derives || fitting.Chosen[call].Size > MostSketched)
            {
                roots[call] = Unfold(atoms[owner].Head.Into(valueOf), fitting.Chosen[call++]);
            }
            else
            {
                Copy(atoms[owner].Symbol, atoms[owner].Args.Convert(valueOf), fitting.Chosen[call++]);
            }

            ends[owner] = cells.Count;
        }

        var owners = new int[cells.Count];
        for (var owner = 1; owner < ends.Length; owner++)
        {
            owners.AsSpan(ends[owner - 1]..ends[owner]).Fill(owner);
        }

        return new(new(store, [.. cells]), owners) { Derivation = derives ? new([.. steps ?? []], roots) : null };
    }

    private void AddStrays(Skeleton skeleton, int owner, Func<TermId, Address> valueOf)
    {
        var taken = Strays.Wanted(skeleton.Formula).Where(term => Taker(skeleton, term) == owner);
        cells.AddRange(taken.Select(valueOf).Distinct().Append(NewAddress()).Select(Strays.At));
    }

    /// <summary>Adds the cells of a call from the sketch of its origin.</summary>
    private void Copy(Symbol symbol, Address[] args, Origin origin)
    {
        meter.Tick(2 * origin.Size);
        var (sketch, offset) = (origin.Sketch ??= SketchOf(symbol, args.Length, origin), lastValue - args.Length);
        Func<Address, Address> place = at => at.IsNil ? at : at.Code <= args.Length ? args[at.Code - 1] : new(at.Code + offset);
        foreach (var cell in sketch.Cells)
        {
            cells.Add(cell.Map(place));
        }

        lastValue += sketch.NewAddresses;
    }

    private Sketch SketchOf(Symbol symbol, int arity, Origin origin)
    {
        var builder = new ModelBuilder(signature, meter.Shared()) { lastValue = arity };
        builder.Unfold(new(symbol, Arrays.Range(1, arity).Convert(number => new Address(number))), origin);
        return new([.. builder.cells], builder.lastValue - arity);
    }

    /// <summary>Adds the steps of one call, children first, and gives the index of its own.</summary>
    private int Unfold(Atom<Address> call, Origin origin)
    {
        (steps, emptySteps) = (steps ?? [], emptySteps ?? []);
        var path = new Stack<Pending>([Open(call, origin)]);
        while (true)
        {
            var top = path.Peek();
            if (top.Children.Count < top.Calls.Length)
            {
                var (child, childOrigin) = (top.Calls[top.Children.Count], top.Origin.Children[top.Children.Count]);
                if (!childOrigin.Pair.HasCells && emptySteps.TryGetValue(child, out var shared))
                {
                    top.Children.Add(shared);
                }
                else
                {
                    path.Push(Open(child, childOrigin));
                }

                continue;
            }

            steps.Add(new(top.Call, top.Origin.Clause, top.Locals, [.. top.Children]));
            if (!top.Origin.Pair.HasCells)
            {
                emptySteps[top.Call] = steps.Count - 1;
            }

            path.Pop();
            if (!path.TryPeek(out var parent))
            {
                return steps.Count - 1;
            }

            parent.Children.Add(steps.Count - 1);
        }
    }

    private Pending Open(Atom<Address> call, Origin origin)
    {
        meter.Tick(1 + origin.Children.Length);
        var clause = signature[call.Symbol].Clauses[origin.Clause];
        var locals = clause.Locals == 0 ? [] : Locals(call, origin, clause);
        var binding = Clause.Binding(call.Args, locals);
        var atoms = clause.Body.Atoms.Convert(atom => atom.Into(binding));
        if (clause.Cell is not null)
        {
            cells.AddRange(atoms.Keep(atom => atom.IsCell));
            atoms = atoms.Keep(atom => atom.IsCall);
        }

        return new(call, origin, locals, atoms, new(atoms.Length));
    }

    private Address[] Locals(Atom<Address> call, Origin origin, Clause clause)
    {
        if (!(skeletons ??= []).TryGetValue((call.Symbol, origin.Clause), out var skeleton))
        {
            skeletons[(call.Symbol, origin.Clause)] = skeleton = Skeleton.Of(signature[call.Symbol], clause, meter);
        }

        var mark = skeleton.Aliasing.Mark;
        for (var i = 0; i < skeleton.Calls.Length; i++)
        {
            skeleton.Assume(skeleton.Calls[i], origin.Children[i].Pair);
        }

        // With no cell below, a value only has to differ from the arguments. Small ones make equal steps, which are shared.
        var small = 0;
        Address NextSmall()
        {
            while (call.Mentions(new(++small))) { }

            return new(small);
        }

        Func<Address> next = origin.Pair.HasCells ? NewAddress : DiffersOnlyFromNil(skeleton.Aliasing) ? () => new(1) : NextSmall;
        var values = Values(skeleton, call.Args, next);
        skeleton.Aliasing.Undo(mark);
        return values[(call.Args.Length + 1)..];
    }

    /// <summary>Whether one value will do for all existentials that are not nil, so that still more steps are shared.</summary>
    private static bool DiffersOnlyFromNil(Aliasing aliasing) =>
        aliasing.Disequalities().All(pair => aliasing.AreEqual(pair.A, TermId.Nil) || aliasing.AreEqual(pair.B, TermId.Nil));

    /// <summary>
    /// A value for each term of the skeleton: the given ones for the first variables, and a new one for each other class.
    /// </summary>
    private static Address[] Values(Skeleton skeleton, Address[] given, Func<Address> next)
    {
        var (ofClass, values) = (new Address?[skeleton.Highest + 1], new Address[skeleton.Highest + 1]);
        for (var number = 0; number < values.Length; number++)
        {
            values[number] = ofClass[skeleton.Aliasing.ClassOf(TermId.Free(number)).Code] ??=
                number == 0 ? Address.Nil : number <= given.Length ? given[number - 1] : next();
        }

        return values;
    }

    private Address NewAddress() => new(++lastValue);

    private sealed record Pending(Atom<Address> Call, Origin Origin, Address[] Locals, Atom<Address>[] Calls, List<int> Children);
}
