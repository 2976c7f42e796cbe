namespace PmsActors.Simulation.Tests;

/// <summary>What a search found.</summary>
/// <param name="Complete">The runs that reached their end.</param>
/// <param name="Abandoned">The runs that were given up as redundant.</param>
/// <param name="IsExhaustive">False when the search ran out of runs.</param>
internal sealed record Findings(SortedSet<string> Outcomes, int Complete, int Abandoned, bool IsExhaustive);

/// <summary>Runs programs under control, each from the same fresh start.</summary>
internal sealed class Lab : IDisposable
{
    private readonly World world;
    private readonly Snapshot fresh;

    public Lab()
    {
        world = new World(Runtime);
        fresh = Runtime.Save();
    }

    public ControlledRuntime Runtime { get; } = new() { DeliveryLimit = 100_000 };

    /// <summary>The outcome, or null if the strategy gave up.</summary>
    public string? Run(Program program, IStrategy strategy)
    {
        Runtime.Restore(fresh);
        Runtime.Strategy = strategy;
        world.Run(program);
        return Runtime.IsAbandoned ? null : world.Outcome;
    }

    public Transcript Record(Program program, IStrategy strategy)
    {
        var transcript = new Transcript();
        Runtime.Watcher = transcript;
        Run(program, strategy);
        Runtime.Watcher = null;
        return transcript;
    }

    public Findings Search(Program program, ISearch search, int mostRuns = int.MaxValue)
    {
        var outcomes = new SortedSet<string>(StringComparer.Ordinal);
        var (runs, complete) = (0, 0);
        for (; search.MoveNext(); runs++)
        {
            if (runs == mostRuns)
                return new(outcomes, complete, runs - complete, IsExhaustive: false);
            if (Run(program, search) is not { } outcome)
                continue;
            outcomes.Add(outcome);
            complete++;
        }

        return new(outcomes, complete, runs - complete, IsExhaustive: true);
    }

    public void Dispose() => Runtime.Dispose();
}
