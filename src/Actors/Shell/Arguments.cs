using System.Globalization;

namespace PmsActors.Actors;

/// <summary>Reads a command's words as Android's ShellCommand and Pm do, which differ over <c>-rd</c>.</summary>
/// <param name="isStrict">Whether letters stuck to an option are an error, as in ShellCommand, or dropped, as in Pm.</param>
internal sealed class Arguments(Seq<string> words, bool isStrict)
{
    private int next;
    private string? stuck;

    public Seq<string> Rest => words[next..];

    public string? Option()
    {
        if (stuck is not null && isStrict)
            throw JavaException.IllegalArgument($"No argument expected after \"{words[next - 1]}\"");
        stuck = null;
        if (next >= words.Count || !words[next].StartsWith('-'))
            return null;
        var word = words[next++];
        if (word.Length > 2 && word[1] != '-')
            (word, stuck) = (word[..2], word[2..]);
        return word == "--" ? null : word;
    }

    public string? Next()
    {
        var word = stuck ?? (next < words.Count ? words[next++] : null);
        stuck = null;
        return word;
    }

    public string Required() => Next() ?? throw JavaException.IllegalArgument($"Argument expected after \"{words[next - 1]}\"");

    public long Number() => Next() is var word && long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw NotANumber(word);

    public int Integer() => Number() is var number && number is >= int.MinValue and <= int.MaxValue ? (int)number : throw NotANumber($"{number}");

    /// <summary>Android's UserHandle.parseUserArg. The current user is always the owner.</summary>
    public UserId User() => Required() switch
    {
        "all" => UserId.All,
        "current" or "cur" => UserId.System,
        var word => int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var id)
            ? new(id)
            : throw JavaException.IllegalArgument($"Bad user number: {word}"),
    };

    private static JavaException NotANumber(string? word) =>
        new("java.lang.NumberFormatException", word is null ? "null" : $"For input string: \"{word}\"");
}
