using System.Globalization;
using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>Stored runs, a line or a JSON object each.</summary>
internal static class RunList
{
    public static void Show(Terminal terminal, IEnumerable<RunSummary> runs) =>
        terminal.WriteTable(runs.Select(Row).Prepend(["RUN", "MADE (UTC)", "BY", "SCENARIO", "ANDROID", "DELIVERIES", "BROKE"]));

    public static object Describe(RunSummary run) => new
    {
        run = run.Id,
        scenario = run.Header.Name,
        run.Header.Title,
        run.Header.Android,
        run.Header.Model,
        run.Header.Seed,
        run.Header.Source,
        run.Header.Created,
        complete = run.Footer is not null,
        run.Footer?.Fingerprint,
        run.Footer?.Deliveries,
        violations = run.Footer?.Violations ?? [],
    };

    private static string[] Row(RunSummary run) =>
    [
        run.Id,
        run.Header.Created.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        run.Header.Source,
        run.Header.Name,
        run.Header.Android,
        run.Footer is { } footer ? $"{footer.Deliveries}" : "incomplete",
        Terminal.OneLine(string.Join(", ", run.Footer?.Violations ?? [])),
    ];
}
