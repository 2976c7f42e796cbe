namespace PmsActors.Host;

/// <summary>A run for each outcome of a comparison, on each version where it occurs.</summary>
internal sealed class ComparedRuns(Archive archive) : IDisposable
{
    private readonly Dictionary<string, Runner> runners = [];
    private readonly Dictionary<Found, string?> ids = new(ReferenceEqualityComparer.Instance);

    public async Task Store(Seq<Comparison> rows, long seed)
    {
        foreach (var (side, outcomes) in archive.IsOff ? [] : rows.SelectMany(row => row.Sightings))
            foreach (var found in outcomes)
                ids[found] = await archive.Store(Record(side, found), "compare", seed);
    }

    /// <summary>Null when it was not stored.</summary>
    public string? IdOf(Found found) => ids.GetValueOrDefault(found);

    public string? ReplayOf(Found found) => archive.ReplayCommand(IdOf(found));

    public Recording Record(Side side, Found found)
    {
        if (!runners.TryGetValue(side.Android, out var runner))
            runners[side.Android] = runner = new(side.Android);
        return Recorder.Repeat(runner, Plan.Of(side.Scenario!), found.Schedule, found.Outcome);
    }

    public void Dispose()
    {
        foreach (var runner in runners.Values)
            runner.Dispose();
    }
}
