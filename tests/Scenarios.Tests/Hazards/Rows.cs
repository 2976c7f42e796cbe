using System.Text.RegularExpressions;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>
/// Writes an outcome as a row of a race's table: what each step printed, how the app ends, and the broadcasts by group.
/// NEW is an install, GONE an uninstall, UPD an update, and UPD- an update whose PACKAGE_REPLACED was dropped.
/// </summary>
internal static partial class Rows
{
    private static readonly (string Broadcasts, string Group)[] Groups =
    [
        ("PACKAGE_REMOVED+ PACKAGE_ADDED+ PACKAGE_REPLACED+ MY_PACKAGE_REPLACED", "UPD"),
        ("PACKAGE_REMOVED+ PACKAGE_ADDED+ MY_PACKAGE_REPLACED", "UPD-"),
        ("PACKAGE_REMOVED PACKAGE_FULLY_REMOVED UID_REMOVED", "GONE"),
        ("PACKAGE_ADDED", "NEW"),
    ];

    public static void AreExactly(IEnumerable<Outcome> outcomes, Func<Outcome, string> row, params string[] expected) =>
        Assert.Equal(string.Join('\n', expected.Order(StringComparer.Ordinal)), string.Join('\n', outcomes.Select(row).Distinct().Order(StringComparer.Ordinal)));

    public static string Whole(Outcome outcome) => $"{Quiet(outcome)} | {Heard(outcome)}";

    /// <summary>For races with a restart, which can cut the broadcasts off anywhere.</summary>
    public static string Quiet(Outcome outcome) =>
        $"{string.Join(" | ", outcome.Steps.Where(step => step.Client != Script.Setup).Select(Printed))} | {Ends(outcome)}{(outcome.Crashes.IsEmpty ? "" : " after a crash")}";

    public static string WithCauses(Outcome outcome) => string.Join(", ", outcome.Violations.Select(violation => violation.Cause).Distinct().Order().Prepend(Quiet(outcome)));

    public static string Ends(Outcome outcome) => outcome.Packages.GetValueOrDefault(Searches.Notes) is { } app
        ? $"v{app.Version}{string.Concat(app.Splits.Select(split => $"+{split}"))}{(app.Users is [0] ? "" : $" for {app.Users}")}"
        : "absent";

    public static string Printed(StepOutcome step) => step switch
    {
        { State: StepState.Interrupted } => "nothing",
        { State: StepState.Hung } => "hangs",
        { Headline: "" } => step.Exit == 0 ? "ok" : "none",
        { Command: ['l', 's', ..] } => step.Exit == 0 ? RandomFolder().Replace(Stage().Replace(step.Stdout.Trim().Replace('\n', ' '), "stage"), "code").Replace(Searches.Notes, "P") : "no files",
        { Command: ['p', 'i', 'd', ..] } => "running",
        _ => Code().Match(step.Headline) is { Success: true } failure ? failure.Groups[1].Value + failure.Groups[2].Value : step.Headline.Replace(Searches.Notes, "P"),
    };

    private static string Heard(Outcome outcome)
    {
        var actions = outcome.Broadcasts.Where(sent => !sent.Action.StartsWith("EXTERNAL", StringComparison.Ordinal)).Select(sent => sent.Action + (sent.Replacing ? "+" : ""));
        return actions.IsEmpty ? "silence" : Groups.Aggregate(string.Join(' ', actions), (text, group) => text.Replace(group.Broadcasts, group.Group));
    }

    [GeneratedRegex(@"Failure \[(?:[A-Z_]*FAILED_)?([-\w]+)|(\w+Exception):")]
    private static partial Regex Code();

    [GeneratedRegex(@"vmdl\d+\.tmp")]
    private static partial Regex Stage();

    [GeneratedRegex(@"~~\S+")]
    private static partial Regex RandomFolder();
}
