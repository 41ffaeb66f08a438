namespace Cslid.Parsing;

/// <summary>The names that <c>:named</c> gives while one command is read. Each may be used from where it is given.</summary>
internal sealed class Labels
{
    private readonly List<(SExpression Name, SmtSymbol Symbol)> given = [];
    private readonly Dictionary<string, SmtSymbol> byName = [];

    public void Add(SExpression name, SmtSymbol symbol)
    {
        given.Add((name, symbol));
        byName.TryAdd(name.At.Text, symbol);
    }

    public SmtSymbol? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>The scope after the command. A label is a declaration like any other, so its name must be new.</summary>
    public Parsed<SmtScope> DeclaredIn(SmtScope scope) =>
        given.Thread(scope with { Labels = null }, (before, label) => before.With(label.Name, label.Symbol));
}
