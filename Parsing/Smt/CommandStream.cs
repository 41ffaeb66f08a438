using System.Text;

namespace Cslid.Parsing;

/// <summary>
/// Reads SMT-LIB commands one at a time. It never asks for a character beyond a command's closing parenthesis, since the
/// other end of a pipe may be waiting for the answer.
/// </summary>
internal sealed class CommandStream(TextReader input, string path)
{
    private const int EndOfInput = -1;
    private int line = 1;
    private int column;
    private int previous;

    /// <summary>The commands. One that cannot be read is an error, after which the next one is read as usual.</summary>
    public IEnumerable<(Parsed<SExpression> Command, Source Text)> Commands()
    {
        for (var first = SkipBlanks(); first != EndOfInput; first = SkipBlanks())
        {
            var (startLine, startColumn, text) = (line, column, new StringBuilder());
            ReadCommand(first, text);
            var source = new Source(path, text.ToString(), startLine, startColumn);
            var fatal = text.Length > Limits.FileBytes ? Limits.TooLarge : source.Text.Contains('\0') ? Source.Binary : null;
            var command = fatal is null
                ? SmtLexer.Scan(source, Stretch.Whole).Bind(SExpression.Parse).Select(commands => commands[0])
                : source.Error(0, fatal);
            yield return (command, source);
            if (fatal is not null)
            {
                yield break;
            }
        }
    }

    private int SkipBlanks()
    {
        var (c, inComment) = (Read(), false);
        while (c != EndOfInput && (inComment || c == ';' || Characters.IsSpace((char)c)))
        {
            inComment = c == ';' || (inComment && c is not ('\n' or '\r'));
            c = Read();
        }

        return c;
    }

    // A stray word outside parentheses counts as a command, so that it gets an error of its own.
    private void ReadCommand(int first, StringBuilder text)
    {
        var (depth, closer) = (0, '\0');
        for (var c = first; c != EndOfInput; c = Read())
        {
            text.Append((char)c);
            if (closer != '\0')
            {
                closer = c == closer || (closer == '\n' && c == '\r') ? '\0' : closer;
            }
            else
            {
                closer = c switch { '"' or '|' when depth > 0 => (char)c, ';' => '\n', _ => '\0' };
                depth += c switch { '(' => 1, ')' => -1, _ => 0 };
            }

            var isComplete = depth <= 0 && closer == '\0' && (c == ')' || Characters.IsSpace((char)c));
            if (isComplete || c == '\0' || text.Length > Limits.FileBytes)
            {
                return;
            }
        }
    }

    private int Read()
    {
        var c = input.Read();
        var startsLine = previous == '\n' || (previous == '\r' && c != '\n');
        (line, column, previous) = startsLine ? (line + 1, 1, c) : (line, c == '\uFEFF' ? column : column + 1, c);
        return c;
    }
}
