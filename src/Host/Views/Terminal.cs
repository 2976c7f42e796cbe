using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Spectre.Console;

namespace PmsActors.Host;

internal enum Tone
{
    Plain,
    Strong,
    Faint,
    Good,
    Bad,
}

/// <summary>The tool's two streams. Whatever a scenario's text holds, it reaches the terminal as text.</summary>
/// <param name="rich">Set when a person is watching, who gets colour and progress.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, IAnsiConsole? rich = null)
{
    private const int WidestColumn = 72;

    private static readonly JsonSerializerOptions Indented = new(Json.Options) { WriteIndented = true };

    public TextWriter Out => output;

    public TextWriter Error => error;

    public static Terminal OfProcess() => new(Console.Out, Console.Error, Console.IsOutputRedirected ? null : AnsiConsole.Console);

    /// <summary>Control characters, and those that reorder text, are shown by number.</summary>
    public static string Harmless(string text) =>
        text.Any(IsHarmful) ? string.Concat(text.Select(letter => IsHarmful(letter) ? $"\\u{(int)letter:x4}" : $"{letter}")) : text;

    public static string OneLine(string text) => Harmless(text).Replace("\n", @"\n", StringComparison.Ordinal);

    public void WriteLine(string text = "", Tone tone = Tone.Plain)
    {
        if (rich is null || tone == Tone.Plain)
            output.WriteLine(Harmless(text));
        else
            rich.WriteLine(Harmless(text), StyleOf(tone));
    }

    /// <summary>Aligns the columns. A cell of the last one may have several lines, and starts below a row that is too wide.</summary>
    public void WriteTable(IEnumerable<string[]> rows, string indent = "", Tone tone = Tone.Plain)
    {
        var table = rows.Select(row => (string[])[.. row[..^1].Select(OneLine), row[^1]]).ToList();
        var widths = Enumerable.Range(0, table.Count == 0 ? 0 : table[0].Length - 1)
            .Select(column => table.Select(row => row[column].Length).Where(width => width <= WidestColumn).DefaultIfEmpty().Max() + 2).ToList();
        var margin = new string(' ', indent.Length + widths.Sum());
        foreach (var row in table)
        {
            var lead = indent + string.Concat(widths.Select((width, column) => $"{row[column]}  ".PadRight(width)));
            foreach (var (index, line) in (lead.Length > margin.Length ? $"\n{row[^1]}" : row[^1]).Split('\n').Index())
                WriteLine(((index == 0 ? lead : margin) + line).TrimEnd(), tone);
        }
    }

    public void WriteJson(object document) => output.WriteLine(JsonSerializer.Serialize(document, Indented));

    /// <summary>Writes the document with one more field, a list that is never all in memory.</summary>
    /// <param name="counted">A last field, for the length of the list, if the document could not know it.</param>
    public async Task WriteJson<T>(object document, string field, IAsyncEnumerable<T> items, string? counted = null)
    {
        var count = 0;
        output.Write($"{JsonSerializer.Serialize(document, Indented).TrimEnd('}').TrimEnd()},\n  \"{field}\": [");
        await foreach (var item in items)
            output.Write($"{(count++ == 0 ? "" : ",")}\n    {JsonSerializer.Serialize(item, Json.Options)}");
        output.WriteLine(counted is null ? "\n  ]\n}" : $"\n  ],\n  \"{counted}\": {count}\n}}");
    }

    public void Report(bool asJson, object document, string sentence)
    {
        if (asJson)
            WriteJson(document);
        else
            WriteLine(sentence);
    }

    public void Complain(string message) => error.WriteLine(Harmless(message));

    /// <summary>Shows how a search is getting on: in place on a terminal, and as a line on stderr every few seconds otherwise.</summary>
    /// <param name="things">What the search finds, in the plural.</param>
    public T WithProgress<T>(string things, Func<Action<long, int>, T> search)
    {
        if (rich is { Profile.Capabilities.Interactive: true })
            return rich.Status().Start("Searching", status => search((schedules, found) => status.Status(Describe(schedules, found))));
        var sinceLast = Stopwatch.StartNew();
        return search((schedules, found) =>
        {
            if (sinceLast.Elapsed.TotalSeconds < 5)
                return;
            error.WriteLine(Describe(schedules, found));
            sinceLast.Restart();
        });

        string Describe(long schedules, int found) =>
            string.Create(CultureInfo.InvariantCulture, $"{schedules:N0} schedules, {found} {things} so far");
    }

    private static bool IsHarmful(char letter) =>
        (char.IsControl(letter) && letter is not ('\n' or '\t')) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Strong => new(decoration: Decoration.Bold),
        Tone.Faint => new(decoration: Decoration.Dim),
        Tone.Good => new(Color.Green),
        _ => new(Color.Red),
    };
}
