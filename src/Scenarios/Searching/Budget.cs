namespace PmsActors.Scenarios;

/// <summary>How much a search may spend, and with what.</summary>
/// <param name="Schedules">Null for no limit but the time.</param>
/// <param name="For">Null for no limit but the schedules.</param>
internal sealed record Budget(long? Schedules = null, TimeSpan? For = null, int Workers = 1, long Seed = 1)
{
    /// <summary>Ends the search early, keeping what it has found.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Told now and then how many schedules have run, and how many different things they showed.</summary>
    public Action<long, int>? Progress { get; init; }

    public bool IsUnset => Schedules is null && For is null;

    public Budget Part(int percent) =>
        this with { Schedules = Schedules - (long?)((Int128?)Schedules * (100 - percent) / 100), For = For * percent / 100 };

    /// <summary>This budget, or the usual one for the strategy if it sets no limit.</summary>
    /// <param name="strategy">Null for a stress campaign.</param>
    public Budget OrUsual(SearchStrategy? strategy) => !IsUnset ? this : strategy switch
    {
        null => this with { For = BuiltIn.Search.StressFor },
        SearchStrategy.Exhaustive => this with { For = BuiltIn.Search.ExhaustiveFor },
        _ => this with { Schedules = BuiltIn.Search.SampledSchedules },
    };
}
