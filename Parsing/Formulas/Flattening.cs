namespace Cslid.Parsing;

/// <summary>
/// Brings the formulas of one query or one definition to disjunctive normal form, and resolves their names. A condition counts as one
/// conjunct, unless the translation multiplies those out too.
/// </summary>
/// <param name="translation">That of the document.</param>
/// <param name="anyHeap">In an SMT-LIB assertion, the heap of which a pure formula holds.</param>
internal sealed class Flattening(Translation translation, Func<AnyHeap>? anyHeap = null)
{
    private int wildcards;
    private ConditionReader? conditions;

    /// <summary>Whether a formula so far would be another if it were multiplied out.</summary>
    public bool HasConditions { get; private set; }

    /// <summary>The variables that no binder or parameter declares, by their written names.</summary>
    public Dictionary<string, Variable> Free { get; } = [];

    /// <summary>The first occurrences of the free variables that the antecedent lacks.</summary>
    public List<Name> OnlyOnTheRight { get; } = [];

    private TermCases Cases => new(this, translation);

    public Parsed<Branch[]> Flatten(Phrase formula, Surroundings context) =>
        formula.Shape.WithinLimits(formula.At, () => Counted(formula, context), translation.KeepsConditions);

    public Variable NewWildcard() => new($"_{++wildcards}");

    public Parsed<Branch[]> Visit(Phrase formula, Surroundings context) => formula switch
    {
        Phrase.Refused refused => refused.At.Error(refused.Cause),
        _ when IsKept(formula) && !ListsDisjuncts(formula, context) =>
            Conditions(context).Conjunct(formula, context).Select(conjunct => new[] { Branch.Of(conjunct) }),
        Phrase.Not not when not.Shape.IsSpatial =>
            not.At.Error("the negation of a spatial formula is supported only as a whole assertion, or a conjunct of one"),
        Phrase.Not not => Visit(not.Body, context with { IsNegated = !context.IsNegated }),
        Phrase.Comparison comparison when context.IsNegated => Leaf(comparison.Negated(), context),
        BagFact fact when context.IsNegated => Leaf(fact.Negated(), context),
        Phrase.Leaf leaf => Leaf(leaf, context),
        Phrase.Flag flag => Visit(Phrase.Comparison.Of(flag.At, "!=", flag.Name, Name.Nil(flag.At)), context),
        Phrase.Emp => new[] { Branch.True(formula.At) with { IsSpatial = true } },
        Phrase.And and => context.IsNegated ? Union(and, and.Parts, context) : Product(and, and.Parts, context),
        Phrase.Or or => context.IsNegated ? Product(or, or.Parts, context) : Union(or, or.Parts, context),
        Phrase.Star star => Product(star, star.Parts, context),
        Phrase.Binder binder => Bind(binder, context),
        Phrase.Group group => Group(group, context),
        Phrase.Instance instance => Instance(instance, context),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private long SizeOf(Phrase formula) => translation.KeepsConditions ? formula.Shape.KeptSize : formula.Shape.Size;

    private bool IsKept(Phrase formula) => translation.KeepsConditions && ConditionReader.IsCondition(formula);

    /// <summary>In <c>.sl</c>, the bars that no other operator is around separate disjuncts, pure or not.</summary>
    private bool ListsDisjuncts(Phrase formula, Surroundings context) =>
        formula is Phrase.Or { Written: null } && context is { IsOutermost: true, IsNegated: false }
            && translation.Language != Language.Smt2;

    private ConditionReader Conditions(Surroundings context)
    {
        HasConditions = true;
        return conditions ??= new(this, translation, hides: context.Visible is not null);
    }

    private Parsed<Branch[]> Counted(Phrase formula, Surroundings context) =>
        Expansion.Of(formula, IsKept).WithinLimits(formula.At).Bind(expansion =>
        {
            var least = SizeOf(formula) + (long)(expansion.Symbols + expansion.Disjuncts) - 1;
            var allowance = translation.Allowance;
            conditions = null;
            return allowance.OnlyCounts ? allowance.Spend(formula.At, least).Select(_ => Array.Empty<Branch>())
                : allowance.Expect(least) is { } error ? error
                : Expanded(formula, context);
        });

    private Parsed<Branch[]> Expanded(Phrase formula, Surroundings context) =>
        from branches in Visit(formula, context)
        from bound in conditions is null ? branches : Expand(formula, branches, branch => new[] { Hoisting.Of(branch) })
        from closed in bound.Each(branch => Closed(branch, context.Standing))
        from allowed in translation.Allowance.Spend(formula.At, SizeOf(formula) + closed.Sum(branch => branch.Size))
        select closed;

    private Parsed<Branch[]> Group(Phrase.Group group, Surroundings context) =>
        Visit(group.Body, context).Bind(branches => Expand(group, branches, TiedToItsAtom));

    private Parsed<Branch[]> Instance(Phrase.Instance instance, Surroundings context) =>
        KeepsChoices(instance.Arguments)
            ? Conditions(context).Arguments(instance.Arguments, context)
                .Bind(given => Visit(instance.Body, context.With(instance.Parameters, given)))
            : InstanceByCases(instance, context);

    private bool KeepsChoices(WrittenTerm[] terms) => translation.KeepsConditions && Array.Exists(terms, term => term.Shape.HasChoices);

    private Parsed<Branch[]> InstanceByCases(Phrase.Instance instance, Surroundings context) =>
        Cases.Of(instance.At, instance.Arguments, context).Bind(cases => Expand(instance, cases, given =>
            from inner in Cases.Inside(instance.At, instance.Parameters, instance.Body.Shape, given, cases.Length == 1, context)
            from body in Visit(instance.Body, inner)
            select Array.ConvertAll(body, branch => branch.Under(given.Guard))));

    private Parsed<Branch[]> Leaf(Phrase.Leaf leaf, Surroundings context) =>
        context.Standing == Standing.Clause && leaf is Phrase.Mark or Phrase.StrongWand
            ? leaf.At.Error($"{leaf.At} may occur in a query, but not in a definition")
            : context.Standing == Standing.Clause && leaf is Phrase.Anything
                ? leaf.At.Error("'true' may occur in a query, but not in a definition: define the cells alone, "
                    + "and write 'p(...) * true' in the query wherever there may be others")
            : translation.Admit(leaf, context.Standing).Fails(out var error, out _) ? error
            : !Array.TrueForAll(leaf.Terms, term => term is Name) ? ByCases(leaf, context)
            : Resolve(leaf.Terms, context).Fails(out error, out var terms) ? error
            : new[] { Branch.Of(new(leaf, terms, Chain<Occurrence>.Empty)) };

    private Parsed<Branch[]> ByCases(Phrase.Leaf leaf, Surroundings context) =>
        KeepsChoices(leaf.Terms)
            ? Conditions(context).Terms(leaf.Terms, context).Select(terms => new[] { Branch.Of(new(leaf, terms, Chain<Occurrence>.Empty)) })
            : Cases.Of(leaf.At, leaf.Terms, context).Bind(cases => Expand(leaf, cases, one =>
                new[] { Branch.Of(new(leaf, one.Values.ToArray(), Chain<Occurrence>.Empty)).Under(one.Guard) }));

    private Parsed<Resolved[]> Resolve(WrittenTerm[] names, Surroundings context) =>
        names.Each((Self: this, Context: context), static (state, name, _) => state.Self.Resolve((Name)name, state.Context));

    public Parsed<Resolved> Resolve(Name name, Surroundings context)
    {
        if (name.IsNil)
        {
            return Variable.Nil;
        }

        if (context.Scope.TryGetValue(name.Key, out var bound))
        {
            return bound;
        }

        if (Free.TryGetValue(name.Text, out var variable))
        {
            return variable;
        }

        return (context.Standing, translation.Language) switch
        {
            (Standing.Clause, Language.Sl) =>
                name.At.Error($"unbound variable {name.At}: make it a parameter, or bind it with 'exists'"
                    + (Linter.IsLikeNil(name.At) ? "; or write nil" : "")),
            (Standing.Clause, Language.Smt2) =>
                name.At.Error($"a recursive definition cannot use the constant {name.At}: make it a parameter"),
            _ => NewFree(name, context.Standing),
        };
    }

    private Variable NewFree(Name name, Standing setting)
    {
        if (setting == Standing.Succedent)
        {
            OnlyOnTheRight.Add(name);
        }

        return Free[name.Text] = translation.NewVariable(name);
    }

    private Parsed<Branch[]> Bind(Phrase.Binder binder, Surroundings context)
    {
        if (context.IsNegated)
        {
            return binder.At.Error(Wording.NegatedExists);
        }

        if (binder.IsFresh && !(context.Standing == Standing.Succedent && context.IsOutermost))
        {
            return binder.At.Error(Wording.MisplacedFresh);
        }

        bool IsHidden(Name name) => context.Visible?.Contains(binder) == false && !name.Text.StartsWith('_');
        var variables = Array.ConvertAll(
            binder.Names, name => IsHidden(name) ? new($"_{name.Text}") : translation.NewVariable(name, binder.IsFresh));
        var prefix = Branch.Binding(binder.At, variables);
        var inner = context.With(binder.Names, variables) with { IsOutermost = binder.IsFresh };
        return from unique in Wording.Unique(Array.ConvertAll(binder.Names, name => name.At), "bound variable")
               from body in Visit(binder.Body, inner)
               from bound in Expand(binder, body, branch => new[] { prefix.Join(branch) })
               select bound;
    }

    private Parsed<Branch[]> Union(Phrase whole, Phrase[] parts, Surroundings context) =>
        Expand(whole, parts, part => Visit(part, context));

    private Parsed<Branch[]> Product(Phrase whole, Phrase[] parts, Surroundings context)
    {
        var inner = context with { IsOutermost = false };
        Branch[] product = [Branch.True(whole.At)];
        foreach (var part in parts)
        {
            if (Visit(part, inner).Fails(out var error, out var factor)
                || (whole is Phrase.Star && !IsSeparable(factor) && Expand(part, factor, Separable).Fails(out error, out factor))
                || Multiply(whole, product, factor).Fails(out error, out product))
            {
                return error;
            }
        }

        return product;
    }

    private Parsed<Branch[]> Multiply(Phrase whole, Branch[] left, Branch[] right) =>
        whole is not Phrase.Star && Array.Find(right, r => r.IsSpatial) is { } second && Array.Exists(left, l => l.IsSpatial)
            ? second.At.Error(translation.Language == Language.Smt2
                ? "the conjunction of two spatial formulas, by 'and' or by two assertions, is not supported; "
                    + "'sep' joins disjoint heaps"
                : "'&' between two spatial formulas is not supported; '*' joins disjoint heaps")
            : left is [var a] && right is [var b] && a.Size + b.Size <= Limits.FormulaSize ? new[] { a.Join(b) }
            : AllPairs(whole, left, right);

    private Parsed<Branch[]> AllPairs(Phrase whole, Branch[] left, Branch[] right) =>
        Expand(whole, left, first => Array.ConvertAll(right, first.Join));

    private static bool IsSeparable(Branch[] branches) =>
        Array.TrueForAll(branches, branch => branch.IsSpatial && !branch.IsMarked);

    /// <summary>A disjunct as an operand of <c>*</c>.</summary>
    private Parsed<Branch[]> Separable(Branch branch) => branch switch
    {
        { IsSpatial: true } => branch.WithMarksOnAtoms(),
        _ when translation.Language == Language.Smt2 => OnAnyHeap(branch, "under 'sep'").Select(open => new[] { open }),
        { IsMarked: true } => branch.At.Error("'down' and 'up' are no operands of '*': join them to a spatial formula with '&'"),
        _ => new[] { branch with { IsSpatial = true } },
    };

    /// <summary>A disjunct as a whole.</summary>
    private Parsed<Branch> Closed(Branch branch, Standing standing) =>
        standing == Standing.Succedent && branch.MarkOnTrue is { } mark
            ? mark.Error("on the right, 'down' and 'up' cannot speak of the part that 'true' takes: join them to the whole disjunct")
        : branch.IsSpatial || translation.Language != Language.Smt2 ? branch
        : OnAnyHeap(branch, "that stands alone");

    private static Parsed<Branch[]> TiedToItsAtom(Branch branch) =>
        branch is { IsMarked: true, Atoms.Count: 1 } && branch.Atoms.ToArray()[0].Leaf is not Phrase.Anything
            ? branch.WithMarksOnAtoms()
            : new[] { branch };

    private Parsed<Branch> OnAnyHeap(Branch pure, string where) => anyHeap is not null
        ? pure.Join(Branch.Of(new(new Phrase.Anything(pure.At, anyHeap()), [], Chain<Occurrence>.Empty)))
        : pure.At.Error($"a pure formula {where} holds of any heap, which a recursive definition cannot say: define the cells "
            + "alone, joining the formula to them or to 'emp' with 'and', and assert (sep (p ...) true) wherever there may be others");

    /// <summary>Gathers the disjuncts of each item. Every step that grows a formula goes through here and its limits.</summary>
    private Parsed<Branch[]> Expand<T>(Phrase whole, T[] items, Func<T, Parsed<Branch[]>> step)
    {
        var (all, size) = (new List<Branch>(items.Length), 0L);
        foreach (var item in items)
        {
            if (step(item).Fails(out var error, out var branches))
            {
                return error;
            }

            foreach (var branch in branches)
            {
                all.Add(branch);
                size += branch.Size;
            }

            if (all.Count > Limits.Disjuncts || size > Limits.FormulaSize)
            {
                return whole.At.Error(all.Count > Limits.Disjuncts ? Limits.TooManyDisjuncts : Limits.TooManySymbols);
            }
        }

        return translation.Allowance.Spend(whole.At, all.Count).Fails(out var exhausted, out _) ? exhausted : all.ToArray();
    }
}
