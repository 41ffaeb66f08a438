using System.Runtime.InteropServices;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// Expands the derivations of base pairs into cells, with as few equal values as they allow. It is mutable, and for one thread.
/// </summary>
/// <param name="signature">The definitions.</param>
/// <param name="cells">Receives the cells.</param>
/// <param name="newAddress">An address that nothing has yet.</param>
/// <param name="meter">The budget.</param>
internal sealed class DerivationExpander(Signature signature, List<Atom<Address>> cells, Func<Address> newAddress, Meter meter)
{
    private readonly Arena<Address> addresses = new();
    private readonly Arena<int> children = new();
    private readonly Dictionary<GroundCall, int> emptySteps = [];
    private readonly Dictionary<(Symbol Symbol, int Clause), Skeleton> skeletons = [];

    public List<Derivation.Step> Steps { get; } = [];

    /// <summary>Adds the steps of one call, children first, and gives the index of its own.</summary>
    public int Unfold(Symbol symbol, Address[] args, BasePairDerivation derivation)
    {
        List<PendingStep> path = [Open(new(symbol, args), derivation)];
        while (true)
        {
            ref var top = ref CollectionsMarshal.AsSpan(path)[^1];
            if (top.Done < top.Children.Length)
            {
                var (child, childDerivation) = (NextCall(top), top.Derivation.Children[top.Done]);
                if (!childDerivation.Pair.HasCells && emptySteps.TryGetValue(child, out var shared))
                {
                    top.Children.Span[top.Done++] = shared;
                }
                else
                {
                    path.Add(Open(child with { Args = addresses.Take(child.Args.Length) }, childDerivation));
                }

                continue;
            }

            Steps.Add(new(top.Call.Symbol, top.Call.Args, top.Derivation.Clause, top.Locals, top.Children));
            if (!top.Derivation.Pair.HasCells)
            {
                emptySteps[top.Call] = Steps.Count - 1;
            }

            path.RemoveAt(path.Count - 1);
            if (path.Count == 0)
            {
                return Steps.Count - 1;
            }

            ref var parent = ref CollectionsMarshal.AsSpan(path)[^1];
            parent.Children.Span[parent.Done++] = Steps.Count - 1;
        }
    }

    private static void Fill(Span<Address> values, Atom atom, ReadOnlySpan<Address> args, ReadOnlySpan<Address> locals)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var term = atom.Args[i];
            values[i] = term.IsFree ? args[term.Code - 1] : term.IsBound ? locals[term.BoundIndex] : Address.Nil;
        }
    }

    /// <summary>Whether one value will do for all existentials that are not nil, so that still more steps are shared.</summary>
    private static bool DiffersOnlyFromNil(Aliasing aliasing)
    {
        var holds = true;
        for (var i = 0; holds && i < aliasing.Disequalities; i++)
        {
            holds = aliasing.Disequality(i) is var (a, b) && (aliasing.AreEqual(a, TermId.Nil) || aliasing.AreEqual(b, TermId.Nil));
        }

        return holds;
    }

    /// <summary>Its arguments are in the run that the arena gives next.</summary>
    private GroundCall NextCall(in PendingStep parent)
    {
        var atom = parent.Calls[parent.Done];
        var args = addresses.Peek(atom.Args.Length);
        Fill(args.Span, atom, parent.Call.Args.Span, parent.Locals.Span);
        return new(atom.Symbol, args);
    }

    private PendingStep Open(GroundCall call, BasePairDerivation derivation)
    {
        meter.Tick(1 + derivation.Children.Length);
        var clause = signature[call.Symbol].Clauses[derivation.Clause];
        var (atoms, locals) = (clause.Body.Atoms, addresses.Take(clause.Locals));
        if (clause.Locals > 0)
        {
            ChooseLocals(call, derivation, locals.Span);
        }

        foreach (var cell in clause.Cell is null ? [] : atoms.Keep(atom => atom.IsCell))
        {
            var values = new Address[cell.Args.Length];
            Fill(values, cell, call.Args.Span, locals.Span);
            cells.Add(new(cell.Symbol, values));
        }

        var calls = clause.Cell is null ? atoms : atoms.Keep(atom => atom.IsCall);
        return new(call, derivation, locals, calls, children.Take(derivation.Children.Length));
    }

    /// <summary>An existential takes the value of the first term that it must equal, or else a value of its own.</summary>
    private void ChooseLocals(GroundCall call, BasePairDerivation derivation, Span<Address> locals)
    {
        var predicate = signature[call.Symbol];
        var skeleton = CollectionsMarshal.GetValueRefOrAddDefault(skeletons, (call.Symbol, derivation.Clause), out _)
            ??= Skeleton.Of(predicate, predicate.Clauses[derivation.Clause], meter);
        var (aliasing, mark) = (skeleton.Aliasing, skeleton.Aliasing.Mark);
        for (var i = 0; i < skeleton.Calls.Length; i++)
        {
            skeleton.Assume(skeleton.Calls[i], derivation.Children[i].Pair);
        }

        // With no cell below, a value only has to differ from the arguments. Small ones make equal steps, which are shared.
        var (small, isOneEnough) = (0, !derivation.Pair.HasCells && DiffersOnlyFromNil(aliasing));
        Address NextSmall()
        {
            while (call.Args.Span.Contains(new(++small))) { }

            return new(small);
        }

        var ofClass = skeleton.Highest < 2 * Arrays.OnStack
            ? stackalloc Address?[2 * Arrays.OnStack]
            : new Address?[skeleton.Highest + 1];
        for (var number = 0; number <= skeleton.Highest; number++)
        {
            var value = ofClass[aliasing.ClassOf(TermId.Free(number)).Code] ??=
                number == 0 ? Address.Nil
                : number <= predicate.Arity ? call.Args.Span[number - 1]
                : derivation.Pair.HasCells ? newAddress()
                : isOneEnough ? new(1)
                : NextSmall();
            if (number > predicate.Arity)
            {
                locals[number - predicate.Arity - 1] = value;
            }
        }

        aliasing.Undo(mark);
    }

    private readonly record struct GroundCall(Symbol Symbol, ReadOnlyMemory<Address> Args)
    {
        public bool Equals(GroundCall other) => Symbol == other.Symbol && Args.Span.SequenceEqual(other.Args.Span);

        public override int GetHashCode()
        {
            var hash = Symbol.Code;
            foreach (var address in Args.Span)
            {
                hash = Arrays.Mix(hash, address.Code);
            }

            return hash;
        }
    }

    /// <summary>A step, the first <see cref="Done"/> of whose calls have theirs.</summary>
    private record struct PendingStep(
        GroundCall Call, BasePairDerivation Derivation, ReadOnlyMemory<Address> Locals, Atom[] Calls, Memory<int> Children)
    {
        public int Done { get; set; }
    }
}
