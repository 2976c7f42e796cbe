using System.Security.Cryptography;
using System.Text;

namespace PmsActors.Scenarios;

/// <summary>A run with every delivery in it, from the first boot on.</summary>
internal sealed record Recording(Scenario Scenario, IReadOnlyList<Delivery> Deliveries, string Fingerprint, Outcome Outcome);

/// <summary>Runs a whole scenario once and writes down its deliveries. A search does this only for the schedules that it reports.</summary>
internal sealed class Recorder : IWatcher
{
    /// <summary>Changes whenever the same scenario and order can give other messages. Replay is strict only within one version.</summary>
    public const string ModelVersion = "1";

    private const int FingerprintBytes = 8;

    private readonly List<Delivery> deliveries = [];

    /// <param name="race">Chooses while the clients run.</param>
    /// <param name="rest">Chooses during boot, setup and finally, when that is not the fixed order.</param>
    public static Recording Record(Runner runner, Plan plan, Func<Trial, IStrategy> race, IStrategy? rest = null)
    {
        var recorder = new Recorder();
        var trial = new Trial(runner, recorder.Watching(runner.Runtime, () => runner.SetUp(plan, rest)));
        var strategy = race(trial);
        return recorder.Finish(plan, trial.OutcomeOf(recorder.Watching(runner.Runtime, () => trial.Run(strategy, rest)!)));
    }

    /// <summary>Records a schedule that a search found, which must end as it did then.</summary>
    public static Recording Repeat(Runner runner, Plan plan, Schedule schedule, Outcome found)
    {
        var run = Record(runner, plan, _ => schedule.Follow());
        return (run.Outcome.Steps, run.Outcome.Broadcasts, run.Outcome.Violations) == (found.Steps, found.Broadcasts, found.Violations)
            ? run
            : throw SimulatorDefectException.Unrepeatable();
    }

    /// <summary>Runs on real threads. The runner is for the one-at-a-time orders that the result is compared with.</summary>
    public static Recording RecordLive(Runner runner, Plan plan)
    {
        var recorder = new Recorder();
        using var runtime = new LiveRuntime { DeliveryLimit = BuiltIn.Search.Deliveries, Watcher = recorder };
        var conductor = new Conductor(runtime, BuiltIn.Platform(plan.Scenario.Device.Android));
        var stage = conductor.SetUp(plan);
        if (stage.Failure is not null)
            return recorder.Finish(plan, new Trial(runner, stage).OutcomeOf(Observation.Nothing));

        conductor.Race(plan.Clients);
        var (whole, race) = conductor.Finish(stage, plan.Clients);
        var controlled = runner.SetUp(plan);
        var judged = controlled.Failure is null ? new Trial(runner, controlled).Judge(whole, race) : whole;
        return recorder.Finish(plan, new Trial(runner, stage).OutcomeOf(judged));
    }

    /// <summary>The fingerprint of whatever the action delivers.</summary>
    public static string FingerprintOf<T>(Runtime runtime, Func<T> run)
    {
        var recorder = new Recorder();
        recorder.Watching(runtime, run);
        return recorder.Fingerprint();
    }

    public void Delivered(TimeSpan time, string sender, string receiver, object message) =>
        deliveries.Add(Delivery.Of(deliveries.Count + 1, time, sender, receiver, message));

    private T Watching<T>(Runtime runtime, Func<T> run)
    {
        (var before, runtime.Watcher) = (runtime.Watcher, this);
        try
        {
            return run();
        }
        finally
        {
            runtime.Watcher = before;
        }
    }

    private Recording Finish(Plan plan, Outcome outcome) => new(plan.Scenario, deliveries, Fingerprint(), outcome);

    private string Fingerprint()
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var delivery in deliveries)
            digest.AppendData(Encoding.UTF8.GetBytes($"{delivery.Time}\t{delivery.Sender}\t{delivery.Receiver}\t{delivery.Message}\t{delivery.Fields.GetRawText()}\n"));
        return Convert.ToHexStringLower(digest.GetHashAndReset(), 0, FingerprintBytes);
    }
}
