namespace PmsActors.Scenarios;

internal enum SearchStrategy
{
    Exhaustive,
    Random,
    Pct,
}

/// <summary>How much of the schedules a search covered.</summary>
internal enum Coverage
{
    Exhaustive,
    Bounded,
    Sampled,
}

/// <param name="Schedule">A short way to get it again.</param>
internal sealed record Found(long Count, Outcome Outcome, Schedule Schedule);

internal sealed record Exploration(Coverage Search, long Schedules, long Deliveries, TimeSpan Time, Seq<Found> Outcomes);

/// <summary>Finds the distinct outcomes of one scenario.</summary>
internal sealed class Explorer : IDisposable
{
    /// <summary>The runs to spend on shortening each outcome's schedule, and on all of them together.</summary>
    private const int ShrinkAttempts = 300, AllShrinkAttempts = 10_000;

    private readonly Func<Trial> newTrial;
    private readonly List<Lazy<Trial>> trials;

    /// <param name="plant">Puts a defect into each worker's device.</param>
    /// <param name="opening">How every schedule begins. The schedules that are found then hold only the rest.</param>
    public Explorer(Plan plan, Action<Runtime>? plant = null, Opening? opening = null)
    {
        newTrial = () =>
        {
            var runner = new Runner(plan.Scenario.Device.Android, plant);
            return new(runner, runner.SetUp(plan)) { Opening = opening };
        };
        trials = [new(newTrial())];
    }

    public Runner Runner => Trial.Runner;

    private Trial Trial => trials[0].Value;

    /// <param name="ledger">The search's account, when it is resumed or has other workers too.</param>
    public Exploration Explore(SearchStrategy strategy, Budget budget, Ledger? ledger = null)
    {
        ledger ??= new(strategy, budget);
        Workforce.Run(Hire(strategy, budget.Seed, budget.Workers), ledger, budget);
        var (total, scout) = (ledger.Balance.Total, new Scout(trials[0], strategy, budget.Seed));
        var attempts = budget.Stop.IsCancellationRequested ? 0 : Math.Min(ShrinkAttempts, AllShrinkAttempts / Math.Max(1, total.Spottings.Count));
        var outcomes = total.Spottings.Select(spotting =>
        {
            var (seen, schedule) = scout.Repeat(spotting);
            return new Found(spotting.Count, Trial.OutcomeOf(seen), ScheduleShrinker.Shrink(schedule, other => Trial.Run(other) == seen, attempts));
        });
        return new(ledger.Coverage, total.Schedules, total.Deliveries, ledger.Elapsed, outcomes);
    }

    /// <summary>Most exhaustive searches end before a second thread is of use, so theirs boot a device only with their first batch.</summary>
    public IReadOnlyList<IShift> Hire(SearchStrategy strategy, long seed, int workers)
    {
        while (trials.Count < workers)
            trials.Add(strategy == SearchStrategy.Exhaustive ? new Lazy<Trial>(newTrial) : new(newTrial()));
        return [.. trials.Take(workers).Select(trial => new Scout(trial, strategy, seed))];
    }

    public void Dispose() => trials.FindAll(trial => trial.IsValueCreated).ForEach(trial => trial.Value.Runner.Dispose());
}
