namespace PmsActors.Actors;

/// <summary>What only the handler's thread touches.</summary>
internal sealed record HandlerState
{
    /// <summary>Whether it has asked for the container service.</summary>
    public bool Bound { get; init; }

    /// <summary>Whether the service has come.</summary>
    public bool Connected { get; init; }

    /// <summary>How often it has called removeMessages(MCS_UNBIND). One that was posted before the last time is void.</summary>
    public int UnbindRound { get; init; }

    public Seq<PendingInstall> Pending { get; init; }

    public Seq<Verification> Verifying { get; init; }

    public Seq<RunningInstall> Running { get; init; }

    /// <summary>Android 12's stages that wait for their verifiers.</summary>
    public Seq<PendingStage> Stages { get; init; }

    /// <summary>Android 12's results of updates without a kill, one for each package.</summary>
    public Map<RunningInstall> Deferred { get; init; }

    public int NextVerification { get; init; }

    public int NextToken { get; init; } = 1;
}

/// <param name="Placed">The install as an earlier attempt left it, if that got as far as the copy.</param>
internal sealed record PendingInstall(InstallRequest Install, int Attempts = 0, InstallRequest? Placed = null);

internal sealed record Verification(int Id, InstallRequest Install);

internal sealed record RunningInstall(int Token, InstallRequest Install, InstallOutcome Outcome);

/// <summary>
/// The "PackageManager" thread. An install passes through it as a chain of messages, each posted to the tail of its one
/// queue, and an uninstall can land between any two. Which messages those are is up to the <see cref="Release"/>.
/// </summary>
internal sealed class PackageHandler(Member member, Device device) : SystemThread<HandlerState>(member, device, "PackageManager", new())
{
    /// <summary>Keeps an install's outcome until its POST_INSTALL, and answers with the token for that.</summary>
    public int Track(InstallRequest install, InstallOutcome outcome)
    {
        var token = State.NextToken;
        State = State with { NextToken = token + 1, Running = State.Running.Add(new(token, install, outcome)) };
        return token;
    }

    /// <summary>Posts POST_INSTALL, or leaves that to the backup manager if it has data for a new app.</summary>
    public void RestoreAndPost(int token, InstallOutcome outcome)
    {
        if (outcome.Added is [{ Removed: null, Package: { Manifest.AllowBackup: true } fresh }, ..] && Device.Spec.Backups.Contains(fresh.Name))
            Post(Device.BackupManager(), new RunRestore(Thread.Cause, fresh.Name, token));
        else
            Post(Member.Ref, new PostInstall(Thread.Cause, token));
    }

    public RunningInstall Take(int token)
    {
        var running = State.Running.Find(install => install.Token == token)!;
        State = State with { Running = State.Running.Where(install => install.Token != token) };
        return running;
    }

    protected override Flow Run(object message) => Release.OnHandler(this, message) ?? message switch
    {
        SendPackageBroadcast send => new Broadcasts(Thread).Send(send),
        DeletePackage delete => new Uninstall(Thread).Run(delete),
        ClearUserData clear => Release.DataClearing(Thread).Run(clear),
        MovePackage move => Release.Move(Thread).Begin(move),
        WriteSettings write => Save(new SaveDelayedSettings(write.Due)),
        WritePackageRestrictions write => Save(new SaveDelayedRestrictions(write.Due)),
        KillLater later => PassOn(later.Kill),
        _ => Unexpected(message),
    };

    private async Flow Save(Block write) => await Call(Device.Registry, write);

    private Flow PassOn(KillApplication kill)
    {
        Post(Device.ActivityHandler, kill);
        return Flow.Completed;
    }
}
