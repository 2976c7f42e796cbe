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
        await new InstallObservers(Thread).Tell(install.Observer, outcome);
        // Android tells the observer again for each child.
        foreach (var child in outcome.Added.Skip(1))
        {
            await Announce(child);
            await new InstallObservers(Thread).Tell(install.Observer, outcome);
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
        PostAdded(broadcasts, added);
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

    private static void PostAdded(Broadcasts broadcasts, AddedPackage added)
    {
        // Android sets EXTRA_REPLACING after it has queued the first of these, on the same extras, so both carry it.
        var broadcast = new Broadcast(BroadcastAction.PackageAdded, added.Package.Name, added.AppId) { Replacing = added.Removed is not null };
        var again = added.After.Where(added.Before.Contains);
        broadcasts.Queue(broadcast, added.After.Where(user => !again.Contains(user)));
        broadcasts.Queue(broadcast, again);
        if (broadcast.Replacing)
            broadcasts.PostReplaced(broadcast, again);
    }
}
