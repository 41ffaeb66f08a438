using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>An input file, read and with its definitions prepared for all its queries.</summary>
internal sealed record InputFile(string Path, Document Document, Theory Theory, TimeSpan ParseTime)
{
    /// <summary>The queries in order, each with the lemmas that stand before it.</summary>
    public IEnumerable<Job> Jobs()
    {
        var lemmas = Arr<Lemma>.Empty;
        foreach (var statement in Document.Statements)
        {
            yield return new(this, statement, lemmas);
            if (statement is { IsLemma: true, Query: Entailment entailment })
            {
                lemmas = lemmas.Add(new(statement.Name, entailment));
            }
        }
    }
}
