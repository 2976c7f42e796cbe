namespace PmsActors.Scenarios;

/// <summary>What a search is to do, complete with its device and manifests. Journals store it, so its field names are a format.</summary>
/// <param name="Strategy">Null for a stress campaign, to which <see cref="VariesDevice"/> and <see cref="Faults"/> belong.</param>
internal sealed record Job(Scenario Scenario, SearchStrategy? Strategy, long Seed, long? Schedules = null, TimeSpan? For = null)
{
    public bool VariesDevice { get; init; }

    public bool Faults { get; init; }

    /// <summary>The command that does such a job.</summary>
    public string Verb() => Strategy is null ? "stress" : "explore";

    public Generator NewGenerator() => new(Scenario, VariesDevice, Faults);

    /// <summary>Does batches for a search that is led elsewhere, with a thread at each desk.</summary>
    public void WorkAt(IReadOnlyList<IDesk> desks, CancellationToken stop)
    {
        using var explorer = Strategy is null ? null : new Explorer(Plan.Of(Scenario));
        using var campaign = Strategy is null ? new Campaign(NewGenerator()) : null;
        var shifts = campaign?.Hire(Seed, desks.Count) ?? explorer!.Hire(Strategy!.Value, Seed, desks.Count);
        Workforce.Run([.. shifts.Zip(desks)], meanwhile: () => { }, stop);
    }
}
