using System.Numerics;

namespace Cslid.Parsing;

/// <summary>Builds a symbolic heap. A bound variable keeps its name unless a free one, or another in its heap, has it.</summary>
internal readonly struct Naming(Dictionary<Variable, string>? renamed, Origins? origins, Dictionary<Occurrence, object>? shared)
{
    /// <summary>Disjuncts that bind nothing share their conjuncts, since a normal form repeats each in very many.</summary>
    public static Arr<SymbolicHeap> Heaps(Branch[] branches, Dictionary<string, Variable> free, Origins? origins)
    {
        var shared = branches.Length > 1 ? new Dictionary<Occurrence, object>(ReferenceEqualityComparer.Instance) : null;
        return new(Array.ConvertAll(branches, branch =>
        {
            var bound = branch.Bound.ToArray();
            return (bound is [] ? new Naming(null, origins, shared) : new(Renamed(bound, free), origins, null)).Heap(branch, bound);
        }));
    }

    private static Dictionary<Variable, string> Renamed(Variable[] bound, Dictionary<string, Variable> free)
    {
        var (names, owners, suffix) = (new Dictionary<Variable, string>(), new Dictionary<string, Variable>(), 0);
        foreach (var variable in Array.FindAll(bound, v => free.ContainsKey(v.Text) || !owners.TryAdd(v.Text, v)))
        {
            do
            {
                names[variable] = $"{variable.Text}'{++suffix}";
            }
            while (free.ContainsKey(names[variable]) || !owners.TryAdd(names[variable], variable));
        }

        return names;
    }

    private SymbolicHeap Heap(Branch branch, Variable[] bound)
    {
        var heap = new SymbolicHeap(
            Map(Array.FindAll(bound, v => !v.IsFresh), static (naming, v) => naming.NameOf(v)),
            Map(branch.Constraints.ToArray(), static (naming, occurrence) =>
                naming.Known<Constraint>(occurrence) ?? naming.Noted(naming.Constraint(occurrence), occurrence)),
            Map(branch.Atoms.ToArray(), static (naming, occurrence) =>
                naming.Known<SpatialAtom>(occurrence) ?? naming.Noted(naming.Marked(occurrence), occurrence)));
        return Array.Exists(bound, v => v.IsFresh) ? heap.WithFresh(bound.Where(v => v.IsFresh).Select(NameOf)) : heap;
    }

    private string NameOf(Variable variable) => renamed?.GetValueOrDefault(variable) ?? variable.Text;

    private T? Known<T>(Occurrence occurrence)
        where T : class => shared?.GetValueOrDefault(occurrence) as T;

    private T Noted<T>(T conjunct, Occurrence occurrence)
        where T : class
    {
        if (occurrence.Leaf is not Phrase.Kept)
        {
            origins?.Note(conjunct, occurrence);
        }

        shared?.Add(occurrence, conjunct);
        return conjunct;
    }

    private Term TermOf(Resolved term) => term is Resolved.InFull full ? Spelled(full.Whole) : Spelled(term.StandIn ?? term);

    private Constraint ConditionOf(Resolved condition)
    {
        var spelled = condition is Resolved.InFull full ? full.Whole : condition.StandIn ?? condition;
        if (spelled is Resolved.Test { Occurrence: var occurrence })
        {
            var comparison = Constraint(occurrence);
            origins?.Note(comparison, occurrence);
            return comparison;
        }

        var (connective, operands) = (((Resolved.Junction)spelled).Connective, Array.ConvertAll(spelled.Parts, ConditionOf));
        return operands is [var only] && connective != Connective.Not ? only : new Condition(connective, operands);
    }

    private Term Spelled(Resolved term) => term switch
    {
        ResolvedBag bag => bag.Spelled(Array.ConvertAll(bag.Parts, TermOf)),
        Resolved.Magnitude => Term.Abs(TermOf(term.Parts[0])),
        Resolved.Choice => Term.IfThenElse(ConditionOf(term.Parts[0]), TermOf(term.Parts[1]), TermOf(term.Parts[2])),
        Variable variable => variable == Variable.Nil ? Term.Nil : NameOf(variable),
        Resolved.Number number => Term.Number(number.Value),
        Resolved.Extreme { IsMax: true } max => Term.Max(TermOf(max.Left), TermOf(max.Right)),
        Resolved.Extreme min => Term.Min(TermOf(min.Left), TermOf(min.Right)),
        _ => Term.Sum(Summands(term)),
    };

    // With a stack of its own, since sums may nest as deeply as parentheses do.
    private List<Term> Summands(Resolved sum)
    {
        var (summands, pending) = (new List<Term>(), new Stack<(BigInteger Factor, Resolved Term)>([(1, sum)]));
        while (pending.TryPop(out var next))
        {
            switch (next.Term == sum ? sum : next.Term.StandIn ?? next.Term)
            {
                case Resolved.Added added:
                    Array.ForEach([.. Enumerable.Reverse(added.Parts)], part => pending.Push((next.Factor, part)));
                    break;
                case Resolved.Scaled scaled:
                    pending.Push((next.Factor * scaled.Factor, scaled.Term));
                    break;
                default:
                    summands.Add(TermOf(next.Term).Times(next.Factor));
                    break;
            }
        }

        return summands;
    }

    private Arr<Term> Terms(ReadOnlySpan<Resolved> terms) => Map(terms, static (naming, term) => naming.TermOf(term));

    private static Constraint Comparison(Comparator comparator, Term left, Term right) => comparator switch
    {
        Comparator.Equal => new Equal(left, right),
        Comparator.Distinct => new Distinct(left, right),
        Comparator.Less => new Less(left, right),
        _ => new AtMost(left, right),
    };

    private Constraint Constraint(Occurrence occurrence) => occurrence.Leaf switch
    {
        Phrase.Comparison comparison => Comparison(comparison.Comparator, TermOf(occurrence.Terms[0]), TermOf(occurrence.Terms[1])),
        BagFact fact => new BagConstraint(fact.Relation, Array.ConvertAll(occurrence.Terms, TermOf), fact.IsNegated),
        Phrase.Kept => ConditionOf(occurrence.Terms[0]),
        Phrase.Mark { IsDown: true } => new Down(TermOf(occurrence.Terms[0])),
        _ => new Up(TermOf(occurrence.Terms[0])),
    };

    private SpatialAtom Atom(Occurrence occurrence) => occurrence.Leaf switch
    {
        Phrase.Cell cell => new PointsTo(TermOf(occurrence.Terms[0]), cell.Tag, Terms(occurrence.Terms.AsSpan(1))),
        Phrase.Apply call => new Call(call.Predicate, Terms(occurrence.Terms)),
        Phrase.Anything any => any.Atom,
        Phrase.StrongWand wand => Wand(wand, occurrence.Terms),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private Wand Wand(Phrase.StrongWand wand, ReadOnlySpan<Resolved> terms)
    {
        var calls = new List<Call>();
        foreach (var call in wand.Calls)
        {
            calls.Add(new(call.Predicate, Terms(terms[..call.Terms.Length])));
            terms = terms[call.Terms.Length..];
        }

        return new(calls[..^1], calls[^1], wand.MayBeEmpty);
    }

    private SpatialAtom Marked(Occurrence atom) => atom.Marks.ToArray() is { Length: > 0 } marks
        ? Atom(atom).Marked(Addresses(marks, isDown: true), Addresses(marks, isDown: false))
        : Atom(atom);

    private Arr<Term> Addresses(Occurrence[] marks, bool isDown) =>
        Terms([.. marks.Where(mark => ((Phrase.Mark)mark.Leaf).IsDown == isDown).Select(mark => mark.Terms[0])]);

    private Arr<TResult> Map<T, TResult>(ReadOnlySpan<T> items, Func<Naming, T, TResult> map)
    {
        var results = new TResult[items.Length];
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = map(this, items[i]);
        }

        return results is [] ? Arr<TResult>.Empty : new(results);
    }
}
