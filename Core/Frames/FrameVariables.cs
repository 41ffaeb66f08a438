namespace Cslid.Core.Frames;

/// <summary>The variables of one <see cref="Framing"/>, which grow as calls are unfolded.</summary>
internal sealed class FrameVariables
{
    private readonly List<(string Written, bool IsLocal)> entries = [("nil", false)];
    private readonly List<Term> terms = [Term.Nil];
    private HashSet<string>? taken;

    public int Highest => entries.Count - 1;

    /// <summary>A term of its own for each variable. It is first read once the user's variables have all been added.</summary>
    public Term[] Terms
    {
        get
        {
            NameAll();
            return [.. terms];
        }
    }

    public TermId Add(string written, bool isLocal)
    {
        entries.Add((written, isLocal));
        return TermId.Free(Highest);
    }

    public TermId NewLocal() => Add("z", isLocal: true);

    public bool IsLocal(TermId term) => entries[term.Code].IsLocal;

    /// <summary>The name that the variable was given, which a local may share with others.</summary>
    public string WrittenName(TermId term) => entries[term.Code].Written;

    public string NameOf(TermId term)
    {
        NameAll();
        return terms[term.Code].Name;
    }

    /// <summary>Whether a variable that is not local has the name.</summary>
    public bool IsTaken(string name) => (taken ??= [.. entries.Skip(1).Where(entry => !entry.IsLocal)
        .Select(entry => entry.Written)]).Contains(name);

    private void NameAll()
    {
        while (terms.Count < entries.Count)
        {
            var name = entries[terms.Count].IsLocal ? $"z'{terms.Count}" : entries[terms.Count].Written;
            while (entries[terms.Count].IsLocal && IsTaken(name))
            {
                name += "'";
            }

            terms.Add(name);
        }
    }
}
