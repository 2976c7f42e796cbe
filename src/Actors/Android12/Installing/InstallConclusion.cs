namespace PmsActors.Actors;

[AndroidName("DEFERRED_NO_KILL_POST_DELETE")]
internal sealed record DeferredPostDelete(Ticket Cause, PackageSetting Old) : ICaused;

/// <summary>
/// POST_INSTALL: Android's handlePackagePostInstall. It looks whether the package has been removed since the commit, but
/// only by asking whether its name still has a setting.
/// </summary>
internal sealed class InstallConclusion(PackageHandler handler) : Routine(handler.Thread)
{
    public async Flow Run(RunningInstall running)
    {
        var (_, install, outcome) = running;
        await new Freezers(Thread).Close(outcome.Freezer);
        if (outcome.Added is not [var added])
        {
            await Tell(install, outcome);
            return;
        }

        var now = await Registry(new FindWithAudience(added.Package.Name));
        var isGone = now is null || (now.Setting.IsSystem && now.Setting.CodePath != added.Package.CodePath);
        if (!isGone)
            Announce(added, now!, install.Has(InstallOptions.DontKill));
        if (!isGone && added.Removed is not null && install.Has(InstallOptions.DontKill))
        {
            Defer(running, added);
            return;
        }

        if (added.Removed?.Code is { } old)
            await new Code(Thread).Remove(old);
        await Tell(install, isGone ? new(Verdict.Of(InstallCode.PackageChanged, "Package was removed before install could complete.")) : outcome);
    }

    /// <summary>
    /// A broadcast about a package whose result is waiting. Android's ProcessList.sendPackageBroadcastLocked ends the wait
    /// at once when the app does not run, and an app that runs ends it when it hears that it was replaced.
    /// </summary>
    public async Flow SendWhileDeferred(SendPackageBroadcast send)
    {
        await new Broadcasts(Thread).Send(send);
        var (action, package, _) = send.Broadcast;
        if (action is not (BroadcastAction.PackageRemoved or BroadcastAction.PackageReplaced))
            return;

        if ((await Call(Device.ActivityManager, new FindProcesses(package))).IsEmpty)
            await ReportDeferred(package);
        else if (action == BroadcastAction.PackageReplaced)
            Post(Device.Handler, new ReplacedReceived(Cause, package));
    }

    /// <summary>Android's notifyInstallObserver for a package name.</summary>
    public Flow ReportDeferred(PackageName package)
    {
        if (handler.State.Deferred[package.Value] is not { } running)
            return Flow.Completed;
        handler.State = handler.State with { Deferred = handler.State.Deferred.Without(package.Value) };
        return Tell(running.Install, running.Outcome);
    }

    private void Announce(AddedPackage added, Visible now, bool dontKill)
    {
        var broadcasts = new Broadcasts(Thread);
        if (added.Removed is { } removed)
            broadcasts.PostRemoved(removed, dontKill);

        var again = added.After.Where(added.Before.Contains);
        broadcasts.PostToNewUsers(now, added.AppId, added.After.Where(user => !again.Contains(user)));
        var broadcast = new Broadcast(BroadcastAction.PackageAdded, added.Package.Name, added.AppId) { Replacing = added.Removed is not null, Audience = now.Audience };
        broadcasts.Queue(broadcast, again);
        if (added.Removed is { } replaced)
            broadcasts.PostReplaced(broadcast with { Audience = replaced.Audience }, again);
        if (added.Package.Volume is not null)
            broadcasts.PostAvailability(added.Package.Name, added.AppId, available: true, replacing: true);
    }

    /// <summary>The running app gets time to let go of its old code. The results wait under the package's name, so a second one replaces the first.</summary>
    private void Defer(RunningInstall running, AddedPackage added)
    {
        if (added.Removed!.Code is { } old)
            handler.PostDelayed(Device.Handler, new DeferredPostDelete(Cause, old), Platform.Timeouts.NoKillDelete);
        handler.State = handler.State with { Deferred = handler.State.Deferred.With(added.Package.Name.Value, running) };
        handler.PostDelayed(Device.Handler, new DeferredInstallObserver(Cause, added.Package.Name), Platform.Timeouts.NoKillResult);
    }

    private Flow Tell(InstallRequest install, InstallOutcome outcome) => new InstallObservers(Thread).Tell(install.Observer, outcome);
}
