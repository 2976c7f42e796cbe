using System.Text.RegularExpressions;

namespace PmsActors.Actors;

internal sealed class TextCommands(Invocation call) : Command(call)
{
    public int Echo() => Print(string.Join(' ', Invocation.Words[1..]));

    /// <summary>Filters standard input. It knows <c>-c</c>, <c>-E</c>, <c>-F</c>, <c>-i</c>, <c>-o</c>, <c>-q</c> and <c>-v</c>.</summary>
    public int Grep()
    {
        var letters = string.Concat(Invocation.Words.Where(word => word is ['-', _, ..]));
        if (Invocation.Words[1..].Where(word => word is not ['-', _, ..]) is not [var pattern])
            return Fail("grep: give one pattern, and the text on standard input", exit: 2);
        Regex regex;
        try
        {
            var expression = letters.Contains('F') ? Regex.Escape(pattern) : letters.Contains('E') ? pattern : FromBasic(pattern);
            regex = new(expression, RegexOptions.NonBacktracking | (letters.Contains('i') ? RegexOptions.IgnoreCase : 0));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return Fail($"grep: bad REGEX '{pattern}'", exit: 2);
        }

        var text = FileText.Of(Invocation.Streams.In ?? FileNode.Empty) ?? "";
        var lines = (text is "" ? [] : text.TrimEnd('\n').Split('\n')).Where(line => regex.IsMatch(line) != letters.Contains('v')).ToList();
        if (letters.Contains('c'))
            Print($"{lines.Count}");
        else if (!letters.Contains('q'))
            PrintAll(letters.Contains('o') ? lines.SelectMany(line => regex.Matches(line)).Select(match => match.Value) : lines);
        return lines.Count > 0 ? 0 : 1;
    }

    /// <summary>In a basic expression these characters are operators only after a backslash.</summary>
    private static string FromBasic(string pattern) =>
        Regex.Replace(pattern, @"\\?[(){}|+?]", match => match.Length == 2 ? match.Value[1..] : $@"\{match.Value}");
}
