namespace PmsActors.Host;

/// <summary>The outcomes of a search, a few lines each.</summary>
internal sealed class ExplorationView(Terminal terminal, Scenario scenario, bool verbose)
{
    private const int MostOutcomes = 8;

    public static string Counted(long count, string thing) => $"{count:N0} {thing}{(count == 1 ? "" : "s")}";

    public static string Summary(Exploration result)
    {
        var coverage = result.Search switch
        {
            Coverage.Exhaustive => "exhaustive: there is no other",
            Coverage.Bounded => "bounded: the budget ended first, so there may be others",
            _ => "sampled: there may be others",
        };
        return $"{Counted(result.Outcomes.Count, "outcome")} in {Counted(result.Schedules, "schedule")}, {result.Time.TotalSeconds:0.0} s, {coverage}.";
    }

    /// <param name="outcomes">The most telling last.</param>
    public void Show(Exploration result, List<(Found Found, string? Replay)> outcomes)
    {
        terminal.WriteLine(RunView.Heading(scenario), Tone.Strong);
        var hidden = verbose ? 0 : Math.Max(0, outcomes.Count - MostOutcomes);
        if (hidden > 0)
            terminal.WriteLine($"\n({Counted(hidden, "outcome")} left out; --verbose shows all)", Tone.Faint);
        foreach (var (index, (found, replay)) in outcomes.Index().Skip(hidden))
        {
            terminal.WriteLine($"\nOutcome {index + 1}{(replay is null ? "" : $": {replay}")}", Tone.Strong);
            new OutcomeView(terminal, scenario, "  ").Show(found.Outcome, whole: verbose);
        }

        terminal.WriteLine($"\n{Summary(result)}");
        if (outcomes.Count(each => each.Found.Outcome.Fails(scenario)) is > 0 and var failing)
            terminal.WriteLine($"{failing} of them not as the scenario expects.", Tone.Bad);
    }
}
