namespace Cslid.Parsing;

/// <summary>
/// A macro that has a parameter of sort <c>Bool</c>. What a formula may stand under depends on whether it is spatial, so the
/// body is read again at each use, with the arguments bound as by <c>let</c>.
/// </summary>
/// <param name="Parameters">Their names and sorts.</param>
/// <param name="Body">Its text.</param>
/// <param name="Result">Its sort.</param>
/// <param name="Scope">That of the definition.</param>
internal sealed record Template(SortedName[] Parameters, SExpression Body, SmtSort Result, SmtScope Scope)
    : SmtSymbol(Array.ConvertAll(Parameters, parameter => parameter.Sort))
{
    /// <summary>What one use has to read.</summary>
    private Shape Text { get; } = Reread(Body, Scope, own: Body.Parts().Count());

    /// <summary>
    /// How deep reading a term goes, and how much text of templates it reads. That is known before the work is done, since a few
    /// templates that use each other twice would otherwise be read for ever.
    /// </summary>
    public static Shape Reread(SExpression term, SmtScope scope, long own = 0)
    {
        var (depth, size) = (0, own);
        foreach (var part in scope.HasTemplates ? term.Parts() : [])
        {
            if (part.Items is [var head, _, ..] && scope.Find(NameOf(head)) is Template used)
            {
                (depth, size) = (Math.Max(depth, used.Text.Depth), size + used.Text.Size);
            }
        }

        return new(term.Depth + depth, size, IsSpatial: false);
    }

    public Parsed<Denotation> Applied(Denotation[] arguments)
    {
        var scope = Scope;
        foreach (var (i, parameter) in Parameters.Index())
        {
            scope = scope.Binding(parameter.Name.At, arguments[i] with { Sort = parameter.Sort });
        }

        return scope.ValueOf(Body, Result).Select(value => value with { Sort = Result });
    }

    private static string NameOf(SExpression head) => (head.Items is [{ Word: "as" }, var name, _] ? name : head).At.Text;
}
