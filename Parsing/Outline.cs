namespace Cslid.Parsing;

/// <summary>A document that has been checked from end to end, and need not be in memory all at once.</summary>
/// <param name="Definitions">The predicates.</param>
/// <param name="Statements">Those of a long text are read again each time, by one thread at a time.</param>
/// <param name="Count">The number of statements.</param>
/// <param name="Warnings">Likely slips.</param>
internal sealed record Outline(Arr<Definition> Definitions, IEnumerable<Statement> Statements, int Count, Arr<InputWarning> Warnings)
{
    public Document ToDocument() => new(Definitions, new(Statements)) { Warnings = Warnings };
}
