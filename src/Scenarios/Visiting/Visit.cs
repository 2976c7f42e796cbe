namespace PmsActors.Scenarios;

/// <summary>
/// A device that is fed commands as they come, between any two of its steps. What it does depends only on what came,
/// after which step and at what time: it reads no clock itself, and belongs to one thread.
/// </summary>
internal sealed class Visit : IWatcher, IDisposable
{
    private readonly ControlledRuntime runtime = new() { DeliveryLimit = BuiltIn.Search.Deliveries };
    private readonly Vitals vitals = new();
    private readonly Action<Delivery>? record;
    private readonly Device device;
    private readonly Visitors visitors;
    private readonly Chronicle chronicle;
    private Stretches stretches = new([]);
    private Dice dice = new(0);
    private IReadOnlyList<Outbox> free = [];
    private IRestart? restart;
    private bool followsLog, hasResults, isOver;

    /// <summary>Boots the scenario's device and runs its setup.</summary>
    /// <param name="record">Gets every delivery, and everything that comes in.</param>
    public Visit(Scenario scenario, Action<Delivery>? record)
    {
        (this.record, runtime.Watcher) = (record, this);
        var conductor = new Conductor(runtime, BuiltIn.Platform(scenario.Device.Android));
        var stage = conductor.SetUp(Plan.Of(scenario));
        if (stage.Failure is { } failure)
        {
            runtime.Dispose();
            throw new SetupFailedException(failure);
        }

        (device, restart) = (conductor.Device, null);
        visitors = new(runtime, device, vitals);
        chronicle = new(runtime, conductor, stage);
    }

    /// <summary>A reboot or a power cut has ended every command.</summary>
    public event Action? WentDown;

    public int Events { get; private set; }

    /// <summary>How many command lines have come.</summary>
    public int Commands => visitors.Count;

    public int Actors => runtime.Members.Count();

    public TimeSpan Now => runtime.Now;

    /// <summary>When it has something to do again, once <see cref="Step"/> has said no.</summary>
    public TimeSpan? NextWake => new[] { runtime.NextAlarm, stretches.NextRelease }.Min();

    public Folder Disk => device.State.Disk.Root;

    /// <summary>Whether no thread is in the middle of something, and so none can be holding a file.</summary>
    public bool IsAtRest => visitors.AreAtRest;

    /// <summary>The part of a scenario that a visit uses. Nobody has said what to expect, so a broken invariant is only told.</summary>
    public static Scenario Premises(Scenario scenario) =>
        scenario with { Clients = [], Finally = [], Explains = [], ExpectedViolations = Invariants.Names };

    public void Accept(Incoming incoming, TimeSpan time, IListener? listener = null)
    {
        runtime.PassTime(time > Now ? time : Now);
        Events++;
        record?.Invoke(incoming.ToEvent(Events, Now));
        switch (incoming)
        {
            case VisitBegins begins:
                (dice, stretches, followsLog) = (new(begins.Seed), new(begins.Stretches), begins.FollowsLog);
                break;
            case TypedLine line:
                visitors.Start(line, listener, followsLog);
                break;
            case HangUp hangUp:
                visitors.HangUp(command => command == hangUp.Command);
                break;
            case VisitEnds:
                RunToEnd();
                break;
        }

        TakeStock();
    }

    /// <summary>Delivers a message, or when none can be delivered moves the clock, but not past the given time.</summary>
    /// <returns>False when there is nothing to do until then.</returns>
    public bool Step(TimeSpan until)
    {
        if (free.Count > 0)
        {
            var chosen = dice.Pick(free);
            stretches.Taken(chosen);
            runtime.Step(chosen);
        }
        else if (NextWake is { } wake && wake <= until)
        {
            runtime.PassTime(wake);
        }
        else
        {
            return false;
        }

        TakeStock();
        return true;
    }

    public Outcome Outcome() => chronicle.Outcome(isOver);

    public void Delivered(TimeSpan time, string sender, string receiver, object message)
    {
        Events++;
        record?.Invoke(Delivery.Of(Events, time, sender, receiver, message));
        vitals.Log.Note(time, sender, receiver, message);
        hasResults |= message is CloseStep or IRestart;
        if (message is BootCompleted)
            vitals.SystemIsUp = vitals.HasBooted = true;
        else if (message is IRestart cause)
            (restart, vitals.SystemIsUp, vitals.HasBooted) = (cause, false, vitals.HasBooted && cause is not Shutdown);
    }

    public void Dispose() => runtime.Dispose();

    private void TakeStock()
    {
        if (restart is not null)
            stretches.Clear();
        if (restart is Shutdown)
        {
            visitors.Drop();
            WentDown?.Invoke();
        }

        if (hasResults)
            visitors.Collect();
        (restart, hasResults) = (null, false);
        visitors.WakeLogReaders();
        if (!isOver)
            chronicle.EndChapterIfDue(visitors);
        free = stretches.Free(runtime.Ready, Now);
    }

    /// <summary>Everybody hangs up, and the device finishes what it has begun without waiting for real time.</summary>
    private void RunToEnd()
    {
        stretches = new([]);
        visitors.HangUp(_ => true);
        TakeStock();
        var limit = (long)Events + runtime.DeliveryLimit;
        while (Step(TimeSpan.MaxValue))
            if (Events > limit)
                throw new EndlessScheduleException(runtime.DeliveryLimit);
        if (runtime.Parked().Any())
            device.GiveUpOnClients();
        runtime.Settle();
        hasResults = isOver = true;
    }
}
