namespace PmsActors.Host;

/// <summary>One run: its timeline, and then its outcome.</summary>
internal sealed class RunView(Terminal terminal, Scenario scenario, bool verbose)
{
    /// <summary>How many rows of a streamed timeline are aligned with each other.</summary>
    private const int RowsAtOnce = 5000;

    public static string Heading(Scenario scenario) => Terminal.OneLine($"{scenario.Title ?? scenario.Name} (Android {scenario.Device.Android})");

    public void Show(Recording run, string source, string? replay)
    {
        ShowHeading($"{run.Deliveries.Count:N0} deliveries, {source}, fingerprint {run.Fingerprint}");
        var story = new Story();
        foreach (var delivery in run.Deliveries)
            story.Add(delivery);
        terminal.WriteTable(verbose ? run.Deliveries.Select(delivery => Timeline.Row(delivery, verbose)) : story.Rows, "  ");
        terminal.WriteLine();
        new OutcomeView(terminal, scenario, "").Show(run.Outcome, whole: true, verbose);
        ShowReplay(replay);
    }

    /// <summary>Holds only a few thousand deliveries at a time.</summary>
    public async Task Show(RunReader run, DeliveryFilter filter)
    {
        var (id, header, footer) = run.Summary;
        var outcome = run.Outcome;
        ShowHeading(footer is null ? $"run {id}" : $"{footer.Deliveries:N0} deliveries, run {id}");
        var deliveries = filter.Apply(run.Deliveries(), scenario);
        await (filter.IsEmpty && !verbose ? ShowStory(deliveries) : ShowAll(deliveries));
        terminal.WriteLine();
        if (outcome is not null)
            new OutcomeView(terminal, scenario, "").Show(outcome, whole: true, verbose);
        else if (footer is null)
            terminal.WriteLine("The run is incomplete: it was cut off before its outcome was stored.", Tone.Bad);
        else
            terminal.WriteLine(
                $"This release cannot read the outcome that model {header.Model} stored. It broke: {string.Join(", ", footer.Violations.DefaultIfEmpty("nothing"))}.");
        ShowReplay(run.ReplayCommand);
    }

    private async Task ShowStory(IAsyncEnumerable<Delivery> deliveries)
    {
        var story = new Story();
        await foreach (var delivery in deliveries)
            story.Add(delivery);
        terminal.WriteTable(story.Rows, "  ");
    }

    private async Task ShowAll(IAsyncEnumerable<Delivery> deliveries)
    {
        var (all, folded) = (0, 0);
        await foreach (var chunk in deliveries.Chunk(RowsAtOnce))
        {
            var shown = Array.FindAll(chunk, delivery => verbose || delivery.IsNamed);
            terminal.WriteTable(shown.Select(delivery => Timeline.Row(delivery, verbose)), "  ");
            (all, folded) = (all + chunk.Length, folded + chunk.Length - shown.Length);
        }

        if (all == 0)
            terminal.WriteLine("  No delivery matches.");
        else if (folded > 0)
            terminal.WriteLine($"  ({ExplorationView.Counted(folded, "lock or disk step")} left out; --verbose shows all)", Tone.Faint);
    }

    private void ShowHeading(string source)
    {
        terminal.WriteLine(Heading(scenario), Tone.Strong);
        terminal.WriteLine($"{source}\n", Tone.Faint);
    }

    private void ShowReplay(string? replay)
    {
        if (replay is not null)
            terminal.WriteLine($"\n{replay}", Tone.Faint);
    }
}
