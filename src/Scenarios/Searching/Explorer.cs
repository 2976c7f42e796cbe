using System.Diagnostics;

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

    private readonly Plan plan;
    private readonly Action<Runtime>? plant;
    private readonly Opening? opening;
    private readonly List<Trial> trials = [];
    private readonly Tally<Observation> tally = new();
    private readonly Dictionary<Observation, Schedule> witnesses = [];

    /// <param name="plant">Puts a defect into each worker's device.</param>
    /// <param name="opening">How every schedule begins. The schedules that are found then hold only the rest.</param>
    public Explorer(Plan plan, Action<Runtime>? plant = null, Opening? opening = null)
    {
        (this.plan, this.plant, this.opening) = (plan, plant, opening);
        Hire(1);
    }

    public Runner Runner => trials[0].Runner;

    private long Deliveries => trials.Sum(trial => trial.Runner.Deliveries);

    public Exploration Explore(SearchStrategy strategy, Budget budget)
    {
        var settings = BuiltIn.Search;
        if (strategy != SearchStrategy.Exhaustive)
            Hire(budget.Workers);
        var (clock, before) = (Stopwatch.StartNew(), Deliveries);
        var (coverage, schedules) = strategy == SearchStrategy.Exhaustive
            ? Exhaust(budget.IsUnset ? budget with { For = settings.ExhaustiveFor } : budget, clock)
            : (Coverage.Sampled, Sample(strategy, budget.IsUnset ? budget with { Schedules = settings.SampledSchedules } : budget, after: 0));
        var (time, deliveries) = (clock.Elapsed, Deliveries - before);

        var attempts = budget.Stop.IsCancellationRequested ? 0 : Math.Min(ShrinkAttempts, AllShrinkAttempts / Math.Max(1, tally.Count));
        var outcomes = tally.Entries.Select(entry => new Found(entry.Count, trials[0].OutcomeOf(entry.Key), Shorten(entry.Key, attempts)));
        return new(coverage, schedules, deliveries, time, outcomes.ToSeq());
    }

    public void Dispose() => trials.ForEach(trial => trial.Runner.Dispose());

    /// <summary>Runs every schedule that partial-order reduction comes up with. The number is that of those that ran to their end.</summary>
    private (bool Finished, long Schedules) Reduce(Budget budget, Stopwatch clock)
    {
        var (search, schedules) = (new Dpor(), 0L);
        while (search.MoveNext())
        {
            if (schedules > 0 && !budget.Allows(schedules, clock))
                return (false, schedules);
            if (trials[0].Run(search) is not { } seen)
                continue;
            if (tally.Add(seen, schedules++))
                witnesses[seen] = search.Schedule;
            if (schedules % 256 == 0)
                budget.Progress?.Invoke(schedules, tally.Count);
        }

        return (true, schedules);
    }

    /// <summary>A depth-first search that is cut off has varied only the ends of its schedules, so PCT gets the rest of the budget.</summary>
    private (Coverage, long) Exhaust(Budget budget, Stopwatch clock)
    {
        var (finished, schedules) = Reduce(budget.Part(100 - BuiltIn.Search.PctPercent), clock);
        if (finished)
            return (Coverage.Exhaustive, schedules);
        var rest = budget with { Schedules = budget.Schedules - schedules, For = budget.For - clock.Elapsed };
        if (rest.Schedules <= 0 || budget.Stop.IsCancellationRequested)
            return (Coverage.Bounded, schedules);
        Hire(budget.Workers);
        return (Coverage.Bounded, schedules + Sample(SearchStrategy.Pct, rest, after: schedules));
    }

    private long Sample(SearchStrategy strategy, Budget budget, long after)
    {
        var length = trials[0].MeasureLength();
        var shifts = trials.Select(trial => new Sampler(trial, StrategyOf)).ToList();
        var ran = Workforce.Run(shifts, budget with { Progress = (schedules, found) => budget.Progress?.Invoke(after + schedules, Math.Max(found, tally.Count)) });
        var sampled = new Tally<Observation>();
        shifts.ForEach(shift => sampled.Add(shift.Seen));
        foreach (var (seen, count, first) in sampled.Entries)
        {
            if (!tally.Add(seen, after + first, count))
                continue;
            var scribe = new Scribe(StrategyOf(first));
            trials[0].Run(scribe);
            witnesses[seen] = scribe.Schedule;
        }

        return ran;

        IStrategy StrategyOf(long schedule) =>
            strategy == SearchStrategy.Random ? new RandomWalk(Dice.For(budget.Seed, schedule)) : new Pct(Dice.For(budget.Seed, schedule), length);
    }

    private Schedule Shorten(Observation seen, int attempts) => ScheduleShrinker.Shrink(witnesses[seen], strategy => trials[0].Run(strategy) == seen, attempts);

    private void Hire(int workers)
    {
        while (trials.Count < workers)
        {
            var runner = new Runner(plan.Scenario.Device.Android, plant);
            trials.Add(new(runner, runner.SetUp(plan)) { Opening = opening });
        }
    }

    private sealed class Sampler(Trial trial, Func<long, IStrategy> strategyOf) : IShift
    {
        public Tally<Observation> Seen { get; } = new();

        public int Found => Seen.Count;

        public void Run(long schedule) => Seen.Add(trial.Run(strategyOf(schedule))!, schedule);
    }
}
