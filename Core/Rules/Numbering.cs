namespace Cslid.Core.Rules;

/// <summary>Numbers the free variables of a goal as they are met. It is mutable.</summary>
internal sealed class Numbering(int highest)
{
    private int count;

    /// <summary>The new term of each variable that was met.</summary>
    public Renaming Numbers { get; } = new(new TermId?[highest + 1]);

    public TermId Of(TermId term) => Numbers[term] ?? (Numbers.Images[term.Code] ??= TermId.Free(++count));

    /// <summary>The literals whose variables were all met, under their new numbers and in order.</summary>
    public Literal[] Relevant(Literal[] literals) =>
        literals.Length == 0
            ? literals
            : Literal.Sorted(Literal.Map(literals.Keep(one => Numbers[one.A] is not null && Numbers[one.B] is not null), Of));

    /// <summary>The old term of each new one.</summary>
    public Renaming Back()
    {
        var images = new TermId?[count + 1];
        images[0] = TermId.Nil;
        for (var old = 1; old <= highest; old++)
        {
            if (Numbers.Images[old] is { } number)
            {
                images[number.Code] = TermId.Free(old);
            }
        }

        return new(images);
    }
}
