using System.Diagnostics;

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

    public Budget Part(int percent) => this with { Schedules = Schedules - (long?)((Int128?)Schedules * (100 - percent) / 100), For = For * percent / 100 };

    public bool Allows(long schedule, Stopwatch clock) => !(schedule >= Schedules || clock.Elapsed >= For || Stop.IsCancellationRequested);
}
