namespace PmsActors.Scenarios;

/// <summary>One worker's device. It runs boot and setup once, and then any number of schedules from there.</summary>
internal sealed class Runner : IDisposable
{
    /// <summary>A step that polls for another client's work never ends when it runs alone.</summary>
    private const int Patience = 5_000;

    private readonly Conductor conductor;
    private readonly Snapshot blank;

    /// <param name="plant">Puts a defect into the device before it is built. It is how tests check the checks.</param>
    public Runner(string android, Action<Runtime>? plant = null)
    {
        plant?.Invoke(Runtime);
        conductor = new(Runtime, BuiltIn.Platform(android));
        blank = Runtime.Save();
    }

    public ControlledRuntime Runtime { get; } = new() { DeliveryLimit = BuiltIn.Search.Deliveries };

    public Device Device => conductor.Device;

    /// <summary>The messages delivered in schedules, leaving out setup and the runs that they are compared with.</summary>
    public long Deliveries { get; private set; }

    public Stage SetUp(Plan plan, IStrategy? strategy = null)
    {
        Runtime.Restore(blank);
        Runtime.Strategy = strategy ?? OldestFirst.Instance;
        var stage = conductor.SetUp(plan);
        return stage.Failure is null ? stage with { Snapshot = Runtime.Save() } : stage;
    }

    /// <summary>Runs one schedule of the clients, and then <c>finally</c>. Null when the strategy gave up on it.</summary>
    /// <param name="afterwards">The strategy for <c>finally</c>, when that is not the fixed one.</param>
    public (Observation Whole, Observation Race)? Run(Stage stage, Seq<Script> clients, IStrategy strategy, IStrategy? afterwards = null)
    {
        conductor.Device.Become(stage.Plan.Scenario.Device);
        Runtime.Restore(stage.Snapshot!);
        Runtime.Strategy = strategy;
        var before = Runtime.Deliveries;
        conductor.Race(clients);
        Runtime.Strategy = afterwards ?? OldestFirst.Instance;
        (Observation, Observation)? seen = Runtime.IsAbandoned ? null : conductor.Finish(stage, clients);
        Deliveries += Runtime.Deliveries - before;
        return seen;
    }

    /// <summary>Runs one step with nothing else going on. The snapshot is null when it leaves the device blocked.</summary>
    public (StepResult Result, Snapshot? After) RunAlone(Snapshot from, Script script, int index)
    {
        Runtime.Restore(from);
        var result = conductor.RunAlone(script, index, Patience);
        return (result, result.State == StepState.Done && !Runtime.Parked().Any() ? Runtime.Save() : null);
    }

    /// <summary>Lets the timers run out after the last step that ran alone, and says how the packages have changed.</summary>
    public Seq<PackageChange> FinishAlone(Stage stage)
    {
        Runtime.RunToEnd();
        return Observation.ChangesIn(conductor.Since(stage.State));
    }

    public void Dispose() => Runtime.Dispose();
}
