namespace PmsActors.Host;

/// <summary>One run: its timeline, and then its outcome.</summary>
internal sealed class RunView(Terminal terminal, Scenario scenario, bool verbose)
{
    /// <summary>A longer timeline loses its middle, so that the outcome stays on the screen.</summary>
    private const int MostRows = 60;

    public static string Heading(Scenario scenario) => $"{scenario.Title ?? scenario.Name} (Android {scenario.Device.Android})";

    public void Show(Recording run, string source, string? replay) => Show(run.Deliveries, run.Outcome, $"{source}, fingerprint {run.Fingerprint}", replay);

    /// <param name="outcome">Null when the run is incomplete.</param>
    public void Show(IReadOnlyList<Delivery> deliveries, Outcome? outcome, string source, string? replay)
    {
        terminal.WriteLine(Heading(scenario), Tone.Strong);
        terminal.WriteLine($"{deliveries.Count:N0} deliveries, {source}\n", Tone.Faint);
        var rows = (verbose ? deliveries : Timeline.Story(deliveries)).Select(delivery => Timeline.Row(delivery, verbose)).ToList();
        if (!verbose && rows.Count > MostRows)
            rows = [.. rows[..(MostRows / 2)], ["", "", "", $"({rows.Count - MostRows} more; --verbose shows all)"], .. rows[^(MostRows / 2)..]];
        terminal.WriteTable(rows, "  ");
        terminal.WriteLine();
        if (outcome is null)
            terminal.WriteLine("The run is incomplete: it was cut off before its outcome was stored.", Tone.Bad);
        else
            new OutcomeView(terminal, scenario, "").Show(outcome, whole: true, verbose);
        if (replay is not null)
            terminal.WriteLine($"\n{replay}", Tone.Faint);
    }
}
