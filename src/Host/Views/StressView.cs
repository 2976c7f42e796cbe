using PmsActors.Actors;

namespace PmsActors.Host;

/// <param name="IsNew">Whether neither a built-in scenario nor the user's own accounts for it.</param>
/// <param name="File">Where it was saved as a scenario.</param>
internal sealed record ReportedFinding(Finding Finding, bool IsNew, string? Run, string? Replay, string? File);

/// <summary>A campaign's result: a line for each known finding, and the whole story of each new one.</summary>
internal sealed class StressView(Terminal terminal, bool verbose)
{
    public void Show(StressResult result, List<ReportedFinding> findings, long seed)
    {
        terminal.WriteLine("Uninstalls that landed in each stage of an install", Tone.Strong);
        terminal.WriteTable(result.Windows.Select(window => new[] { window.Stage, $"{window.Hits:N0}" }), "  ");
        if (findings.FindAll(each => !each.IsNew) is { Count: > 0 } known)
        {
            terminal.WriteLine("\nKnown findings", Tone.Strong);
            terminal.WriteTable(known.Select(Row).Prepend(["INVARIANT", "CAUSE", "SCHEDULES", "RUN", "EXPLAINED BY"]), "  ");
        }

        foreach (var each in findings.Where(each => each.IsNew || verbose))
        {
            var finding = each.Finding;
            terminal.WriteLine(
                $"\n{(each.IsNew ? "New" : "Known")}: {finding.Violation.Invariant}, {finding.Violation.Cause}, in {ExplorationView.Counted(finding.Count, "schedule")}",
                Tone.Strong);
            if (Peculiarities(finding.Scenario.Device).ToList() is [_, ..] peculiar)
                terminal.WriteLine($"  on a device with {string.Join(", ", peculiar)}");
            new OutcomeView(terminal, finding.Scenario, "  ").Show(finding.Outcome, whole: false, verbose: true);
            foreach (var next in new[] { each.Replay, each.File is null ? null : $"pms explore {each.File}" }.OfType<string>())
                terminal.WriteLine($"  {next}", Tone.Faint);
        }

        terminal.WriteLine($"\n{Summary(result, findings, seed)}", findings.Exists(each => each.IsNew) ? Tone.Bad : Tone.Good);
    }

    public static string Summary(StressResult result, List<ReportedFinding> findings, long seed)
    {
        var news = findings.Count(each => each.IsNew);
        return $"{ExplorationView.Counted(result.Schedules, "schedule")} in {result.Time.TotalSeconds:0.0} s, seed {seed}: "
            + $"{news} new and {findings.Count - news} known findings.";
    }

    /// <summary>What the shrinker had to leave, of the things that a campaign varies.</summary>
    private static IEnumerable<string> Peculiarities(DeviceSpec device)
    {
        if (device.Users.Count > 1)
            yield return $"users {string.Join(" and ", device.Users)}";
        if (device.Verifier != VerifierHabit.None)
            yield return $"verifier = {device.Verifier.ToString().ToLowerInvariant()}";
        if (device.SdCard)
            yield return "an SD card";
        foreach (var volume in device.Volumes)
            yield return $"the volume {volume}";
        foreach (var app in device.SystemApps)
            yield return $"{app.Name} in {app.Folder}";
    }

    private static string[] Row(ReportedFinding each) =>
        [each.Finding.Violation.Invariant, each.Finding.Violation.Cause, $"{each.Finding.Count:N0}", each.Run ?? "", each.Finding.ExplainedBy ?? "expect.violations"];
}
