namespace Cslid.Parsing;

/// <summary>
/// What a command sets out to add to a script, told from its form alone. If the command is refused, another solver may still
/// accept it, and the rest of the script is then written for these names.
/// </summary>
/// <param name="IsAssertion">Whether it is an assertion.</param>
/// <param name="Sorts">The sorts that it declares.</param>
/// <param name="Symbols">The symbols that it declares, defines or gives with <c>:named</c>.</param>
internal sealed record Claims(bool IsAssertion, string[] Sorts, string[] Symbols)
{
    public static Claims Of(SExpression command)
    {
        var arguments = command.Items is [_, .. var rest] ? rest : [];
        var keyword = command.Items.FirstOrDefault()?.Word;
        var (sorts, symbols) = Declared(keyword, arguments);
        return new(keyword == "assert", Texts(sorts), [.. Texts(symbols), .. LabelsIn(command)]);
    }

    /// <summary>For text that is no S-expression. It is taken apart at blanks, parentheses and bars.</summary>
    public static Claims OfUnreadable(Source command)
    {
        var words = Words(command).ToArray();
        var keyword = command.Text.StartsWith('(') ? words.FirstOrDefault("") : "";
        var isDeclaration = keyword.Split('-')[0] is "declare" or "define";
        string[] declared = isDeclaration ? [.. words.Skip(1).Take(1)] : [];
        var labels = words.Skip(1).Where((_, before) => words[before] == ":named");
        return new(keyword == "assert", declared, [.. declared, .. labels]);
    }

    /// <summary>The names that <c>:named</c> gives anywhere in an expression.</summary>
    public static string[] LabelsIn(SExpression whole) =>
        Texts(whole.Parts().Where(part => part.Items is [{ Word: "!" }, ..]).SelectMany(part => Elaboration.LabelsOf(part.Items)));

    private static (IEnumerable<SExpression> Sorts, IEnumerable<SExpression> Symbols) Declared(
        string? keyword, SExpression[] arguments) => (keyword, arguments) switch
        {
            ("declare-sort" or "define-sort" or "declare-sort-parameter", [var name, ..]) => ([name], []),
            ("declare-datatype" or "declare-codatatype", [var name, var body, ..]) => ([name], Members(body.Items)),
            ("declare-datatypes" or "declare-codatatypes", [var heads, var bodies, ..]) =>
                (Heads(heads.Items).Concat(Heads(bodies.Items)), bodies.Items.SelectMany(body => Members(body.Items))),
            ("define-funs-rec", [var heads, ..]) => ([], Heads(heads.Items)),
            (not null, [var name, ..]) when keyword.Split('-')[0] is "declare" or "define" => ([], [name]),
            _ => ([], []),
        };

    /// <summary>The constructors and selectors of a datatype.</summary>
    private static IEnumerable<SExpression> Members(SExpression[] body)
    {
        var constructors = body is [{ Word: "par" }, _, var inner] ? inner.Items : body;
        return Heads(constructors).Concat(constructors.SelectMany(constructor => Heads(constructor.Items)));
    }

    private static IEnumerable<SExpression> Heads(SExpression[] items) => items.Select(item => item.Items.FirstOrDefault(item));

    private static string[] Texts(IEnumerable<SExpression> names) =>
        [.. names.Where(name => name.IsSymbol).Select(name => name.At.Text)];

    private static IEnumerable<string> Words(Source command)
    {
        var text = command.Text;
        for (var at = 0; at < text.Length;)
        {
            var end = Characters.EndOfWord(text, at, SmtLexer.InSymbols + ":'");
            if (end > at)
            {
                yield return text[at..end];
            }

            at = text[at] == ';' ? command.EndOfLine(at) : Math.Max(end, at + 1);
        }
    }
}
