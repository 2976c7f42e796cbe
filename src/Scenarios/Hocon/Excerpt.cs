using System.Globalization;
using System.Text;

namespace PmsActors.Scenarios.Hocon;

/// <summary>Makes text from a file fit for an error: one short line that cannot steer the terminal.</summary>
internal static class Excerpt
{
    private const int MaxLength = 80;

    public static string Quoted(string text) => $"'{Of(text)}'";

    public static string Of(string text)
    {
        var excerpt = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (excerpt.Length >= MaxLength)
                return $"{excerpt}...";
            excerpt.Append(Visible(rune));
        }
        return excerpt.ToString();
    }

    private static string Visible(Rune rune) => rune.Value switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when IsInvisible(rune) => $@"\u{rune.Value:x4}",
        _ => rune.ToString(),
    };

    private static bool IsInvisible(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
