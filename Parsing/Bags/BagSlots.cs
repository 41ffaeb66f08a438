using Scope = System.Collections.Immutable.ImmutableDictionary<string, Cslid.Parsing.BagSlot>;

namespace Cslid.Parsing;

/// <summary>Which terms of one statement of <c>.sl</c> are bags.</summary>
/// <param name="inference">That of the file, which has the parameters.</param>
internal sealed class BagSlots(BagInference inference)
{
    private readonly Dictionary<string, BagSlot> free = [];

    // The operands of the signs that bags share with integers, and the sums and choices.
    private readonly Dictionary<WrittenTerm, BagSlot> overloaded = new(ReferenceEqualityComparer.Instance);

    /// <summary>The first clash, or a limit that a formula is beyond.</summary>
    public InputError? Error { get; private set; }

    public bool IsBag(WrittenTerm term) => overloaded[term].IsBag;

    public IReadOnlySet<string> FreeBags() =>
        free.Where(variable => variable.Value.IsBag).Select(variable => variable.Key).ToHashSet();

    public void Read(Phrase formula)
    {
        Parsed<Phrase> Walk()
        {
            Read(formula, Scope.Empty);
            return formula;
        }

        var beyondLimits = formula.Shape.WithinLimits(formula.At, Walk, keepsConditions: true).Error;
        Error ??= beyondLimits;
    }

    /// <summary>Notes that each sign that is not known to be about bags has been taken to be about something else.</summary>
    public void Settle()
    {
        foreach (var (term, slot) in overloaded.Where(pair => !pair.Value.IsBag))
        {
            slot.Join(BagSlot.Other(term.At, "read as an integer or a location"), term.At);
        }
    }

    private void Read(Phrase formula, Scope scope)
    {
        if (formula is Phrase.Leaf leaf)
        {
            Read(leaf, scope);
            return;
        }

        var inner = formula is Phrase.Binder binder
            ? scope.SetItems(binder.Names.Select(name => KeyValuePair.Create(name.Key, new BagSlot())))
            : scope;
        Array.ForEach(BagRewriting.Operands(formula), operand => Read(operand, inner));
    }

    private void Read(Phrase.Leaf leaf, Scope scope)
    {
        if (leaf is Phrase.StrongWand wand)
        {
            Array.ForEach(wand.Calls, call => Read(call, scope));
            return;
        }

        var shared = new BagSlot();
        foreach (var (i, term) in leaf.Terms.Index())
        {
            var position = leaf switch
            {
                Phrase.Apply call => inference.Parameter(call.Predicate, i, term.At),
                Phrase.Comparison comparison => overloaded[term] = comparison.IsOrder ? new() : shared,
                BagFact { Relation: BagRelation.Member } when i == 0 => BagSlot.Other(term.At, "a member"),
                BagFact => BagSlot.Bag(term.At),
                _ => BagSlot.Other(term.At, i == 0 ? "an address" : "a field"),
            };
            Fill(position, term, scope);
        }
    }

    private void Fill(BagSlot position, WrittenTerm term, Scope scope)
    {
        var clash = OwnSlot(term, scope).Join(position, term.At);
        Error ??= clash;
        switch (term)
        {
            case WrittenTerm.Sum sum:
                overloaded[term] = position;
                Array.ForEach(sum.Parts, part => Fill(position, BagRewriting.Subtracted(part) ?? part, scope));
                break;
            case WrittenTerm.Conditional choice:
                overloaded[term] = position;
                Read(choice.Test, scope);
                Fill(position, choice.Yes, scope);
                Fill(position, choice.No, scope);
                break;
            case WrittenBag { Operator: not BagOperator.Members } bag:
                Array.ForEach(bag.Parts, part => Fill(BagSlot.Bag(part.At), part, scope));
                break;
            case WrittenTerm.Compound compound:
                Array.ForEach(
                    compound.Parts, part => Fill(BagSlot.Other(part.At, term is WrittenBag ? "a member" : "an integer"), part, scope));
                break;
        }
    }

    private BagSlot OwnSlot(WrittenTerm term, Scope scope) => term switch
    {
        Name { IsNil: true } => BagSlot.Other(term.At, "an address"),
        Name name => scope.GetValueOrDefault(name.Key) ?? free.GetValueOrDefault(name.Key) ?? (free[name.Key] = new()),
        WrittenBag => BagSlot.Bag(term.At),
        WrittenTerm.Sum or WrittenTerm.Conditional or WrittenTerm.Wildcard => new(),
        _ => BagSlot.Other(term.At, "an integer"),
    };
}
