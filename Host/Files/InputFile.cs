using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>An input file, read and with its definitions prepared for all its queries.</summary>
internal sealed record InputFile(string Path, Outline Outline, Theory Theory, TimeSpan ParseTime)
{
    private const double FreeSeconds = 0.25;
    private const double FreeSecondsUnderJit = 3;

    private readonly Lazy<Document> document = new(Outline.ToDocument);

    /// <summary>Which of the command's inputs it is.</summary>
    public int Number { get; init; }

    public int Bytes { get; init; }

    /// <summary>
    /// What reading has used of each query's time. That is nothing, unless it took longer than the file's size explains, as when
    /// formulas expand.
    /// </summary>
    public TimeSpan ChargePerQuery
    {
        get
        {
            var free = (RuntimeFeature.IsDynamicCodeCompiled ? FreeSecondsUnderJit : FreeSeconds) + (Bytes * Sources.SecondsPerByte);
            return ParseTime.TotalSeconds <= free ? default : TimeSpan.FromSeconds((ParseTime.TotalSeconds - free) / Outline.Count);
        }
    }

    /// <summary>All of it at once. A long file's queries take far less memory one by one, as <see cref="Jobs"/>.</summary>
    public Document Document => document.Value;

    /// <summary>The queries in order, each with the lemmas that stand before it.</summary>
    public IEnumerable<Job> Jobs()
    {
        var (lemmas, count) = (ImmutableList<Lemma>.Empty, 0);
        foreach (var statement in Outline.Statements)
        {
            yield return new(this, statement, lemmas) { Key = $"{Number}.{count++}" };
            if (statement is { IsLemma: true, Query: Entailment entailment })
            {
                lemmas = lemmas.Add(new(statement.Name, entailment));
            }
        }
    }
}
