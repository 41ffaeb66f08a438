using System.Collections.Immutable;
using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>One step of a way to fold a disjunct: a fold, a lemma, or some atoms that a lemma is still to be found for.</summary>
/// <param name="Result">The atom that it gives.</param>
/// <param name="Body">What it takes.</param>
/// <param name="Taken">The atoms of the antecedent among those.</param>
/// <param name="Move">The move, if it is known.</param>
internal sealed record FoldStep(Atom Result, Formula Body, Atom[] Taken, Move? Move);

/// <summary>
/// Follows a disjunct from its roots along the atoms of a large antecedent. A step costs the same whatever the size of the
/// goal, and a wrong choice is undone. A <see cref="Matchers.PartialFold"/> is persistent, and its steps read all the atoms, which is
/// quadratic. It splits no case, so it serves the goals that are large but plain.
/// </summary>
/// <param name="goal">The goal.</param>
/// <param name="propagator">Takes the comparisons.</param>
/// <param name="trail">Takes the changes.</param>
/// <param name="join">The proved lemma that joins a segment to the front of a wanted call, if there is one.</param>
internal sealed class LinearFolder(Goal goal, ConstraintPropagator propagator, UndoTrail trail, Func<Atom, ProvedLemma?> join)
{
    private readonly ILookup<TermId?, int> atRoot =
        Arrays.Range(0, goal.Left.Atoms.Length).ToLookup(at => goal.Context.Roots.Of(goal.Left.Atoms[at]));

    private readonly Dictionary<int, bool> taken = [];
    private readonly Dictionary<TermId, TermId> images = [];
    private readonly Dictionary<TermId, List<Atom>> parked = [];
    private readonly List<Literal> deferred = [];
    private ImmutableStack<Atom> pending = [];
    private int boundCount;
    private int parkedCount;

    /// <summary>The steps, from the outermost.</summary>
    public List<FoldStep> Steps { get; } = [];

    /// <summary>The = and ≠ on integers that the steps need.</summary>
    public List<Literal> IntegerLiterals { get; } = [];

    public IEnumerable<Atom> Untaken => goal.Left.Atoms.Where((_, at) => !taken.ContainsKey(at));

    private SearchContext Context => goal.Context;

    public TermId Resolve(TermId term)
    {
        while (term.IsBound && images.TryGetValue(term, out var image))
        {
            term = image;
        }

        return term;
    }

    /// <summary>Whether the disjunct folds from the antecedent, as far as the sample tells.</summary>
    public bool Fold(Formula disjunct)
    {
        boundCount = disjunct.BoundCount;
        var choices = new Stack<(IEnumerator<bool> Options, int Point, ImmutableStack<Atom> Pending)>();
        var isAlive = Require(disjunct.WithoutTrue(), goal.Sorts);
        for (var left = goal.Limits.ChoicesPerAtom * (goal.Left.Atoms.Length + disjunct.Atoms.Length); left > 0; left--)
        {
            goal.Meter.Tick(4);
            if (isAlive && pending.IsEmpty && IsDone(disjunct.HasTrue))
            {
                return true;
            }

            if (isAlive && !pending.IsEmpty)
            {
                pending = pending.Pop(out var atom);
                choices.Push((Options(atom.Map(Resolve)).GetEnumerator(), trail.Point, pending));
            }

            if (!choices.TryPeek(out var choice))
            {
                return false;
            }

            trail.BackTo(choice.Point);
            pending = choice.Pending;
            isAlive = choice.Options.MoveNext() ? choice.Options.Current : Exhausted(choices.Pop().Options);
        }

        return false;
    }

    private static bool Exhausted(IEnumerator<bool> options)
    {
        options.Dispose();
        return false;
    }

    private bool IsDone(bool isOpen) =>
        parkedCount == 0
        && (isOpen || taken.Count == goal.Left.Atoms.Length)
        && deferred.ConvertAll(literal => literal.Map(Resolve))
            .TrueForAll(literal => !literal.HasBound && goal.Facts.Entails(literal));

    /// <summary>Each item has made one choice for the atom, and tells whether that is possible so far.</summary>
    private IEnumerable<bool> Options(Atom atom)
    {
        var root = Context.Roots.Of(atom);
        if (root is { IsBound: true } unknown)
        {
            trail.Add(parked.GetValueOrDefault(unknown) ?? (parked[unknown] = []), atom);
            CountParked(1);
            yield return true;
            yield break;
        }

        // A call whose end is open takes all that it can. Any other ends as soon as it may.
        var clauses = atom.IsCall ? Context.Signature[atom.Symbol].Clauses : [];
        var isOpenEnded = Context.Arguments(atom, Sort.Location).Any(term => term.IsBound);
        var order = Arrays.Range(0, clauses.Length).OrderBy(clause => (clauses[clause].Body.Atoms.Length == 0) == isOpenEnded);
        var own = atRoot[root].Where(at => !taken.ContainsKey(at)).Take(goal.Limits.MostLeftovers).ToList();
        var alike = own.FindAll(at => goal.Left.Atoms[at].IsLike(atom));
        foreach (var at in alike.Where(at => atom.IsCell || IsRepeat(atom, goal.Left.Atoms[at])))
        {
            yield return Match(atom, at);
        }

        foreach (var at in atom.IsCall && root is not null ? alike : [])
        {
            yield return join(atom) is { } lemma && Join(atom, lemma.Statement, at);
        }

        foreach (var clause in order.Where(clause => root is not null || !Context.Signature.IsRecursive(atom.Symbol)))
        {
            var locals = Locals(clauses[clause].Locals);
            var body = clauses[clause].Instance(atom.Args, locals);
            trail.Add(Steps, new(atom, body, [], new Move.Fold(atom, clause, locals, [])));
            yield return Require(body, Context.SortsIn(new([atom], []), VariableSorts.AllLocations));
        }

        if (atom.IsCall && !isOpenEnded && own.Exists(at => goal.Left.Atoms[at].IsCall))
        {
            yield return Leave(atom, own[0]);
        }
    }

    /// <summary>An argument that is open, or has a long definition, is taken to be the same.</summary>
    private bool IsRepeat(Atom atom, Atom own) =>
        atom.Args.Convert(propagator.Expanded)
            .Zip(own.Args, (term, other) => term.Lowest < 0 || term == Linear.Of(other))
            .All(isSame => isSame);

    private TermId[] Locals(int count)
    {
        trail.Later(() => boundCount -= count);
        return TermId.Existentials((boundCount += count) - count, count);
    }

    private void CountParked(int more)
    {
        parkedCount += more;
        trail.Later(() => parkedCount -= more);
    }

    /// <summary>The cells come first, since they tell the roots of the calls.</summary>
    private bool Require(Formula body, VariableSorts known)
    {
        var sorts = Context.SortsIn(body, known);
        pending = body.Atoms.OrderBy(atom => atom.IsCell).Aggregate(pending, (stack, atom) => stack.Push(atom));
        return body.Pure.All(literal => Require(literal, sorts[literal]))
            && body.Comparisons.All(propagator.Add);
    }

    private bool Require(Literal literal, Sort sort)
    {
        if (sort == Sort.Integer)
        {
            trail.Add(IntegerLiterals, literal);
            return propagator.Add(Comparison.From(literal));
        }

        switch (literal.Map(Resolve))
        {
            case { HasBound: false } ground:
                return goal.Facts.Entails(ground);
            case { IsEqual: true } naming when naming.A != naming.B:
                trail.Set(images, naming.B, naming.A);
                var woken = parked.GetValueOrDefault(naming.B, []);
                pending = woken.Aggregate(pending, (stack, atom) => stack.Push(atom));
                CountParked(-woken.Count);
                return true;
            default:
                trail.Add(deferred, literal);
                return true;
        }
    }

    private bool Match(Atom atom, int at)
    {
        var own = goal.Left.Atoms[at];
        trail.Set(taken, at, true);
        trail.Add(Steps, new(atom, new([], []), [own], null));
        return Arrays.Range(0, own.Args.Length)
            .All(i => Require(Literal.Equal(atom.Args[i], own.Args[i]), Context.SortOf(own, i)));
    }

    private bool Join(Atom atom, Sequent lemma, int at)
    {
        TermId[] instance = [TermId.Nil, .. Locals(lemma.Highest)];
        foreach (var (variable, term) in lemma.Right[0].Atoms[0].Args.Zip(atom.Args))
        {
            instance[variable.Code] = term;
        }

        var body = lemma.Left.Map(variable => instance[variable.Code]);
        trail.Add(Steps, new(atom, body, [], new Move.Rewrite(lemma, instance)));
        return Match(body.Atoms[0], at) && Require(body.Without(0), VariableSorts.AllLocations);
    }

    /// <summary>The few atoms from one on, up to the ends of the wanted call, are left to a lemma of their own.</summary>
    private bool Leave(Atom atom, int first)
    {
        IEnumerable<TermId> Exits(int at) => Context.Exits(goal.Left.Atoms[at]).Except(atom.Args);
        var onward = PointerWalk.From(Exits(first), root => atRoot[root].Where(at => at != first && !taken.ContainsKey(at)), Exits);
        List<int> part = [first, .. onward.Take(goal.Limits.MostLeftovers)];
        part.ForEach(at => trail.Set(taken, at, true));
        Atom[] atoms = [.. part.Select(at => goal.Left.Atoms[at])];
        trail.Add(Steps, new(atom, new(atoms, []), atoms, null));
        return part.Count <= goal.Limits.MostLeftovers;
    }
}
