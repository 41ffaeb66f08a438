using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// The literals whose truth may help to satisfy a <see cref="ClausalForm"/>, as in the encoding of Plaisted and Greenbaum. The theory need
/// not hear of any other: if its model makes one of those false after all, what is required holds all the more.
/// </summary>
internal sealed class Polarities(ClausalForm form)
{
    private readonly HashSet<int> needed = [];
    private int read;

    public bool IsNeeded(int literal) => needed.Contains(literal);

    /// <summary>Reads what the form has come to require, and gives the literals that only this needs.</summary>
    public List<int> Update()
    {
        var added = new List<int>();
        for (var pending = new Stack<int>(form.Required.Skip(read)); pending.TryPop(out var literal);)
        {
            if (needed.Add(literal))
            {
                added.Add(literal);
                Array.ForEach(form.InputsOf(Math.Abs(literal)), input => pending.Push(Math.Sign(literal) * input));
            }
        }

        read = form.Required.Count;
        return added;
    }
}
