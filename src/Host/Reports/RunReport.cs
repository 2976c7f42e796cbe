namespace PmsActors.Host;

/// <summary>A broken invariant, and what a report can say of its cause.</summary>
/// <param name="Pair">The deliveries whose order decided it, if there are two.</param>
/// <param name="Cause">A sentence about those, or about why there are none.</param>
internal sealed record Breach(string Invariant, string Message, RacingPair? Pair, string Cause);

/// <summary>All that the formats show of one run.</summary>
/// <param name="Source">Which run it is, in a few words.</param>
/// <param name="Outcome">Null when the run is incomplete, or its outcome cannot be read.</param>
internal sealed record RunReport(Scenario Scenario, string Source, string? Replay, Picture Picture, Outcome? Outcome, Insight? Insight)
{
    private const string NotRepeated = "This release does not repeat the run message for message, so the device's state and the deciding deliveries are left out.";

    /// <summary>Says what is left out, and why.</summary>
    public string? Caveat { get; private init; }

    /// <summary>The invariants that broke, for when there is no outcome to tell more.</summary>
    private IReadOnlyList<string> Broken { get; init; } = [];

    /// <summary>Those that the scenario does not expect come first.</summary>
    public List<Breach> Breaches =>
    [
        .. (Outcome?.Violations ?? [.. Broken.Select(invariant => new Violation(invariant, "", ""))])
            .OrderBy(violation => Scenario.ExpectedViolations.Contains(violation.Invariant)).Select(Explain),
    ];

    /// <summary>The place to open at: the deciding race, else a crash, else the last thing that a client or a listener saw of a broken run.</summary>
    public int Focus => new[]
    {
        Breaches.Select(breach => breach.Pair).OfType<RacingPair>().FirstOrDefault()?.Second.Step - 1 ?? -1,
        Picture.Arrows.FindIndex(arrow => arrow.Delivery.Message == "FATAL_EXCEPTION"),
        Breaches.Count == 0 ? -1 : Picture.Arrows.FindLastIndex(arrow => arrow.Mark != Mark.None || arrow.Delivery.Message == "OUTPUT"),
        Picture.Arrows.FindIndex(Picture.Start, arrow => !arrow.IsFolded),
    }.FirstOrDefault(place => place >= 0);

    public static RunReport Of(Runner runner, Recording run, string source, string? replay)
    {
        if (run.Deliveries.Count > Picture.MostDeliveries)
            throw TooLong();
        var insight = Insight.Of(runner, Plan.Of(run.Scenario), run.Deliveries, run.Outcome);
        return new(run.Scenario, source, replay, new(run.Scenario, run.Deliveries), run.Outcome, insight) { Caveat = insight is null ? NotRepeated : null };
    }

    public static async Task<RunReport> Of(RunReader run)
    {
        var (id, header, footer) = run.Summary;
        if (footer?.Deliveries > Picture.MostDeliveries)
            throw TooLong();
        var deliveries = await run.Deliveries().Take(Picture.MostDeliveries + 1).ToListAsync();
        if (deliveries.Count > Picture.MostDeliveries)
            throw TooLong();

        var canRun = run.IsOfThisModel && BuiltIn.AndroidVersions.Contains(run.Scenario.Device.Android)
            && deliveries.Index().All(each => each.Item.Step == each.Index + 1);
        using var runner = canRun ? new Runner(run.Scenario.Device.Android) : null;
        var insight = runner is null ? null : Insight.Of(runner, run.Plan(), deliveries, run.Outcome);
        return new(run.Scenario, footer is null ? $"run {id}, incomplete" : $"run {id}", run.ReplayCommand, new(run.Scenario, deliveries), run.Outcome, insight)
        {
            Broken = footer?.Violations ?? [],
            Caveat = insight is not null ? null
                : run.IsOfThisModel ? NotRepeated
                : $"The run was made by model {header.Model} and this release has model {Recorder.ModelVersion}, so the device's state and the deciding deliveries are left out.",
        };
    }

    private static BadInputException TooLong() =>
        new($"A report holds up to {Picture.MostDeliveries:N0} deliveries, and this run has more. 'pms journal show --steps FIRST-LAST' reads a run of any length.");

    /// <summary>A lock or disk step has a name that says little without what it is about.</summary>
    private static string Name(Delivery delivery) => delivery.Message == "GoOn"
        ? $"the next move of {delivery.From} (step {delivery.Step})"
        : $"{(delivery.Detail ? Timeline.Describe(delivery, verbose: false) : delivery.Message)} from {Timeline.Short(delivery.From)} (step {delivery.Step})";

    private Breach Explain(Violation violation)
    {
        var pair = Insight?.Blame.Pairs.GetValueOrDefault(violation.Invariant);
        return new(violation.Invariant, violation.Message, pair, (pair, Insight?.Blame.IsComplete) switch
        {
            (var (first, second), _) =>
                $"{Name(first)} {(first.Receiver == second.Receiver ? $"reached {Timeline.Short(first.Receiver)}" : "arrived")} before {Name(second)}. "
                + "When the run is repeated with those two the other way round, this does not happen.",
            (_, true) => "No one race was found to decide it: it still happens when the run is repeated with any one race reversed.",
            (_, false) => "Only some of the races in this run could be tried the other way round, and it still happened each time.",
            _ => "",
        });
    }
}
