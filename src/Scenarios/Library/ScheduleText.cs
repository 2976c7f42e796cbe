using System.Globalization;

namespace PmsActors.Scenarios;

/// <summary>A schedule as one line of text: each turn is a number of steps and the name of whose they are.</summary>
internal static class ScheduleText
{
    public static string Write(Schedule schedule) =>
        string.Join(' ', schedule.Turns.Select(turn => $"{turn.Steps}:{Uri.EscapeDataString(turn.Outbox)}"));

    public static Schedule Read(string text) => new(text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ReadTurn).ToSeq());

    private static Turn ReadTurn(string word) =>
        word.Split(':') is [var count, var name] && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var steps)
        ? new(Uri.UnescapeDataString(name), steps)
        : throw new BadInputException($"{Hocon.Excerpt.Quoted(word)} is no part of a schedule.");
}
