using Scope = System.Collections.Immutable.ImmutableDictionary<string, Cslid.Parsing.Variable>;

namespace Cslid.Parsing;

/// <summary>Where a formula stands, which decides what it may hold.</summary>
internal enum Place
{
    Clause,
    Antecedent,
    Succedent,
}

/// <summary>Brings the formulas of one query or one definition to disjunctive normal form, and resolves their names.</summary>
internal sealed class Flattening(Translation translation)
{
    /// <summary>The variables that no binder or parameter declares, by their written names.</summary>
    public Dictionary<string, Variable> Free { get; } = [];

    public Outcome<Branch[]> Flatten(Formula formula, Place place, Scope scope) =>
        from branches in formula.Shape.WithinLimits(formula.At, () => Visit(formula, new(place, scope, false, true)))
        from closed in branches.Each(Closed)
        from allowed in translation.Spend(formula.At, formula.Shape.Size + closed.Sum(branch => branch.Size))
        select closed;

    private Outcome<Branch[]> Visit(Formula formula, Context context) => formula switch
    {
        Formula.Refused refused => refused.At.Error(refused.Cause),
        Formula.Not not when not.Shape.IsSpatial =>
            not.At.Error("the negation of a spatial formula is supported only as a whole assertion, or a conjunct of one"),
        Formula.Not not => Visit(not.Body, context with { IsNegated = !context.IsNegated }),
        Formula.Comparison comparison when context.IsNegated => Leaf(comparison with { IsEqual = !comparison.IsEqual }, context),
        Formula.Leaf leaf => Leaf(leaf, context),
        Formula.Emp => new[] { Branch.True(formula.At) with { IsSpatial = true } },
        Formula.And and => context.IsNegated ? Union(and, and.Parts, context) : Product(and, and.Parts, context),
        Formula.Or or => context.IsNegated ? Product(or, or.Parts, context) : Union(or, or.Parts, context),
        Formula.Star star => Product(star, star.Parts, context),
        Formula.Binder binder => Bind(binder, context),
        Formula.Group group => Group(group, context),
        Formula.Instance instance => Instance(instance, context),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private Outcome<Branch[]> Group(Formula.Group group, Context context) =>
        Visit(group.Body, context).Bind(branches => Expand(group, branches, TiedToItsAtom));

    private Outcome<Branch[]> Instance(Formula.Instance instance, Context context) =>
        Resolve(instance.Arguments, context).Bind(arguments =>
            Visit(instance.Body, context with { Scope = Extended(context.Scope, instance.Parameters, arguments) }));

    private Outcome<Branch[]> Leaf(Formula.Leaf leaf, Context context) =>
        context.Place == Place.Clause && leaf is Formula.Mark or Formula.StrongWand
            ? leaf.At.Error($"{leaf.At} may occur in a query, but not in a definition")
            : translation.CheckCalls(leaf).Fails(out var error, out _)
              || Resolve(leaf.Terms, context).Fails(out error, out var terms)
                ? error
                : new[] { Branch.Of(new(leaf, terms, Chain<Piece>.Empty)) };

    private Outcome<Variable[]> Resolve(Name[] names, Context context) =>
        names.Each((Self: this, Context: context), static (state, name, _) => state.Self.Resolve(name, state.Context));

    private Outcome<Variable> Resolve(Name name, Context context)
    {
        if (name.IsNil)
        {
            return Variable.Nil;
        }

        if (context.Scope.TryGetValue(name.Key, out var variable) || Free.TryGetValue(name.Text, out variable))
        {
            return variable;
        }

        return (context.Place, translation.Language) switch
        {
            (Place.Clause, Language.Sl) =>
                name.At.Error($"unbound variable {name.At}: make it a parameter, or bind it with 'exists'"),
            (Place.Clause, Language.Smt2) =>
                name.At.Error($"a recursive definition cannot use the constant {name.At}: make it a parameter"),
            _ => Free[name.Text] = new(name.Text),
        };
    }

    private Outcome<Branch[]> Bind(Formula.Binder binder, Context context)
    {
        if (context.IsNegated)
        {
            return binder.At.Error("a negated 'exists' over a pure formula is 'forall', which is not supported");
        }

        if (binder.IsFresh && !(context.Place == Place.Succedent && context.IsOutermost))
        {
            return binder.At.Error("'fresh' may only start a disjunct on the right of an entailment, before any 'exists'");
        }

        var variables = Array.ConvertAll(binder.Names, name => new Variable(name.Text, binder.IsFresh));
        var prefix = Branch.True(binder.At) with { Bound = Chain<Variable>.Of(variables), Size = variables.Length };
        var inner = context with { Scope = Extended(context.Scope, binder.Names, variables), IsOutermost = binder.IsFresh };
        return from unique in Wording.Unique(Array.ConvertAll(binder.Names, name => name.At), "bound variable")
               from body in Visit(binder.Body, inner)
               from bound in Expand(binder, body, branch => new[] { prefix.Join(branch) })
               select bound;
    }

    private Outcome<Branch[]> Union(Formula whole, Formula[] parts, Context context) =>
        Expand(whole, parts, part => Visit(part, context));

    private Outcome<Branch[]> Product(Formula whole, Formula[] parts, Context context)
    {
        var inner = context with { IsOutermost = false };
        Branch[] product = [Branch.True(whole.At)];
        foreach (var part in parts)
        {
            if (Visit(part, inner).Fails(out var error, out var factor)
                || (whole is Formula.Star && !IsSeparable(factor) && Expand(part, factor, Separable).Fails(out error, out factor))
                || Multiply(whole, product, factor).Fails(out error, out product))
            {
                return error;
            }
        }

        return product;
    }

    private Outcome<Branch[]> Multiply(Formula whole, Branch[] left, Branch[] right) =>
        whole is not Formula.Star && Array.Find(right, r => r.IsSpatial) is { } second && Array.Exists(left, l => l.IsSpatial)
            ? second.At.Error(translation.Language == Language.Smt2
                ? "the conjunction of two spatial formulas, by 'and' or by two assertions, is not supported; "
                    + "'sep' joins disjoint heaps"
                : "'&' between two spatial formulas is not supported; '*' joins disjoint heaps")
            : left is [var a] && right is [var b] && a.Size + b.Size <= Limits.FormulaSize ? new[] { a.Join(b) }
            : AllPairs(whole, left, right);

    private Outcome<Branch[]> AllPairs(Formula whole, Branch[] left, Branch[] right) =>
        Expand(whole, left, first => Array.ConvertAll(right, first.Join));

    private static bool IsSeparable(Branch[] branches) =>
        Array.TrueForAll(branches, branch => branch.IsSpatial && !branch.IsMarked);

    /// <summary>A disjunct as an operand of <c>*</c>.</summary>
    private Outcome<Branch[]> Separable(Branch branch) => branch switch
    {
        { IsSpatial: true } => branch.WithMarksOnAtoms(),
        _ when translation.Language == Language.Smt2 => branch.At.Error(HoldsOfAnyHeap("under 'sep'")),
        { IsMarked: true } => branch.At.Error("'down' and 'up' are no operands of '*': join them to a spatial formula with '&'"),
        _ => new[] { branch with { IsSpatial = true } },
    };

    /// <summary>A disjunct as a whole.</summary>
    private Outcome<Branch> Closed(Branch branch) =>
        branch.IsSpatial || translation.Language != Language.Smt2 ? branch : branch.At.Error(HoldsOfAnyHeap("that stands alone"));

    private static Outcome<Branch[]> TiedToItsAtom(Branch branch) =>
        branch.Atoms.Count == 1 ? branch.WithMarksOnAtoms() : new[] { branch };

    private static string HoldsOfAnyHeap(string where) =>
        $"a pure formula {where} holds of any heap, which is not supported; for the empty heap, join it to 'emp' with 'and'";

    /// <summary>Gathers the disjuncts of each item. Every step that grows a formula goes through here and its limits.</summary>
    private Outcome<Branch[]> Expand<T>(Formula whole, T[] items, Func<T, Outcome<Branch[]>> step)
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

        return translation.Spend(whole.At, all.Count).Fails(out var exhausted, out _) ? exhausted : all.ToArray();
    }

    public static Scope Extended(Scope scope, Name[] names, Variable[] values)
    {
        for (var i = 0; i < names.Length; i++)
        {
            scope = scope.SetItem(names[i].Key, values[i]);
        }

        return scope;
    }

    private sealed record Context(Place Place, Scope Scope, bool IsNegated, bool IsOutermost);
}
