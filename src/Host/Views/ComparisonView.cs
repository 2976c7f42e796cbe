namespace PmsActors.Host;

/// <summary>The outcomes of one scenario on all versions: as a table, as JSON, and as the groups of a report.</summary>
internal sealed class ComparisonView(Terminal terminal, Seq<Side> sides, Seq<Comparison> rows, ComparedRuns runs)
{
    private const int MostLines = 4;

    private Scenario Scenario => sides.Find(side => side.Scenario is not null)!.Scenario!;

    public void Show(bool verbose)
    {
        terminal.WriteLine($"{Scenario.Title ?? Scenario.Name}\n", Tone.Strong);
        string[] heading = ["#", "OCCURS ON", .. sides.Select(side => $"RUN ON {side.Android}"), "OUTCOME"];
        terminal.WriteTable(rows.Index().Select(each => Row(each.Index + 1, each.Item, verbose)).Prepend(heading));
        terminal.WriteTable(
            sides.Select(side => new[] { $"Android {side.Android}:", side.Search is { } search ? ExplorationView.Summary(search) : side.Refusal! }));
        if (rows[^1].Sightings.SelectMany(sighting => sighting.Found).Select(runs.ReplayOf).LastOrDefault() is { } replay)
            terminal.WriteLine($"To see a run: {replay}", Tone.Faint);
        if (rows.Count(row => row.Sightings.Any(sighting => sighting.Fails)) is > 0 and var failing)
            terminal.WriteLine($"{ExplorationView.Counted(failing, "row")} not as the scenario expects.", Tone.Bad);
    }

    public void WriteJson(long seed) => terminal.WriteJson(new
    {
        scenario = Scenario.Name,
        seed,
        versions = sides.ToDictionary(side => side.Android, side => new
        {
            side.Search?.Search,
            side.Search?.Schedules,
            side.Search?.Deliveries,
            seconds = side.Search?.Time.TotalSeconds,
            side.Refusal,
        }),
        outcomes = rows.Select(row => new
        {
            row.OccursOn,
            row.Likeness.Steps,
            versions = row.Sightings.ToDictionary(sighting => sighting.Side.Android, sighting => new
            {
                sighting.Occurrence,
                runs = sighting.Found.Select(found => new { found.Count, run = runs.IdOf(found), found.Outcome }),
            }),
        }),
    });

    /// <summary>One for each version that was searched. An outcome has the number of its row.</summary>
    public Seq<OutcomeGroup> Groups() => sides.Where(side => side.Search is not null).Select(side => OutcomeGroup.Of(
        side.Scenario!, ExplorationView.Summary(side.Search!), side.Search!.Time, rows.Index().SelectMany(each => Reported(side, each.Index + 1, each.Item))));

    private static string Words(Occurrence occurrence) => occurrence switch
    {
        Occurrence.Occurs => "occurs",
        Occurrence.Impossible => "impossible",
        Occurrence.NotSeen => "not seen",
        _ => "not applicable",
    };

    private static string Shortened(string result, bool verbose) => result.Split('\n') is { Length: > MostLines } lines && !verbose
        ? $"{string.Join(" | ", lines[..MostLines])} (and {lines.Length - MostLines} more lines)"
        : result.Replace("\n", " | ", StringComparison.Ordinal);

    private static IEnumerable<string> Breaches(Sighting sighting) =>
    [
        .. sighting.Broken.Select(
            name => $"{(sighting.Side.Scenario!.ExpectedViolations.Contains(name) ? "broke" : "BROKE")} {name} on {sighting.Side.Android}"),
        .. sighting.Found.SelectMany(found => found.Outcome.Unmet).Distinct()
        .Select(miss => $"UNMET on {sighting.Side.Android}: {Terminal.OneLine(miss)}"),
    ];

    private IEnumerable<ReportedOutcome> Reported(Side side, int number, Comparison row)
    {
        var alike = row.Sightings.Find(sighting => sighting.Side.Android == side.Android)!.Found;
        var elsewhere = row.Sightings.Where(sighting => sighting.Side.Android != side.Android)
            .Select(other => $"On Android {other.Side.Android}: {Words(other.Occurrence)}.");
        return alike.Index().Select(each => new ReportedOutcome(
            alike.Count > 1 ? $"Outcome {number}.{each.Index + 1}" : $"Outcome {number}",
            each.Item.Count, each.Item.Outcome.Fails(side.Scenario!), side.Scenario!, each.Item.Outcome, runs.ReplayOf(each.Item), () => runs.Record(side, each.Item))
        {
            Note = string.Join(' ', elsewhere),
        });
    }

    private string[] Row(int number, Comparison row, bool verbose) =>
    [
        $"{number}",
        row.OccursOn is [var only] ? only : "both",
        .. row.Sightings.Select(sighting => sighting.Found is [.., var worst] && runs.IdOf(worst) is { } id ? id : Words(sighting.Occurrence)),
        $"{string.Join('\n', Story(row, verbose).Concat(row.Sightings.SelectMany(Breaches)))}\n",
    ];

    private IEnumerable<string> Story(Comparison row, bool verbose)
    {
        var (side, alike) = row.Sightings.Find(sighting => !sighting.Found.IsEmpty)!;
        return
        [
            .. row.Likeness.Steps.Select(step => $"{step.Client}: {Terminal.OneLine(step.Command)} -> {Shortened(step.Result, verbose)}"),
            .. row.Likeness.Crashes == 0 ? [] : new[] { "system_server crashes" },
            .. new OutcomeView(terminal, side.Scenario!, "").Facts(alike[0].Outcome).Select(fact => $"{fact[0]}: {fact[1]}"),
        ];
    }
}
