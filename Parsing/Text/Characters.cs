using System.Globalization;
using System.Text;

namespace Cslid.Parsing;

/// <summary>The classes of characters that all three languages share.</summary>
internal static class Characters
{
    /// <summary>White space, with the byte-order mark that joining files leaves inside and the end mark of DOS.</summary>
    public static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u001A';

    /// <summary>Whether a character would steer a terminal, break a line or change the direction of the text around it.</summary>
    public static bool IsDisruptive(char c) => char.IsControl(c)
        || c is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    /// <summary>The text with the code of each such character in its place, after a prefix. Some may be kept.</summary>
    public static string Harmless(string text, string prefix, string kept = "")
    {
        bool IsReplaced(char c) => IsDisruptive(c) && !kept.Contains(c);
        return text.Any(IsReplaced) ? string.Concat(text.Select(c => IsReplaced(c) ? $"{prefix}{(int)c:X4}" : $"{c}")) : text;
    }

    /// <summary>The end of the run of letters and digits of any script, and of other accepted characters, at an offset.</summary>
    public static int EndOfWord(string text, int offset, string others)
    {
        while (offset < text.Length)
        {
            var c = text[offset];
            if (char.IsAsciiLetterOrDigit(c) || others.Contains(c))
            {
                offset++;
            }
            else if (!char.IsAscii(c) && Rune.TryGetRuneAt(text, offset, out var rune) && IsPartOfWord(rune))
            {
                offset += rune.Utf16SequenceLength;
            }
            else
            {
                break;
            }
        }

        return offset;
    }

    public static InputError Unexpected(Source source, int offset)
    {
        var rune = Rune.TryGetRuneAt(source.Text, offset, out var found) ? found : Rune.ReplacementChar;
        return source.Error(offset, rune.Value is > ' ' and < 127
            ? $"unexpected character '{rune}'"
            : $"unexpected character '{rune}' (U+{rune.Value:X4})");
    }

    private static bool IsPartOfWord(Rune rune) =>
        Rune.IsLetter(rune) || Rune.IsNumber(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
