namespace Cslid.Parsing;

/// <summary>The text that each constraint and atom was made from, so that an error about its sorts has a place.</summary>
internal sealed class Origins
{
    private readonly Dictionary<object, Occurrence> occurrences = new(ReferenceEqualityComparer.Instance);

    public void Note(object conjunct, Occurrence occurrence) => occurrences[conjunct] = occurrence;

    public void AddAll(Origins others)
    {
        foreach (var (conjunct, occurrence) in others.occurrences)
        {
            Note(conjunct, occurrence);
        }
    }

    public Token? Find(Use use)
    {
        if (!occurrences.TryGetValue(use.Conjunct, out var occurrence))
        {
            return null;
        }

        var marks = occurrence.Marks.ToArray().OrderBy(mark => mark.Leaf is Phrase.Mark { IsDown: false });
        var written = occurrence.Leaf.Terms.Concat(marks.Select(mark => mark.Leaf.Terms[0])).ElementAt(use.Index);
        return (NameIn(written, use.Term) ?? written).At;
    }

    private static Name? NameIn(WrittenTerm whole, Term part)
    {
        var seen = new System.Collections.Generic.HashSet<WrittenTerm>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<WrittenTerm>(part.IsNil || part.IsVariable ? [whole] : []);
        while (pending.TryPop(out var term))
        {
            if (term is Name name && name.IsNil == part.IsNil && name.Text == part.Name)
            {
                return name;
            }

            var parts = term is WrittenTerm.Conditional choice ? [choice.Yes, choice.No] : (term as WrittenTerm.Compound)?.Parts ?? [];
            foreach (var inner in Enumerable.Reverse(parts).Where(seen.Add))
            {
                pending.Push(inner);
            }
        }

        return null;
    }
}
