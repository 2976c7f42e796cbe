namespace PmsActors.Scenarios;

/// <summary>A device after boot and setup, from which every schedule starts.</summary>
/// <param name="Setup">What boot and setup showed.</param>
/// <param name="Failure">Why setup ended early, if it did. Nothing runs after that.</param>
internal sealed record Stage(Plan Plan, DeviceState State, Observation Setup, string? Failure)
{
    /// <summary>Set on a runtime that can go back.</summary>
    public Snapshot? Snapshot { get; init; }
}

/// <summary>Takes a device through the parts of a scenario, on any runtime.</summary>
internal sealed class Conductor(Runtime runtime, Platform platform)
{
    public Device Device { get; } = new(runtime, platform);

    public Stage SetUp(Plan plan)
    {
        Device.Become(plan.Scenario.Device);
        Device.SwitchOn();
        runtime.Settle();
        var (booted, failure) = (Device.State, (string?)null);
        for (var index = 0; index < plan.Setup.Steps.Count && failure is null; index++)
        {
            var step = Observation.Describe(RunAlone(plan.Setup, index), new());
            failure = Stuck().IsEmpty
                ? Expectations.SetupFailure(plan.Scenario.Setup[index], step)
                : $"The device is blocked after '{step.Command}' of setup.";
        }

        var evidence = Since(booted);
        return new(plan, evidence.Now, Observation.Of(evidence, [Script.Setup], Invariants.OfSetup.Check(evidence)), failure);
    }

    /// <summary>Starts the clients together, and runs until no timer is left.</summary>
    public void Race(Seq<Script> clients)
    {
        Device.Start(clients);
        runtime.RunToEnd();
    }

    /// <summary>Judges the race that has just ended, runs <c>finally</c>, and judges what that changed.</summary>
    /// <returns>The observation, and what the race alone led to.</returns>
    public (Observation Whole, Observation Race) Finish(Stage stage, Seq<Script> clients)
    {
        if (runtime.Parked().Any())
            Device.GiveUpOnClients();
        runtime.Settle();
        var race = Since(stage.State);
        var names = clients.Select(client => client.Client);
        var raced = Observation.Of(race, names, Invariants.All.Check(race));
        var last = stage.Plan.Finally;
        if (last.Steps.IsEmpty || !race.Stuck.IsEmpty)
            return (raced, raced);

        for (var index = 0; index < last.Steps.Count; index++)
            RunAlone(last, index);
        var whole = Since(stage.State);
        return (Observation.Of(whole, names.Add(Script.Finally), raced.Violations.Union(Invariants.All.Check(whole)).ToSeq()), raced);
    }

    /// <summary>Runs one step until the device is at rest. The clock moves only while the step, or some thread, waits for it.</summary>
    /// <param name="patience">How often the clock may move before a step that still waits counts as hung.</param>
    public StepResult RunAlone(Script script, int index, int patience = int.MaxValue)
    {
        var before = runtime.Deliveries;
        Device.Start(new Script(script.Client, [script.Steps[index]], index));
        do
        {
            runtime.Settle();
            if (runtime.Deliveries - before > runtime.DeliveryLimit)
                throw new EndlessScheduleException(runtime.DeliveryLimit);
        }
        while (runtime.Parked().Any() && patience-- > 0 && runtime.Tick());

        if (runtime.Parked().Any())
        {
            Device.GiveUpOnClients();
            runtime.Settle();
        }

        return Device.State.Transcript.Clients[script.Client]!.Results.Latest!;
    }

    public Evidence Since(DeviceState before) => new(before, Device.State, Device.Spec, Stuck());

    private Seq<string> Stuck() => runtime.Parked().Select(member => member.Name).ToSeq();
}
