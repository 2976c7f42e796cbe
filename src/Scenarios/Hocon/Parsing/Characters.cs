using System.Text.RegularExpressions;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>Which characters are white space, and which may stand without quotes.</summary>
internal static partial class Characters
{
    /// <summary>White space within a line. HOCON counts the byte-order mark and the four ASCII separators too.</summary>
    public static bool IsSpace(char c) => c != '\n' && (char.IsWhiteSpace(c) || c is '\uFEFF' or (>= '\x1C' and <= '\x1F'));

    public static bool IsReserved(char c) => c is '$' or '+' or '`' or '^' or '?' or '!' or '@' or '*' or '&' or '\\';

    public static bool StartsComment(ReadOnlySpan<char> text) => text is ['#', ..] or ['/', '/', ..];

    public static bool StartsUnquoted(ReadOnlySpan<char> text) =>
        text is [var c, ..] && !(IsPunctuation(c) || IsReserved(c) || IsSpace(c) || char.IsControl(c) || StartsComment(text));

    public static int UnquotedLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (StartsUnquoted(text[length..]) || IsSignOfExponent(text, length))
            length++;
        return length;
    }

    public static int SpaceLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && IsSpace(text[length]))
            length++;
        return length;
    }

    public static bool IsNumber(ReadOnlySpan<char> text) => Number().IsMatch(text);

    private static bool IsPunctuation(char c) => c is '"' or '{' or '}' or '[' or ']' or ':' or '=' or ',';

    /// <summary>The plus in 1e+3 is the only one that needs no quotes.</summary>
    private static bool IsSignOfExponent(ReadOnlySpan<char> text, int index) =>
        text[index..] is ['+', _, ..] && IsNumber(text[..(index + 2)]);

    [GeneratedRegex(@"\A-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Number();
}
