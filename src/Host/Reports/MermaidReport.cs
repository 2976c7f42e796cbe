namespace PmsActors.Host;

/// <summary>A sequence diagram that is small enough for Mermaid to draw in a bug report.</summary>
internal static class MermaidReport
{
    /// <summary>Mermaid refuses a diagram of more than 50,000 characters.</summary>
    private const int MostArrows = 150, LongestLabel = 90, LongestNote = 400, LineWidth = 90, MostCharacters = 48_000;

    public static void Write(Stream output, RunReport report)
    {
        var arrows = MostArrows;
        string text;
        while ((text = string.Join('\n', Lines(report, arrows))).Length > MostCharacters && arrows > 1)
            arrows /= 2;
        using var writer = new StreamWriter(output, leaveOpen: true);
        writer.Write($"{text}\n");
    }

    private static IEnumerable<string> Lines(RunReport report, int mostArrows)
    {
        var (picture, focus, breaches) = (report.Picture, report.Focus, report.Breaches.Take(5).ToList());
        var deciding = breaches.SelectMany(breach => breach.Pair is var (first, second) ? new[] { first.Step - 1, second.Step - 1 } : []).ToHashSet();
        var story = Enumerable.Range(0, picture.Arrows.Count)
            .Where(place => deciding.Contains(place) || (place >= picture.Start && !picture.Arrows[place].IsFolded)).ToList();
        var shown = story.OrderBy(place => deciding.Contains(place) ? -1 : Math.Abs(place - focus)).Take(mostArrows).Order().ToList();
        var lanes = shown.SelectMany(place => new[] { picture.Arrows[place].From, picture.Arrows[place].To }).Distinct().Order().ToList();
        var everyone = lanes.Count == 0 ? "a0" : $"a{lanes[0]},a{lanes[^1]}";

        yield return "sequenceDiagram";
        foreach (var lane in lanes)
            yield return $"    participant a{lane} as {Text(Timeline.Short(picture.Lanes[lane]))}";
        yield return Note(everyone, $"{RunView.Heading(report.Scenario)}, {report.Source}");
        if (shown.Count < story.Count)
            yield return Note(everyone, $"The {shown.Count} messages nearest to step {picture.Arrows[focus].Delivery.Step}, of {story.Count:N0}");

        var frozen = picture.Bands.Where(
            band => band.Kind == BandKind.Frozen && shown is [var first, .., var last] && band.To >= first && band.From <= last)
            .SelectMany(band => new[]
            {
                (Place: band.From, Line: Note(everyone, $"{band.Owner} is frozen")),
                (Place: band.To, Line: Note(everyone, $"{band.Owner} is no longer frozen")),
            });
        var messages = shown.Select(place => (Place: place, Line: Message(picture.Arrows[place], deciding.Contains(place))));
        foreach (var (_, line) in frozen.Concat(messages).OrderBy(each => each.Place))
            yield return line;
        foreach (var breach in breaches)
            yield return Note(everyone, $"Broke {breach.Invariant}. {breach.Message} {breach.Cause}".TrimEnd());
    }

    private static string Message(Arrow arrow, bool decides)
    {
        var head = arrow.Mark switch
        {
            Mark.Broadcast => "-)",
            Mark.None => "->>",
            _ => "-x",
        };
        var line = $"a{arrow.From}{head}a{arrow.To}: {arrow.Delivery.Step} {Text(arrow.Label)}";
        return decides ? $"    rect rgba(255, 80, 80, 0.2)\n        {line}\n    end" : $"    {line}";
    }

    private static string Note(string over, string text)
    {
        List<string> lines = [""];
        foreach (var word in Cut(text, LongestNote).Split(' '))
        {
            if (lines[^1].Length + word.Length > LineWidth && lines[^1] is not "")
                lines.Add("");
            lines[^1] += $"{word} ";
        }

        return $"    Note over {over}: {string.Join("<br/>", lines.Select(line => Text(line.TrimEnd())))}";
    }

    private static string Cut(string text, int length) => text.Length > length ? $"{text[..length]}..." : text;

    /// <summary>Whatever could mean something to Mermaid, to Markdown around it or to HTML inside it goes by number.</summary>
    private static string Text(string text) => string.Concat(Terminal.OneLine(Cut(text, LongestLabel)).EnumerateRunes()
        .Select(rune => System.Text.Rune.IsLetterOrDigit(rune) || " .,-_/()=".Contains($"{rune}", StringComparison.Ordinal) ? $"{rune}" : $"#{rune.Value};"));
}
