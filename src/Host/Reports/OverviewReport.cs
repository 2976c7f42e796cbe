namespace PmsActors.Host;

/// <summary>A page of outcomes, with the timeline of each in the same file.</summary>
internal sealed class OverviewReport(HtmlReport page)
{
    /// <summary>Per group. The rest are listed without one, so that the file can still be sent to someone.</summary>
    private const int MostTimelines = 100;

    private int timelines;

    public static void Write(Stream output, IReadOnlyList<OutcomeGroup> groups) => HtmlReport.Write(
        output, string.Join(" and ", groups.Select(group => group.Title)), page => page.Add("overview", groups.Select(new OverviewReport(page).Describe).ToList()));

    private object Describe(OutcomeGroup group)
    {
        using var runner = group.Outcomes is [var any, ..] ? new Runner(any.Scenario.Device.Android) : null;
        var cards = group.Outcomes.Reverse().Select((outcome, index) => Describe(outcome, index < MostTimelines ? runner : null)).ToList();
        var names = runner is null ? [] : Windows.NamesOn(group.Outcomes[0].Scenario.Device.Android);
        var stages = group.Stages ?? names.Select(stage => (stage, (long)cards.Count(card => card.Stages.Contains(stage)))).Where(stage => stage.Item2 > 0);
        return new
        {
            group.Title,
            group.Summary,
            stages = stages.Select(stage => new { name = stage.Stage, stage.Hits }),
            stagesCount = group.Stages is null
                ? "Counted in the one timeline of each outcome. Other schedules may reach it through other stages."
                : "Uninstalls, over all schedules.",
            outcomes = cards,
        };
    }

    /// <param name="runner">Null for an outcome that gets no timeline.</param>
    private Card Describe(ReportedOutcome outcome, Runner? runner)
    {
        var card = new Card(
            outcome.Name, ExplorationView.Counted(outcome.Count, "schedule"), outcome.Fails, outcome.Note, outcome.Replay,
            [.. OutcomeView.Rows(outcome.Scenario, outcome.Outcome)], outcome.Outcome.Violations, outcome.Outcome.Unmet);
        if (runner is null || outcome.Record() is not { Deliveries.Count: <= Picture.MostDeliveries } run)
            return card;
        var report = RunReport.Of(runner, run, outcome.Name, outcome.Replay);
        page.Add($"run-{timelines}", RunData.Of(report));
        return card with { Run = timelines++, Stages = report.Insight?.Stages.Where(stage => stage.Hits > 0).Select(stage => stage.Stage) ?? [] };
    }

    private sealed record Card(
        string Name, string Count, bool Fails, string? Note, string? Replay, Seq<string[]> Ending, Seq<Violation> Breaches, Seq<string> Unmet)
    {
        public int? Run { get; init; }

        public Seq<string> Stages { get; init; }
    }
}
