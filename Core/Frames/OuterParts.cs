using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Lemmas;
using Cslid.Core.Search;
using Cslid.Core.Theories.Integers;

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

    /// <summary>A split for each predicate that the call's recursion passes. An outer part that is never empty adds the call itself.</summary>
    public IEnumerable<Formula> Splits(Goal goal, Atom call)
    {
        var signature = goal.Context.Signature;
        bool Composes(Formula parts)
        {
            var opened = CallSplitting.Replaced(goal.Lemma(new(new([call], []), [])), [call], parts);
            return kind == OuterPart.WeakSegment || !ConjectureTesting.Fails(opened, [new([call.Head], [])]);
        }

        Formula[] splits =
        [
            .. InnerSymbols(signature, call.Symbol).SelectMany(hole => kind == OuterPart.Wand
                ? Wands(goal, call, hole)
                : Candidates(goal, call.Symbol, hole).SelectMany(outer => Segments(goal, call, outer, hole)).Where(Composes).Take(1)),
        ];
        var mayBeWhole = splits.Any(parts => parts.Atoms[1].Symbol == call.Symbol && !goal.Context.Table.IsNeverEmpty(parts.Atoms[0]));
        return mayBeWhole ? splits : [new([call.Head], []), .. splits];
    }

    /// <summary>
    /// The splits whose outer part calls a given predicate. An argument that it changes along its recursion is the call's, or for an
    /// integer the difference between the call's and the inner one's. An argument that it hands down is the inner call's. Where it can
    /// be empty, it must be so when the two calls are the same.
    /// </summary>
    public static IEnumerable<Formula> Segments(Goal goal, Atom call, Symbol symbol, Symbol hole)
    {
        var (context, inner) = (goal.Context, InnerCall(goal.Context, call, hole));
        var outer = new Atom(symbol, TermId.Existentials(inner.Args.Length, context.Signature[symbol].Arity));
        IEnumerable<Linear> Values(int at)
        {
            var (sort, isHandedDown) = (context.SortOf(outer, at), context.Roots.LeadsOn(outer, at));
            IEnumerable<int> Places(Atom atom, bool isFixed) =>
                Arrays.Range(0, atom.Args.Length).Where(i => context.SortOf(atom, i) == sort && context.Roots.LeadsOn(atom, i) == isFixed);
            var own = isHandedDown
                ? Places(inner, false).Select(i => inner.Args[i]).Concat(Places(call, true).Select(i => call.Args[i]))
                : Places(call, false).Select(i => call.Args[i]);
            var counted = sort == Sort.Integer && !isHandedDown && hole == call.Symbol ? Places(call, false) : [];
            return at == context.Roots.PositionOf(symbol) && context.Roots.Of(call) is { } root
                ? [Linear.Of(root)]
                : own.Select(Linear.Of).Concat(counted.Select(i => Linear.Of(call.Args[i]) - Linear.Of(inner.Args[i])))
                    .Concat(sort == Sort.Integer ? [Linear.Of(outer.Args[at])] : []);
        }

        var sizes = context.SameCells([call], [outer, inner]);
        return
            from values in Syntax.Combinations.Of(Arrays.Range(0, outer.Args.Length).Convert(at => Values(at).ToArray()))
            where IsEmptyAtOnce(context, call, inner, outer, values)
            let parts = Instance(context, call, inner, outer, values)
            where sizes.All(size => IsImplied(context, size, outer, values))
            select parts.And(context.SameCells([call], parts.Atoms).Keep(size => !parts.Comparisons.Has(size)));
    }

    private static Symbol[] InnerSymbols(Signature signature, Symbol head) =>
        signature.IsRecursive(head) && signature[head].Wand is null
            ? [.. signature.Reached([head]).Where(symbol => signature.Reaches(symbol, head)).OrderBy(symbol => symbol != head)]
            : [];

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

    private static bool IsEmptyAtOnce(SearchContext context, Atom call, Atom inner, Atom outer, Linear[] values)
    {
        context.Meter.Tick();
        Linear Collapsed(TermId term) => Linear.Of(term.IsBound && term.BoundIndex < inner.Args.Length ? call.Args[term.BoundIndex] : term);
        bool Holds(Comparison condition) =>
            condition.Linear.Lowest < 0
            || condition.Substitute(parameter => values[parameter.Code - 1].Substitute(Collapsed)) is { IsTrue: true } or { Linear.Lowest: < 0 };
        var empty = context.Signature[outer.Symbol].Clauses.Convert(clause => clause.Body).Keep(body => body.Atoms.Length == 0);
        var open = values.Keep(value => value.Lowest < 0);
        return open.Distinct().Count() == open.Length
            && (inner.Symbol != call.Symbol || empty.Length == 0
                || empty.Any(body => body.Comparisons.Concat(body.Pure.Select(Comparison.From)).All(Holds)));
    }

    /// <summary>Whether an equation on sizes holds of these values, or can still be met by an integer that they leave open.</summary>
    private static bool IsImplied(SearchContext context, Comparison size, Atom outer, Linear[] values)
    {
        var given = size.Substitute(term => Array.IndexOf(outer.Args, term) is >= 0 and var at ? values[at] : Linear.Of(term));
        context.Meter.Tick();
        return given.IsTrue || !size.Linear.Terms.Any(outer.Mentions) || size.Linear.Terms.All(outer.Mentions) || given.Linear.Terms.Any(outer.Mentions);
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
            [new(outer.Symbol, positions.Convert(Argument)), new(inner.Symbol, [.. inner.Args.Select((term, at) => IsInherited(at) ? call.Args[at] : term)])],
            [],
            positions.Keep(IsCompound).Convert(at => Comparison.Equal(Linear.Of(outer.Args[at]), values[at])));
    }
}
