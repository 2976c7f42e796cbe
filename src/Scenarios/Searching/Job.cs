namespace PmsActors.Scenarios;

/// <summary>What a search is to do, complete with its manifests. Journals store it, so its field names are a format.</summary>
/// <param name="Strategy">Null for a stress campaign, to which <see cref="VariesDevice"/> and <see cref="Faults"/> belong.</param>
internal sealed record Job(Scenario Scenario, SearchStrategy? Strategy, long Seed, long? Schedules, TimeSpan? For)
{
    public bool VariesDevice { get; init; }

    public bool Faults { get; init; }

    public static Job Of(Scenario scenario, SearchStrategy? strategy, Budget budget)
    {
        var limits = budget.OrUsual(strategy);
        return new(scenario, strategy, limits.Seed, limits.Schedules, limits.For);
    }

    public Generator NewGenerator() => new(Scenario, VariesDevice, Faults);

    /// <summary>The job's limits, with this process's threads.</summary>
    public Budget Limit(Budget budget) => budget with { Seed = Seed, Schedules = Schedules, For = For };

    /// <summary>Does batches for a search that is led elsewhere, with a thread at each desk.</summary>
    public void WorkAt(IReadOnlyList<IDesk> desks, CancellationToken stop)
    {
        using var explorer = Strategy is null ? null : new Explorer(Plan.Of(Scenario));
        using var campaign = Strategy is null ? new Campaign(NewGenerator()) : null;
        var shifts = campaign?.Hire(Seed, desks.Count) ?? explorer!.Hire(Strategy!.Value, Seed, desks.Count);
        Workforce.Run([.. shifts.Zip(desks)], meanwhile: () => { }, stop);
    }
}
