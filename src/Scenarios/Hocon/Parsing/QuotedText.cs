using System.Globalization;
using System.Text;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>Reads text in double quotes, which has JSON's escapes, or in triple quotes, which has none.</summary>
internal static class QuotedText
{
    private const string TripleQuote = "\"\"\"";

    public static string Read(Source source) => source.IsAt(TripleQuote) ? ReadVerbatim(source) : ReadEscaped(source);

    private static string ReadVerbatim(Source source)
    {
        var opened = source.Here;
        source.Skip(TripleQuote.Length);

        var length = source.Rest.IndexOf(TripleQuote);
        if (length < 0)
            throw new BadInputException(opened, $"This {TripleQuote} is never closed.");
        // Of a longer run of quotes, the last three close the text.
        while (source.Rest[(length + 1)..].StartsWith(TripleQuote))
            length++;

        var text = source.Take(length);
        source.Skip(TripleQuote.Length);
        return text;
    }

    private static string ReadEscaped(Source source)
    {
        var opened = source.Here;
        source.Skip(1);

        var text = new StringBuilder();
        while (source.Rest is not ['"', ..])
        {
            var (character, length) = source.Rest switch
            {
                [] or ['\n', ..] => throw new BadInputException(
                    opened,
                    "This quote is not closed on its line. Text of several lines goes in triple quotes."),
                ['\\', ..] => Escape(source),
                [< ' ' and not '\t' and var control, ..] =>
                    throw new BadInputException(source.Here, $@"A control character must be written as an escape: \u{(int)control:x4}."),
                [var plain, ..] => (plain, 1),
            };
            text.Append(character);
            source.Skip(length);
        }

        source.Skip(1);
        return Whole(text.ToString(), opened);
    }

    /// <summary>Half of a surrogate pair has no UTF-8 form, so it could be neither printed nor journalled.</summary>
    private static string Whole(string text, Origin opened)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                i++;
            else if (char.IsSurrogate(text[i]))
                throw new BadInputException(opened, $@"This text holds \u{(int)text[i]:x4}, which is only half of a character.");
        }
        return text;
    }

    private static (char Character, int Length) Escape(Source source) => source.Rest[1..] switch
    {
        [('"' or '\\' or '/') and var itself, ..] => (itself, 2),
        ['b', ..] => ('\b', 2),
        ['f', ..] => ('\f', 2),
        ['n', ..] => ('\n', 2),
        ['r', ..] => ('\r', 2),
        ['t', ..] => ('\t', 2),
        ['u', _, _, _, _, ..] when ushort.TryParse(source.Rest[2..6], NumberStyles.AllowHexSpecifier, null, out var code) => ((char)code, 6),
        ['u', ..] => throw new BadInputException(source.Here, @"Four hexadecimal digits must follow \u. For a backslash, write \\."),
        _ => throw new BadInputException(
            source.Here,
            $@"{Excerpt.Quoted(source.Take(Math.Min(2, source.Rest.Length)))} is not an escape. For a backslash, write \\."),
    };
}
