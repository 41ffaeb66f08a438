using System.Collections.Immutable;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>An input file, read and with its definitions prepared for all its queries.</summary>
internal sealed record InputFile(string Path, Outline Outline, Theory Theory, TimeSpan ParseTime)
{
    private readonly Lazy<Document> document = new(Outline.ToDocument);

    /// <summary>All of it at once. A long file's queries take far less memory one by one, as <see cref="Jobs"/>.</summary>
    public Document Document => document.Value;

    /// <summary>The queries in order, each with the lemmas that stand before it.</summary>
    public IEnumerable<Job> Jobs()
    {
        var lemmas = ImmutableList<Lemma>.Empty;
        foreach (var statement in Outline.Statements)
        {
            yield return new(this, statement, lemmas);
            if (statement is { IsLemma: true, Query: Entailment entailment })
            {
                lemmas = lemmas.Add(new(statement.Name, entailment));
            }
        }
    }
}
