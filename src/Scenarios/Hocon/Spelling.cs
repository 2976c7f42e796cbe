namespace PmsActors.Scenarios.Hocon;

/// <summary>Guesses which known word a mistyped one was meant to be.</summary>
internal static class Spelling
{
    // Comparing two words costs the product of their lengths, and nobody types a name this long.
    private const int LongestWord = 64;

    /// <summary>The first of the closest words, or null when none is close enough to be a likely slip.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length > LongestWord)
            return null;

        var tolerance = Math.Max(1, (word.Length + 1) / 3);
        return known
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= tolerance)
            .Select(candidate => (Word: candidate, Slips: Slips(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => match.Slips <= tolerance)
            .OrderBy(match => match.Slips)
            .Select(match => match.Word)
            .FirstOrDefault();
    }

    /// <summary>A sentence to append to an error, or nothing.</summary>
    public static string Hint(string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } nearest ? $" Did you mean {Excerpt.Quoted(nearest)}?" : "";

    /// <summary>The edit distance, in which swapping two neighbours is one slip, as it is on a keyboard.</summary>
    private static int Slips(string typed, string meant)
    {
        var slips = new int[typed.Length + 1, meant.Length + 1];
        for (var t = 0; t <= typed.Length; t++)
            for (var m = 0; m <= meant.Length; m++)
                slips[t, m] = t == 0 || m == 0 ? t + m : Fewest(t, m);
        return slips[typed.Length, meant.Length];

        int Fewest(int t, int m)
        {
            var addedOrDropped = Math.Min(slips[t - 1, m], slips[t, m - 1]) + 1;
            var keptOrReplaced = slips[t - 1, m - 1] + (typed[t - 1] == meant[m - 1] ? 0 : 1);
            var fewest = Math.Min(addedOrDropped, keptOrReplaced);
            var swapped = t > 1 && m > 1 && typed[t - 1] == meant[m - 2] && typed[t - 2] == meant[m - 1];
            return swapped ? Math.Min(fewest, slips[t - 2, m - 2] + 1) : fewest;
        }
    }
}
