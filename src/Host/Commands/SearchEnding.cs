namespace PmsActors.Host;

/// <summary>What follows the search of one scenario: a run of each outcome is stored, and the outcomes are printed and reported.</summary>
internal sealed class SearchEnding(Terminal terminal, bool asJson, bool verbose, Archive archive, ReportFiles reports)
{
    /// <summary>The id for --resume, if the search was cut off and can go on.</summary>
    public string? Campaign { get; init; }

    /// <returns>Whether some outcome is not as the scenario expects.</returns>
    public async Task<bool> Tell(Exploration result, Runner runner, Plan plan, long seed)
    {
        var scenario = plan.Scenario;
        // The worst comes last, where a reader's eye ends and where "replay last" finds it.
        var outcomes = new List<(Found Found, string? Run)>();
        foreach (var found in result.Outcomes.OrderBy(found => (found.Outcome.Fails(scenario), found.Outcome.Violations.Count)))
            outcomes.Add((found, archive.IsOff ? null : await archive.Store(Record(found), "explore", seed)));

        var replayable = outcomes.ConvertAll(each => (each.Found, archive.ReplayCommand(each.Run)));
        if (asJson)
        {
            terminal.WriteJson(new
            {
                result.Search,
                result.Schedules,
                result.Deliveries,
                seconds = result.Time.TotalSeconds,
                android = scenario.Device.Android,
                seed,
                Campaign,
                outcomes = outcomes.Select(each => new { each.Found.Count, each.Run, each.Found.Outcome }),
            });
        }
        else
        {
            new ExplorationView(terminal, scenario, verbose).Show(result, replayable);
        }

        await reports.Write(OutcomeGroup.Of(scenario, result, replayable, Record));
        archive.ThrowIfFailed();
        return result.Outcomes.Any(found => found.Outcome.Fails(scenario));

        Recording Record(Found found) => Recorder.Repeat(runner, plan, found.Schedule, found.Outcome);
    }
}
