namespace PmsActors.Actors;

/// <param name="IsChanging">Whether it started while some operation was at work on its package.</param>
/// <param name="KilledBy">Null while it runs, and after a restart.</param>
internal sealed record Process(StartProcess Launch, int AppId, int Version, bool IsChanging, KillApplication? KilledBy = null);

/// <summary>What the activity manager knows, and has seen over all boots.</summary>
internal sealed record Activity
{
    public Seq<Process> Running { get; init; }

    public Trail<Process> Ended { get; init; }

    /// <summary>The broadcasts that it accepted, in that order.</summary>
    public Trail<BroadcastIntent> Broadcasts { get; init; }

    /// <summary>How many of those were sent before the latest boot.</summary>
    public int BroadcastsAtBoot { get; init; }

    public int RefusedBinds { get; init; }
}

/// <summary>ActivityManagerService's lock, with the processes, broadcasts and service bindings that it guards.</summary>
internal sealed class ActivityManager(Member member, Device device) : Looper<Activity>(member, new())
{
    private static readonly Footprint SeesProcesses = Footprint.Reads("processes"), Kills = Footprint.Writes("processes"), Logs = Footprint.Writes("broadcasts");

    /// <summary>Its history does, for the checks to read.</summary>
    public override bool OutlivesRestart => true;

    public static int PidOf(Ticket launch) => 1000 + launch.Draw(30_000);

    /// <summary>While nothing runs, kills commute with each other and with broadcasts.</summary>
    public override Footprint FootprintOf(object message)
    {
        var killing = State.Running.IsEmpty ? SeesProcesses : Kills;
        return message switch
        {
            _ when IsBusy => Footprint.Everything,
            ForceStop => killing,
            BroadcastIntent intent => KillIn(intent) is null ? Logs : Logs + killing,
            FindProcesses => SeesProcesses,
            BindContainerService when State.RefusedBinds == 0 => Footprint.Reads("binds"),
            _ => Footprint.Everything,
        };
    }

    protected override Flow Handle(object message)
    {
        switch (message)
        {
            case StartProcess launch:
                return Start(launch);
            case FindProcesses find:
                return Answer(State.Running.Where(process => process.Launch.Package == find.Package).Select(process => PidOf(process.Launch.Cause)));
            case ReadBroadcasts:
                return Answer(State.Broadcasts.From(State.BroadcastsAtBoot));
            case BindContainerService:
                var refuses = State.RefusedBinds > 0;
                State = refuses ? State with { RefusedBinds = State.RefusedBinds - 1 } : State;
                return Answer(!refuses);
            case RefuseBinds refuse:
                State = State with { RefusedBinds = refuse.Count };
                break;
            case ForceStop stop:
                Kill(stop.Kill);
                break;
            case BroadcastIntent intent:
                Kill(KillIn(intent));
                State = State with { Broadcasts = State.Broadcasts.Add(intent) };
                break;
            default:
                return Unexpected(message);
        }

        return Answer(Done.Value);
    }

    protected override Flow Restarted(IRestart cause)
    {
        var ended = State.Running.Aggregate(State.Ended, (trail, process) => trail.Add(process));
        State = new() { Ended = ended, Broadcasts = State.Broadcasts, BroadcastsAtBoot = State.Broadcasts.Count };
        return Flow.Completed;
    }

    /// <summary>An update's second kill. It comes with PACKAGE_REMOVED, which is sent after the update has reported.</summary>
    private static KillApplication? KillIn(BroadcastIntent intent) => intent.Broadcast switch
    {
        { Action: BroadcastAction.PackageRemoved, DontKill: false } removed =>
            new(intent.Cause, removed.Package, removed.AppId, intent.User, "pkg removed"),
        { Action: BroadcastAction.ExternalApplicationsUnavailable } gone =>
            new(intent.Cause, gone.Package, gone.AppId, intent.User, "storage unmount"),
        { Action: BroadcastAction.PackageChanged } changed =>
            new(intent.Cause, changed.Package, changed.AppId, intent.User, $"change {changed.Package}"),
        _ => null,
    };

    /// <summary>Android's startProcessLocked.</summary>
    private async Flow Start(StartProcess launch)
    {
        if (State.Running.Any(process => process.Launch.Package == launch.Package && process.Launch.User == launch.User))
        {
            await Answer(null);
            return;
        }

        var startable = await Call(device.Registry, new CheckStartable(launch.Package, launch.User));
        if (startable.Refusal is null)
        {
            State = State with { Running = State.Running.Add(new(launch, startable.AppId, startable.Version, startable.IsChanging)) };
            await Call(device.Registry, new MarkLaunched(launch.Package, launch.User));
        }

        await Answer(startable.Refusal);
    }

    /// <summary>Android's forceStopPackageLocked, which cannot tell an old process from a new one.</summary>
    private void Kill(KillApplication? kill)
    {
        if (kill is null || State.Running.IsEmpty)
            return;
        var hit = State.Running.Where(process => kill.Hits(process.Launch.Package, process.AppId, process.Launch.User));
        var ended = hit.Aggregate(State.Ended, (trail, process) => trail.Add(process with { KilledBy = kill }));
        State = State with { Running = State.Running.Where(process => !hit.Contains(process)), Ended = ended };
    }
}
