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

    public int NextVerification { get; init; }

    public int NextToken { get; init; } = 1;
}

/// <param name="Placed">The install as an earlier attempt left it, if that got as far as the copy.</param>
internal sealed record PendingInstall(InstallRequest Install, int Attempts = 0, InstallRequest? Placed = null);

internal sealed record Verification(int Id, InstallRequest Install);

internal sealed record RunningInstall(int Token, InstallRequest Install, InstallOutcome Outcome);

/// <summary>
/// The "PackageManager" thread. An install passes through it as a chain of messages, each posted to the tail of its one
/// queue, and an uninstall can land between any two:
/// <code>INIT_COPY → MCS_BOUND → [PACKAGE_VERIFIED] → processPendingInstall → POST_INSTALL → one message per broadcast</code>
/// </summary>
internal sealed class PackageHandler(Member member, Device device) : SystemThread<HandlerState>(member, device, "PackageManager", new())
{
    protected override Flow Run(object message) => message switch
    {
        SendPackageBroadcast send => new Broadcasts(Thread).Send(send),
        InitCopy init => new InstallQueue(this).Add(init.Install),
        McsBound bound => new InstallQueue(this).ServeNext(bound.Connected),
        McsReconnect => new InstallQueue(this).Reconnect(),
        McsUnbind unbind => unbind.Round == State.UnbindRound ? new InstallQueue(this).Unbind() : Flow.Completed,
        McsGiveUp => new InstallQueue(this).GiveUp(),
        PackageVerified verified => new InstallQueue(this).Release(verified.Id, verified.Allowed, ifCopyDies: InstallCode.InternalError),
        CheckPendingVerification timeout => new InstallQueue(this).Release(timeout.Id, allowed: true, ifCopyDies: InstallCode.VerificationFailure),
        ProcessPendingInstall apply => Apply(apply),
        PostInstall post => Finish(post.Token),
        DeletePackage delete => new Uninstall(Thread).Run(delete),
        StartCleaningPackage clean => new ExternalStorage(Thread).Queue(clean),
        UpdateMediaStatus media => new ExternalStorage(Thread).Update(media),
        ClearUserData clear => new DataClearing(Thread).Run(clear),
        MovePackage move => new PackageMove(Thread).Begin(move),
        WriteSettings write => Save(new SaveDelayedSettings(write.Due)),
        WritePackageRestrictions write => Save(new SaveDelayedRestrictions(write.Due)),
        KillLater later => PassOn(later.Kill),
        _ => Unexpected(message),
    };

    /// <summary>Android's processPendingInstall.</summary>
    private async Flow Apply(ProcessPendingInstall apply)
    {
        var outcome = apply.SoFar == InstallCode.Succeeded ? await new Installation(Thread, apply.Install).Run(apply.Code) : new(Verdict.Of(apply.SoFar));
        var token = State.NextToken;
        State = State with { NextToken = token + 1, Running = State.Running.Add(new(token, apply.Install, outcome)) };
        if (outcome.Added is [{ Removed: null, Package: { Manifest.AllowBackup: true } fresh }, ..] && Device.Spec.Backups.Contains(fresh.Name))
            Post(Device.BackupManager(), new RunRestore(Thread.Cause, fresh.Name, token));
        else
            Post(Member.Ref, new PostInstall(Thread.Cause, token));
    }

    private Flow Finish(int token)
    {
        var running = State.Running.Find(install => install.Token == token)!;
        State = State with { Running = State.Running.Where(install => install.Token != token) };
        return new InstallFinish(Thread, running.Install).Run(running.Outcome);
    }

    private async Flow Save(Block write) => await Call(Device.Registry, write);

    private Flow PassOn(KillApplication kill)
    {
        Post(Device.ActivityHandler, kill);
        return Flow.Completed;
    }
}
