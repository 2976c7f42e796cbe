using System.Text;
using System.Text.Unicode;

namespace PmsActors.Scenarios.Hocon.Files;

/// <summary>Works out the encoding of a file, since editors and shells on Windows often choose one without asking.</summary>
internal static class TextDecoder
{
    private static readonly Encoding LittleEndian = new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true);
    private static readonly Encoding BigEndian = new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true);
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(ReadOnlySpan<byte> bytes, string file)
    {
        try
        {
            var encoding = EncodingOf(bytes);
            return encoding == Windows1252 && StrayInUtf8(bytes) is { } line
                ? throw new BadInputException(new Origin(file, line, 1), "The file is UTF-8, but this line has a byte that is not. Save it as UTF-8.")
                : encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException(new Origin(file, 1, 1), "The file is damaged, or is not text. Save it as UTF-8.");
        }
    }

    /// <summary>The line of the first bad byte, when most of what is not ASCII reads as UTF-8. Windows-1252 hardly ever does.</summary>
    private static int? StrayInUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = Encoding.UTF8.GetString(bytes).AsSpan();
        var (bad, good) = (text.Count('\uFFFD'), 0);
        foreach (var letter in text)
            good += letter is > '\x7F' and not '\uFFFD' ? 1 : 0;
        return good >= bad ? text[..text.IndexOf('\uFFFD')].Count('\n') + 1 : null;
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        [0xFF, 0xFE, ..] => LittleEndian,
        [0xFE, 0xFF, ..] => BigEndian,

        // Without a mark, UTF-16 shows in the zero half of each ASCII character, and nearly every file starts with one.
        [not 0, 0, ..] => LittleEndian,
        [0, not 0, ..] => BigEndian,
        _ when bytes.Count((byte)0) > bytes.Length / 8 => bytes.LastIndexOf((byte)0) % 2 == 1 ? LittleEndian : BigEndian,

        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252,
    };
}
