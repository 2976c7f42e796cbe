namespace PmsActors.Host;

/// <summary>The outcomes of one search. An overview page and a JUnit file each take a list of these.</summary>
/// <param name="Name">Stays the same from one search to the next, so that a CI can follow it.</param>
/// <param name="Summary">How much was searched, in a sentence.</param>
/// <param name="Outcomes">The most telling last.</param>
internal sealed record OutcomeGroup(string Name, string Title, string Summary, TimeSpan Time, IReadOnlyList<ReportedOutcome> Outcomes)
{
    /// <summary>Per stage of an install, the uninstalls that landed in it, if the search counted them. Otherwise a page counts those of the runs that it shows.</summary>
    public Seq<(string Stage, long Hits)>? Stages { get; init; }

    public static OutcomeGroup Of(Scenario scenario, string summary, TimeSpan time, IEnumerable<ReportedOutcome> outcomes) =>
        new($"{scenario.Name} on Android {scenario.Device.Android}", RunView.Heading(scenario), summary, time, [.. outcomes]);

    /// <param name="outcomes">In the order to show them, each with the command that replays it.</param>
    /// <param name="record">Runs an outcome's schedule again.</param>
    public static OutcomeGroup Of(Scenario scenario, Exploration search, IEnumerable<(Found Found, string? Replay)> outcomes, Func<Found, Recording> record) => Of(
        scenario, ExplorationView.Summary(search), search.Time,
        outcomes.Select((each, index) => new ReportedOutcome(
            $"Outcome {index + 1}", each.Found.Count, each.Found.Outcome.Fails(scenario), scenario, each.Found.Outcome, each.Replay, () => record(each.Found))));

    /// <param name="record">Runs a finding's schedule again.</param>
    public static OutcomeGroup Of(
        Scenario scenario, StressResult campaign, List<ReportedFinding> findings, long seed, Func<Finding, Recording> record)
    {
        var outcomes = findings.Select(each => new ReportedOutcome(
            $"{each.Finding.Violation.Invariant}/{each.Finding.Violation.Cause}",
            each.Finding.Count, each.IsNew, each.Finding.Scenario, each.Finding.Outcome, each.Replay, () => record(each.Finding))
        {
            Note = each.IsNew ? "New: no scenario accounts for it." : $"Known from {each.Finding.ExplainedBy ?? "expect.violations"}.",
        });
        return Of(scenario, StressView.Summary(campaign, findings, seed), campaign.Time, outcomes) with { Stages = campaign.Windows };
    }
}

/// <param name="Count">The schedules that ended this way.</param>
/// <param name="Fails">Whether it makes the command exit with 1.</param>
/// <param name="Replay">The command that replays it, if it was stored.</param>
/// <param name="Record">Gives a run that ends this way. Only a page asks for one.</param>
internal sealed record ReportedOutcome(
    string Name, long Count, bool Fails, Scenario Scenario, Outcome Outcome, string? Replay, Func<Recording> Record)
{
    public string? Note { get; init; }
}
