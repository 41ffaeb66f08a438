namespace Cslid.Parsing;

/// <summary>Gathers the warnings of a <c>.sl</c> or <c>.cy</c> document. In SMT-LIB, declarations catch the same slips.</summary>
internal sealed class Linter
{
    private const int MostWarnings = 100;

    private readonly List<InputWarning> found = [];
    private readonly Dictionary<Field, (Token First, bool IsMatched)> cells = [];

    public void Add(Token at, string cause)
    {
        if (found.Count < MostWarnings)
        {
            found.Add(at.Warning(cause));
        }
    }

    /// <summary>Whether a name, unless it is quoted, is how other tools write nil.</summary>
    public static bool IsLikeNil(Token name) => name is { Kind: TokenKind.Word, Text: "null" or "NULL" or "Null" or "Nil" or "NIL" };

    /// <summary>The first occurrence of a variable.</summary>
    public void NoteVariable(Token name)
    {
        if (IsLikeNil(name))
        {
            Add(name, $"{name} is a variable here; the value that is never allocated is written nil");
        }
        else if (name.Start > 0 && char.IsAsciiDigit(name.Source.Text[name.Start - 1]) && IsRestOfNumeral(name))
        {
            Add(name, $"{name} is a variable here, with a coefficient; a numeral has decimal digits only");
        }
    }

    public void NoteCell(Phrase.Cell cell, bool isInDefinition)
    {
        var kind = Field.Of(cell.Tag, cell.Terms.Length - 1, 0);
        cells[kind] = cells.TryGetValue(kind, out var known) ? (known.First, true) : (cell.At, isInDefinition);
    }

    public Arr<InputWarning> Finish()
    {
        // A cell that is the only one in its file has nothing to match.
        foreach (var (kind, (first, isMatched)) in cells)
        {
            if (!isMatched && cells.Count > 1 && found.Count < MostWarnings)
            {
                Add(first, Unmatched(kind));
            }
        }

        return found.Count == 0
            ? Arr<InputWarning>.Empty
            : new(found.OrderBy(w => w.Position.Path, StringComparer.Ordinal).ThenBy(w => (w.Position.Line, w.Position.Column)));
    }

    // As in 0xFF, 1e6 and 1_000.
    private static bool IsRestOfNumeral(Token name) => name.Kind == TokenKind.Word && name.Text switch
    {
        ['x', _, ..] => name.Source.Text[name.Start - 1] == '0' && name.Text.Skip(1).All(char.IsAsciiHexDigit),
        ['e' or 'E', _, ..] or ['_', _, _, _, ..] => name.Text.Skip(1).All(c => char.IsAsciiDigit(c) || c == '_'),
        _ => false,
    };

    private string Unmatched(Field kind)
    {
        const string Opening = "no definition and no other cell has";
        var fields = $"{kind.Width} field{(kind.Width == 1 ? "" : "s")}";
        var tags = cells.Keys.Where(other => other != kind).Select(other => other.Tag).ToList();
        return kind.Tag is null ? $"{Opening} {fields} and no tag, so this cell matches none"
            : tags.Contains(kind.Tag) ? $"{Opening} the tag '{kind.Tag}' with {fields}, so this cell matches none"
            : $"{Opening} the tag '{kind.Tag}', so this cell matches none{Wording.Suggestion(kind.Tag, tags.OfType<string>())}";
    }
}
