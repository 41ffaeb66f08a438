using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Lemmas;
using Cslid.Core.Matchers;
using Cslid.Core.Search;

namespace Cslid.Core.Frames;

/// <summary>What stands for the part of a call that leads to an inner call.</summary>
internal enum OuterPart
{
    /// <summary>A predicate of the user's that gives the call back with the inner one, as far as tests show.</summary>
    Segment,

    /// <summary>A predicate of the user's that may say less.</summary>
    WeakSegment,

    /// <summary>The wand, which always loses nothing.</summary>
    Wand,
}

/// <summary>Splits a recursive call in two. Each result is a formula with existentials, whose last atom is the inner call.</summary>
internal sealed class OuterParts(OuterPart kind)
{
    /// <summary>The goal on definitions that have what the outer parts need.</summary>
    public Goal Extend(Goal goal, SearchState state)
    {
        var signature = goal.Context.Signature;
        var derived = new DerivedPredicates(signature, goal.Meter);
        Atom Generic(Symbol symbol) => new(symbol, TermId.Range(1, signature[symbol].Arity));
        foreach (var head in kind == OuterPart.Wand ? signature.Reached(goal.Prepared.Symbols) : [])
        {
            Array.ForEach(InnerSymbols(signature, head), hole => derived.Wand(Generic(head).WithHoles([Generic(hole)]), mayBeEmpty: true));
        }

        var extended = derived.Finish();
        return extended == signature ? goal : goal.In(state.Extension ?? state.Extend(goal, new(extended, goal.Meter), extended.Symbols));
    }

    /// <summary>
    /// A split for each predicate that the call's recursion passes. An outer part that is never empty adds the call itself.
    /// </summary>
    public IEnumerable<Formula> Splits(Goal goal, Atom call)
    {
        IEnumerable<Formula> Into(Symbol hole) =>
            kind == OuterPart.Wand
                ? Wands(goal, call, hole)
                : Candidates(goal, call.Symbol, hole).SelectMany(outer => Segments(goal, call, outer, hole, kind))
                    .Where(parts => kind == OuterPart.WeakSegment || Avoided(goal, call).All(parts.Atoms[0].Mentions)).Take(1);
        Formula[] splits = [.. InnerSymbols(goal.Context.Signature, call.Symbol).SelectMany(Into)];
        var mayBeWhole = splits.Any(parts => parts.Atoms[1].Symbol == call.Symbol && !goal.Context.Table.IsNeverEmpty(parts.Atoms[0]));
        return mayBeWhole ? splits : [new([call.Head], []), .. splits];
    }

    /// <summary>The splits whose outer part calls a given predicate. Their existentials come after those of the call.</summary>
    public static IEnumerable<Formula> Segments(Goal goal, Atom call, Symbol symbol, Symbol hole, OuterPart kind)
    {
        var (head, first) = (new Atom(call.Symbol, TermId.Range(1, call.Args.Length)), new Formula([call], []).BoundCount);
        bool Composes(Formula parts) =>
            !ConjectureTesting.Fails(CallSplitting.Replaced(goal.Lemma(new(new([head], []), [])), [head], parts), [new([head], [])]);
        return
            from parts in Segments(goal.Context, head, symbol, InnerCall(goal.Context, head, hole))
            where kind == OuterPart.WeakSegment || Composes(parts)
            select parts.Map(term => term.IsFree ? call.Args[term.Code - 1] : term.Shifted(first));
    }

    /// <summary>
    /// An argument that the outer predicate changes along its recursion is the head's, or for an integer the difference between the
    /// head's and the inner call's. An argument that it hands down is the inner call's. No term serves twice.
    /// </summary>
    private static IEnumerable<Formula> Segments(SearchContext context, Atom head, Symbol symbol, Atom inner)
    {
        var outer = new Atom(symbol, TermId.Existentials(inner.Args.Length, context.Signature[symbol].Arity));
        Linear[] Values(int at)
        {
            var (sort, isHandedDown) = (context.SortOf(outer, at), context.Roots.LeadsOn(outer, at));
            int[] Places(Atom atom, bool isFixed) =>
                Arrays.Range(0, atom.Args.Length).Keep(i => context.SortOf(atom, i) == sort && context.Roots.LeadsOn(atom, i) == isFixed);
            var own = Places(head, isHandedDown).Convert(i => head.Args[i]);
            var counted = sort == Sort.Integer && !isHandedDown && inner.Symbol == head.Symbol ? Places(head, false) : [];
            return at == context.Roots.PositionOf(symbol) && context.Roots.Of(head) is { } root ? [Linear.Of(root)] :
            [
                .. (isHandedDown ? Places(inner, false).Convert(i => inner.Args[i]).Then(own) : own).Select(Linear.Of),
                .. counted.Select(i => Linear.Of(head.Args[i]) - Linear.Of(inner.Args[i])),
                .. sort == Sort.Integer ? [Linear.Of(outer.Args[at])] : Array.Empty<Linear>(),
            ];
        }

        var sizes = context.SameCells([head], [outer, inner]);
        return
            from values in Syntax.Combinations.Of(Arrays.Range(0, outer.Args.Length).Convert(Values))
            where IsEmptyAtOnce(context, head, inner, outer, values) && sizes.All(size => MayHold(size, outer, values))
            let parts = Instance(context, head, inner, outer, values)
            select parts.And([.. context.SameCells([head], parts.Atoms).Except(parts.Comparisons)]);
    }

    public static Symbol[] InnerSymbols(Signature signature, Symbol head) =>
        signature.IsRecursive(head) && signature[head].Wand is null
            ? [.. signature.Reached([head]).Where(symbol => signature.Reaches(symbol, head)).OrderBy(symbol => symbol != head)]
            : [];

    /// <summary>
    /// The arguments that a call keeps its cells away from, as an acyclic segment does its end, unless they are elsewhere anyway. An outer
    /// part that does not have them loses that, and a test on locations that all differ would not show it.
    /// </summary>
    private static IEnumerable<TermId> Avoided(Goal goal, Atom call) =>
        from at in Arrays.Range(0, call.Args.Length)
        where goal.Context.SortOf(call, at) == Sort.Location && goal.Context.Roots.LeadsOn(call, at)
        where goal.Context.Signature[call.Symbol].Clauses.SelectMany(clause => clause.Body.Pure)
            .Any(literal => literal.IsDistinct && literal.Mentions(TermId.Free(at + 1)))
        where !goal.Facts.IsOutside(Side.Of(Array.IndexOf(goal.Left.Atoms, call)), call.Args[at])
        select call.Args[at];

    private static Atom InnerCall(SearchContext context, Atom call, Symbol hole) =>
        new(hole, [.. context.Roots.Flow(call.Symbol, hole)
            .Select((flow, at) => flow is { } term ? Clause.Binding(call.Args, [])(term) : TermId.Existential(at))]);

    private static IEnumerable<Formula> Wands(Goal goal, Atom call, Symbol hole) =>
        from symbol in goal.Context.Signature.Symbols
        where goal.Context.Signature[symbol].Wand is ({ Holes: [var only] } wand, true) && (wand.Symbol, only.Symbol) == (call.Symbol, hole)
        let inner = InnerCall(goal.Context, call, hole)
        select new Formula([new(symbol, [.. call.Args, .. inner.Args]), inner], []);

    /// <summary>The user's recursive predicates with a clause for each way into the hole, from the head itself.</summary>
    private static IEnumerable<Symbol> Candidates(Goal goal, Symbol head, Symbol hole)
    {
        var signature = goal.Context.Signature;
        int Ways(Symbol symbol, Symbol inner) => signature.CalleesOf(symbol).Count(callee => signature.Reaches(callee, inner));
        return signature.Symbols.Take(goal.Prepared.UserPredicates)
            .Where(symbol => Ways(symbol, symbol) >= Ways(head, hole))
            .OrderBy(symbol => symbol != head);
    }

    /// <summary>An outer predicate that can be empty must be so when the inner call is the head.</summary>
    private static bool IsEmptyAtOnce(SearchContext context, Atom call, Atom inner, Atom outer, Linear[] values)
    {
        context.Meter.Tick();
        Linear Collapsed(TermId term) => Linear.Of(term.IsBound && term.BoundIndex < inner.Args.Length ? call.Args[term.BoundIndex] : term);
        bool Holds(Comparison condition) =>
            condition.Linear.Lowest < 0
            || condition.Substitute(
                parameter => values[parameter.Code - 1].Substitute(Collapsed)) is { IsTrue: true } or { Linear.Lowest: < 0 };
        var empty = context.Signature[outer.Symbol].Clauses.Convert(clause => clause.Body).Keep(body => body.Atoms.Length == 0);
        var terms = values.Gather(value => value.Terms);
        return terms.Unique().Length == terms.Length
            && (inner.Symbol != call.Symbol || empty.Length == 0
                || empty.Any(body => body.Comparisons.Concat(body.Pure.Select(Comparison.From)).All(Holds)));
    }

    /// <summary>Whether an equation on sizes holds of these values, or can still be met by an integer that they leave open.</summary>
    private static bool MayHold(Comparison size, Atom outer, Linear[] values)
    {
        var given = size.Substitute(term => Array.IndexOf(outer.Args, term) is >= 0 and var at ? values[at] : Linear.Of(term));
        var isOnBoth = size.Linear.Terms.Any(outer.Mentions) && !size.Linear.Terms.All(outer.Mentions);
        return !isOnBoth || given.IsTrue || given.Linear.Terms.Any(outer.Mentions);
    }

    /// <summary>A bound of the inner call that the outer part says nothing of is the call's own.</summary>
    private static Formula Instance(SearchContext context, Atom call, Atom inner, Atom outer, Linear[] values)
    {
        bool IsCompound(int at) => values[at].Parts.Length > 1;
        TermId Argument(int at) => IsCompound(at) ? outer.Args[at] : values[at].Terms.FirstOrDefault();
        bool IsInherited(int at) =>
            inner.Symbol == call.Symbol && context.Direction(inner, at) != 0 && !values.Any(value => value.Terms.Has(inner.Args[at]));
        var positions = Arrays.Range(0, values.Length);
        return new(
            [new(outer.Symbol, positions.Convert(Argument)),
                new(inner.Symbol, [.. inner.Args.Select((term, at) => IsInherited(at) ? call.Args[at] : term)])],
            [],
            positions.Keep(IsCompound).Convert(at => Comparison.Equal(Linear.Of(outer.Args[at]), values[at])));
    }
}
