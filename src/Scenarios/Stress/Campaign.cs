namespace PmsActors.Scenarios;

/// <summary>One kind of violation, with the smallest scenario found that shows it.</summary>
/// <param name="Seed">The number of the first schedule that showed it.</param>
/// <param name="ExplainedBy">The built-in scenario that accounts for it. Null when it is new.</param>
internal sealed record Finding(
    Violation Violation, long Count, long Seed, string? ExplainedBy, Scenario Scenario, Schedule Schedule, Outcome Outcome);

/// <param name="Windows">Per stage of an install, the uninstalls that landed in it.</param>
/// <param name="Rechecked">How many schedules were run again to compare fingerprints.</param>
internal sealed record StressResult(
    long Schedules, long Deliveries, TimeSpan Time, Seq<Finding> Findings, Seq<(string Stage, long Hits)> Windows, long Rechecked);

/// <summary>Runs one generated scenario per seed, under one PCT schedule each, and groups what breaks by cause.</summary>
internal sealed class Campaign(Generator generator) : IDisposable
{
    /// <summary>About how many choices one step adds to a schedule.</summary>
    private const int ChoicesPerStep = 55;

    private readonly List<Shift> shifts = [];

    public Runner Runner => shifts[0].Runner;

    private string Android => generator.Starts[0].Device.Android;

    public static IStrategy PctFor(Dice dice, Seq<Script> clients) => new Pct(dice, ChoicesPerStep * clients.Sum(client => client.Steps.Count));

    /// <param name="ledger">The campaign's account, when it is resumed or has other workers too.</param>
    public StressResult Run(Budget budget, Ledger? ledger = null)
    {
        ledger ??= new(strategy: null, budget);
        // A leader that runs no schedules still shrinks the findings.
        Workforce.Run([.. Hire(budget.Seed, Math.Max(1, budget.Workers)).Take(budget.Workers)], ledger, budget);

        var (total, explained) = (ledger.Balance.Total, Explanations(Android));
        var findings = Workforce.Map(shifts, total.Spottings, (shift, spotting) =>
        {
            var (scenario, schedule) = shift.Repeat(spotting.First);
            var kind = spotting.Key.Split('/', 2);
            var small = new FindingShrinker(shift.Runner, kind[0], kind[1], budget.Stop).Shrink(scenario, schedule);
            return new Finding(small.Violation, spotting.Count, spotting.First, explained.GetValueOrDefault(spotting.Key), small.Scenario, small.Schedule, small.Outcome);
        });
        var windows = Windows.NamesOn(Android).Select((stage, index) => (stage, total.Windows.ElementAtOrDefault(index)));
        return new(total.Schedules, total.Deliveries, ledger.Elapsed, findings, windows.ToSeq(), total.Rechecked);
    }

    public IReadOnlyList<IShift> Hire(long seed, int workers)
    {
        shifts.AddRange(Enumerable.Range(0, workers).Select(_ => new Shift(generator, seed)));
        return shifts;
    }

    public void Dispose() => shifts.ForEach(shift => shift.Runner.Dispose());

    private static Dictionary<string, string> Explanations(string android) => BuiltIn.ScenariosOn(android)
        .SelectMany(scenario => scenario.Explains.Select(cause => (Cause: cause, Scenario: scenario.Name)))
        .ToDictionary(pair => pair.Cause, pair => pair.Scenario);

    private sealed class Shift(Generator generator, long seed) : IShift
    {
        private readonly Stage?[] stages = new Stage?[generator.Starts.Count];
        private readonly StepReader reader = new(generator.Starts[0].Device with { SdCard = true });
        private readonly Dictionary<string, Step> parsed = [];

        public Runner Runner { get; } = new(generator.Starts[0].Device.Android);

        public Yield Run(Batch batch, Func<long, bool> goesOn)
        {
            var (causes, windows, before) = (new Tally<(string Invariant, string Cause)>(), new Windows(), Runner.Deliveries);
            var (ran, rechecked) = (0L, 0L);
            do
            {
                var schedule = batch.First + ran;
                var seen = Run(schedule, windows);
                foreach (var cause in seen.Violations.Select(violation => (violation.Invariant, violation.Cause)).Distinct())
                    causes.Add(cause, schedule);
                if (schedule % BuiltIn.Search.RecheckEvery != 0)
                    continue;
                Recheck(schedule, seen);
                rechecked++;
            }
            while (goesOn(++ran));

            var spottings = causes.Entries.Select(entry => new Spotting($"{entry.Key.Invariant}/{entry.Key.Cause}", entry.Count, entry.First));
            return new(ran, Runner.Deliveries - before, spottings.ToSeq()) { Windows = new(windows.Hits), Rechecked = rechecked };
        }

        public (Scenario, Schedule) Repeat(long schedule)
        {
            var (drawn, trial, strategy) = Prepare(schedule);
            var scribe = new Scribe(strategy);
            trial.Run(scribe);
            return (generator.ScenarioOf(drawn), scribe.Schedule);
        }

        private Observation Run(long schedule, Windows windows)
        {
            var (_, trial, strategy) = Prepare(schedule);
            windows.Reset();
            Runner.Runtime.Watcher = windows;
            var seen = Naming(schedule, () => trial.Run(strategy)!);
            Runner.Runtime.Watcher = null;
            return seen;
        }

        private (Generated, Trial, IStrategy) Prepare(long schedule)
        {
            var dice = Dice.For(seed, schedule);
            var drawn = generator.Draw(dice);
            var stage = stages[drawn.Start] ??= Runner.SetUp(Plan.Of(generator.Starts[drawn.Start]));
            if (stage.Failure is { } failure)
                throw new SetupFailedException(failure);
            var clients = drawn.Clients.Select(client => new Script(client.Client, client.Steps.Select(Parse)));
            return (drawn, new(Runner, stage, clients), PctFor(dice, clients));
        }

        private Step Parse(string text) => parsed.TryGetValue(text, out var step) ? step : parsed[text] = reader.Read(text);

        /// <summary>Anything that an actor carried over from an earlier schedule would show as a difference here.</summary>
        private void Recheck(long schedule, Observation seen)
        {
            if (Fingerprint() != Fingerprint())
                throw new SimulatorDefectException($"Schedule {schedule} of seed {seed} does not repeat.");

            string Fingerprint()
            {
                var (_, trial, strategy) = Prepare(schedule);
                return Recorder.FingerprintOf(
                    Runner.Runtime,
                    () => trial.Run(strategy) == seen ? seen : throw new SimulatorDefectException($"Schedule {schedule} of seed {seed} has another outcome the second time."));
            }
        }

        private T Naming<T>(long schedule, Func<T> run)
        {
            try
            {
                return run();
            }
            catch (SimulatorDefectException defect)
            {
                throw new SimulatorDefectException(
                    $"{defect.Message}\nIt happened in schedule {schedule} of seed {seed}:\n{ScenarioWriter.Write(generator.ScenarioOf(Prepare(schedule).Item1))}",
                    defect);
            }
        }
    }
}

/// <summary>The scenario that a campaign starts from did not get through its setup.</summary>
internal sealed class SetupFailedException(string message) : Exception(message);
