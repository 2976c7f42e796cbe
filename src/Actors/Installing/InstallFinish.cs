namespace PmsActors.Actors;

/// <summary>
/// Android's handlePackagePostInstall. It trusts the outcome that it is handed, though an uninstall may have run since,
/// and it reports before any of the broadcasts that it has queued goes out.
/// </summary>
internal sealed class InstallFinish(AndroidThread thread, InstallRequest install) : Routine(thread)
{
    public async Flow Run(InstallOutcome outcome)
    {
        if (outcome.Added is [var parent, ..])
            await Announce(parent);
        await Tell(install.Observer, outcome);
        // Android tells the observer again for each child.
        foreach (var child in outcome.Added.Skip(1))
        {
            await Announce(child);
            await Tell(install.Observer, outcome);
        }
    }

    private async Flow Announce(AddedPackage added)
    {
        var broadcasts = new Broadcasts(Thread);
        if (added.Removed is { } removed)
            broadcasts.PostRemoved(removed, install.Has(InstallOptions.DontKill));
        if (install.Has(InstallOptions.GrantRuntimePermissions) && added.Package.Manifest.TargetSdk >= Granting.RuntimePermissionsSdk)
            await GrantRequested(added);
        if (added.Package.Parent is not null)
            await Registry(new InheritGrants(added.Package));
        broadcasts.PostAdded(added);
        if (added.Package.Placement != Placement.Folder || added.Package.Volume is not null)
            broadcasts.PostAvailability(added.Package.Name, added.AppId, available: true, replacing: true);
        if (added.Removed?.Code is { } old)
            await new Code(Thread).Remove(old);
    }

    /// <summary>Android's grantRequestedRuntimePermissions. It throws if the package has gone, and nothing on this thread catches that.</summary>
    private async Flow GrantRequested(AddedPackage added)
    {
        foreach (var user in added.After)
            foreach (var name in added.Package.Manifest.UsesPermissions)
                if (await Registry(new FindPermission(name)) is { IsRuntime: true } or { Declared.Development: true })
                    await Registry(new SetGranted(added.Package.Name, name, user, Granted: true));
        await Registry(new SavePackageList());
    }

    private async Flow Tell(Observer observer, InstallOutcome outcome)
    {
        switch (observer)
        {
            case SessionObserver { Session: var session }:
                await new SessionEnding(Thread, session).Run(outcome.Verdict, outcome.Added is [var added, ..] ? added : null);
                break;
            case MoveObserver move:
                await new PackageMove(Thread).End(move, outcome.Verdict);
                break;
            default:
                Report((RemoteObserver)observer, outcome.Verdict);
                break;
        }
    }
}
