using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Cslid.Parsing;

/// <summary>
/// Resolves the conditions and the terms with cases of one formula, and keeps their structure. A part that <c>let</c> shares is read once.
/// If it is large, or if it nests deeply, a variable stands in for it, so the result is linear in the text.
/// </summary>
/// <param name="flattening">Resolves the names.</param>
/// <param name="translation">That of the document.</param>
/// <param name="hides">Whether the variables that it binds get a <c>_</c>, as in a footprint.</param>
internal sealed class ConditionReader(Flattening flattening, Translation translation, bool hides)
{
    private const int LargestRepeated = 64;
    private const int DeepestNesting = Limits.ExtremumNesting / 2;

    private readonly Dictionary<Place, Resolved> read = [];
    private long symbols;

    /// <summary>Whether a formula is read as a condition. A conjunction is not, since its parts are conjuncts anyway.</summary>
    public static bool IsCondition(Phrase formula) =>
        formula.Shape.IsPure
            && (formula is Phrase.Or { Parts.Length: > 1 } || (formula is Phrase.Not not && Phrase.Not.IsCompound(not.Body)));

    /// <summary>The condition as a conjunct.</summary>
    public Parsed<Occurrence> Conjunct(Phrase formula, Surroundings context) =>
        Condition(formula, context)
            .Bind(condition => context.IsNegated ? Joined(Connective.Not, [condition]) : condition)
            .Select(condition => Kept(formula.At, condition));

    public Parsed<Resolved[]> Terms(WrittenTerm[] terms, Surroundings context) => terms.Each(term => Term(term, context));

    /// <summary>The arguments of a macro, whose body may use each any number of times.</summary>
    public Parsed<Resolved[]> Arguments(WrittenTerm[] terms, Surroundings context) =>
        terms.Each(term => Term(term, context).Select(value => Limited(term.At, value, isShared: true)));

    private static Occurrence Kept(Token at, Resolved condition) => new(new Phrase.Kept(at), [condition], Chain<Occurrence>.Empty);

    private static Resolved.Test Comparison(Token at, string sign, Resolved left, Resolved right) =>
        new(new(Phrase.Comparison.Of(at, sign, Name.Nil(at), Name.Nil(at)), [left, right], Chain<Occurrence>.Empty));

    private static Resolved.Test Equation(Token at, Variable variable, Resolved.InFull value) => value.Whole.IsBag
        ? new(new(new BagFact(at, BagRelation.Equal, [Name.Nil(at), Name.Nil(at)]), [variable, value], Chain<Occurrence>.Empty))
        : Comparison(at, "=", variable, value);

    private static Token? BinderIn(Resolved condition) => (condition as Resolved.Nested)?.Binder;

    /// <summary>An <c>exists</c> may move to the front of its disjunct only from where it is never negated.</summary>
    private static Parsed<Resolved> Joined(Connective connective, Resolved[] operands)
    {
        var negated = connective switch
        {
            Connective.And or Connective.Or => [],
            Connective.Implies or Connective.IfThenElse => operands[..1],
            _ => operands,
        };
        static Token? FirstBinder(Resolved[] parts) => parts.Select(BinderIn).FirstOrDefault(binder => binder is not null);
        return FirstBinder(negated) is { } refused
            ? refused.Error(Wording.NegatedExists)
            : new Resolved.Junction(connective, operands) { Binder = FirstBinder(operands) };
    }

    /// <summary>Whether each of its cases is a number.</summary>
    private static bool IsNumberInEachCase(Resolved term) => term switch
    {
        Variable or ResolvedBag or { StandIn: not null } => false,
        Resolved.Choice => IsNumberInEachCase(term.Parts[1]) && IsNumberInEachCase(term.Parts[2]),
        _ => Array.TrueForAll(term.Parts, IsNumberInEachCase),
    };

    private Parsed<Resolved> Condition(Phrase formula, Surroundings context) => Once(formula, formula.At, context, () => formula switch
    {
        Phrase.Leaf comparison and (Phrase.Comparison or BagFact) => Terms(comparison.Terms, context)
            .Select(Resolved (terms) => new Resolved.Test(new(comparison, terms, Chain<Occurrence>.Empty))),
        Phrase.Flag flag => Condition(Phrase.Comparison.Of(flag.At, "!=", flag.Name, Name.Nil(flag.At)), context),
        Phrase.Not not => Joined(Connective.Not, [not.Body], context),
        Phrase.And and => Joined(Connective.And, and.Parts, context),
        Phrase.Or { Written: var (connective, operands) } => Joined(connective, operands, context),
        Phrase.Or or => Joined(Connective.Or, or.Parts, context),
        Phrase.Refused refused => refused.At.Error(refused.Cause),
        Phrase.Group group => Condition(group.Body, context),
        Phrase.Binder binder => Bound(binder, context),
        Phrase.Instance use => Arguments(use.Arguments, context).Bind(given => Condition(use.Body, context.With(use.Parameters, given))),
        _ => throw new System.Diagnostics.UnreachableException(),
    });

    private Parsed<Resolved> Joined(Connective connective, Phrase[] operands, Surroundings context) =>
        operands.Each(operand => Condition(operand, context)).Bind(parts => Joined(connective, parts));

    private Parsed<Resolved> Bound(Phrase.Binder binder, Surroundings context)
    {
        var variables = Array.ConvertAll(binder.Names, name => Hoisted(translation.NewVariable(name).Text));
        return binder.IsFresh
            ? binder.At.Error(Wording.MisplacedFresh)
            : from unique in Wording.Unique(Array.ConvertAll(binder.Names, name => name.At), "bound variable")
              from body in Condition(binder.Body, context.With(binder.Names, variables))
              select (Resolved)new Resolved.Junction(Connective.And, [body]) { Binder = binder.At };
    }

    private Parsed<Resolved> Term(WrittenTerm term, Surroundings context) => term switch
    {
        Name name => flattening.Resolve(name, context),
        WrittenTerm.Numeral numeral => new Resolved.Number(numeral.Value),
        _ => Once(term, term.At, context, () => Compound(term, context)),
    };

    private Parsed<Resolved> Compound(WrittenTerm term, Surroundings context) => term switch
    {
        WrittenTerm.Wildcard => Hoisted(flattening.NewWildcard().Text),
        WrittenTerm.Compound compound => Terms(compound.Parts, context).Bind(parts => Computed(compound, parts)),
        WrittenTerm.Conditional choice =>
            from test in Condition(choice.Test, context)
            from negatable in Joined(Connective.Not, [test])
            from values in Terms([choice.Yes, choice.No], context)
            select (Resolved)new Resolved.Choice(test, values[0], values[1]),
        WrittenTerm.MacroUse use => Arguments(use.Arguments, context).Bind(given => Term(use.Body, context.With(use.Parameters, given))),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>A factor or a divisor must be a number, so one that is a number in each of its cases is taken case by case.</summary>
    private Parsed<Resolved> Computed(WrittenTerm.Compound term, Resolved[] parts)
    {
        if (term is WrittenTerm.Magnitude && parts is [not Resolved.Number and var operand])
        {
            return new Resolved.Magnitude(operand);
        }

        var result = TermCases.Computed(term, parts).Select(cases => Hoisted(cases[0]));
        return result.Error is not null
            && Array.FindIndex(parts, part => part is not Resolved.Number && IsNumberInEachCase(part)) is >= 0 and var at
            ? ByCases(term.At, parts[at], number => Computed(term, [.. parts[..at], number, .. parts[(at + 1)..]]), result.Error)
            : result;
    }

    private Parsed<Resolved> ByCases(Token at, Resolved term, Func<Resolved, Parsed<Resolved>> use, InputError otherwise)
    {
        Parsed<Resolved> Each(Resolved part, Func<Resolved, Parsed<Resolved>> next) => ByCases(at, part, next, otherwise);
        return Spend(at) ?? term switch
        {
            Resolved.Number => use(term),
            Resolved.Choice { Parts: [var test, var yes, var no] } =>
                from first in Each(yes, use)
                from second in Each(no, use)
                select (Resolved)new Resolved.Choice(test, first, second),
            Resolved.Scaled scaled => Each(scaled.Term, number => use(number.Times(scaled.Factor))),
            Resolved.Added { Parts: [var only] } => Each(only, use),
            Resolved.Added { Parts: [var first, .. var rest] } =>
                Each(first, one => Each(Resolved.SumOf(rest), other => use(Resolved.SumOf([one, other])))),
            _ => otherwise,
        };
    }

    /// <summary>The value of a case whose guard only defines a quotient.</summary>
    private static Resolved Hoisted(TermCase computed)
    {
        foreach (var quotient in computed.Guard.Bound.ToArray())
        {
            (quotient.IsHoisted, quotient.Definition) = (true, computed.Guard.Constraints.ToArray());
        }

        return computed.Values.ToArray()[0];
    }

    private Variable Hoisted(string name) => new(hides && !name.StartsWith('_') ? $"_{name}" : name) { IsHoisted = true };

    private InputError? Spend(Token at) =>
        ++symbols > Limits.FormulaSize ? at.Error(Limits.TooManySymbols) : translation.Allowance.Spend(at, 1).Error;

    private Parsed<Resolved> Once(object written, Token at, Surroundings context, Func<Parsed<Resolved>> resolve)
    {
        if (!read.TryGetValue(new(written, context.Scope), out var resolved))
        {
            if ((Spend(at) is { } exhausted ? exhausted : resolve()).Fails(out var error, out resolved))
            {
                return error;
            }

            return read[new(written, context.Scope)] = Limited(at, resolved, isShared: false);
        }

        return Limited(at, resolved, isShared: true);
    }

    /// <summary>Gives the part a stand-in if it needs one.</summary>
    private Resolved Limited(Token at, Resolved part, bool isShared)
    {
        if (part is not Resolved.Number && ((isShared && part.Size > LargestRepeated) || part.Nesting > DeepestNesting))
        {
            var isCondition = part is Resolved.Test or Resolved.Junction;
            var (variable, whole) = (Hoisted(isCondition ? "b" : "t"), new Resolved.InFull(part));
            Resolved standIn = isCondition ? Comparison(at, "!=", variable, Variable.Nil) : variable;
            variable.Definition =
                [Kept(at, isCondition ? new Resolved.Junction(Connective.Iff, [standIn, whole]) : Equation(at, variable, whole))];
            part.StandIn = standIn;
        }

        return part;
    }

    /// <summary>A part of the text and what its names refer to, both by identity.</summary>
    private readonly record struct Place(object Written, ImmutableDictionary<string, Resolved> Scope)
    {
        public bool Equals(Place other) => ReferenceEquals(Written, other.Written) && ReferenceEquals(Scope, other.Scope);

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Written), RuntimeHelpers.GetHashCode(Scope));
    }
}
