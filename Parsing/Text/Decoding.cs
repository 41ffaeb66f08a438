using System.Text;

namespace Cslid.Parsing;

/// <summary>Turns bytes into text: UTF-8, UTF-16 or UTF-32, with or without a mark, and Windows-1252.</summary>
internal static class Decoding
{
    public static Parsed<Source> Decode(ReadOnlySpan<byte> bytes, string path) =>
        bytes.Length > Limits.FileBytes ? Source.ErrorInFile(path, Limits.TooLarge) : Source.Of(path, Text(bytes));

    /// <summary>Decodes a stream as it arrives. Only a byte-order mark can announce UTF-16 here.</summary>
    public static TextReader Open(Stream stream) => new StreamReader(stream, Tolerant(), detectEncodingFromByteOrderMarks: true);

    public static string Utf8(ReadOnlySpan<byte> bytes) =>
        (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Tolerant()).GetString(bytes);

    // Nearly every file starts in ASCII, so zero bytes there give away a wide encoding that has no mark.
    private static string Text(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true).GetString(bytes),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ => Utf8(bytes),
    };

    private static Encoding Tolerant() => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252());

    /// <summary>
    /// Reads each byte that is no UTF-8 as Windows-1252. Different bytes stay different characters, so two names never
    /// become one, as they would with U+FFFD.
    /// </summary>
    private sealed class Windows1252 : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Pending();

        private sealed class Pending : DecoderFallbackBuffer
        {
            private const string From0x80 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
            private byte[] bytes = [];
            private int next;

            public override int Remaining => bytes.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (bytes, next) = (bytesUnknown, 0);
                return true;
            }

            public override char GetNextChar() =>
                Remaining == 0 ? '\0' : bytes[next++] is var b && b is >= 0x80 and < 0xA0 ? From0x80[b - 0x80] : (char)b;

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
