namespace PmsActors.Actors;

/// <summary>Android's sendPackageBroadcast and its callers. Each broadcast goes to the tail of the handler's queue, and is sent when it gets to the head.</summary>
internal sealed class Broadcasts(AndroidThread thread) : Routine(thread)
{
    /// <summary>Android's sendPackageRemovedBroadcasts.</summary>
    public void PostRemoved(RemovedPackage removed, bool dontKill)
    {
        var gone = new Broadcast(BroadcastAction.PackageRemoved, removed.Name, removed.AppId)
        {
            Replacing = removed.IsUpdate || removed.IsRevert,
            DataRemoved = removed.DataRemoved,
            DontKill = dontKill,
            ForAllUsers = removed.ForAllUsers,
            Audience = removed.Audience,
        };
        Queue(gone, removed.Users);
        if (removed.DataRemoved && !removed.IsRevert)
            Queue(gone with { Action = BroadcastAction.PackageFullyRemoved }, removed.Users);
        if (removed.FreedUid)
            Queue(gone with { Action = BroadcastAction.UidRemoved }, removed.Users);
        foreach (var child in removed.Children)
            PostRemoved(child, dontKill);
    }

    /// <summary>Android's sendSystemPackageUpdatedBroadcasts, for a factory version that is back.</summary>
    public void PostReverted(RemovedPackage removed)
    {
        if (!removed.IsRevert)
            return;
        var added = new Broadcast(BroadcastAction.PackageAdded, removed.Name, removed.AppId) { Replacing = true, Audience = removed.Audience };
        Queue(added, null);
        PostReplaced(added, null);
        foreach (var child in removed.Children)
            PostReverted(child);
    }

    /// <summary>Android's sendPackageAddedForUser. A system app that appears has missed the boot, and is told of it now.</summary>
    public async Flow PostAppeared(PackageSetting setting, UserId user)
    {
        Queue(new(BroadcastAction.PackageAdded, setting.Name, setting.AppId), [user]);
        if (setting.IsSystem && (await Registry(new GetUsers())).Any(other => other.Id == user && other.Running))
            await Call(Device.ActivityManager, new BroadcastIntent(Cause, new(BroadcastAction.BootCompleted, setting.Name, setting.AppId), user));
    }

    /// <summary>Android 12's sendPackageAddedForNewUsers, which queues a system app's BOOT_COMPLETED as well.</summary>
    public void PostToNewUsers(Visible package, int appId, Seq<UserId> users)
    {
        Queue(new(BroadcastAction.PackageAdded, package.Setting.Name, appId) { Audience = package.Audience }, users);
        if (package.Setting.IsSystem)
            Queue(new(BroadcastAction.BootCompleted, package.Setting.Name, appId), users);
    }

    /// <summary>Android's sendResourcesChangedBroadcast.</summary>
    public void PostAvailability(PackageName package, int appId, bool available, bool replacing)
    {
        var action = available ? BroadcastAction.ExternalApplicationsAvailable : BroadcastAction.ExternalApplicationsUnavailable;
        Queue(new(action, package, appId) { Replacing = replacing }, null);
    }

    /// <summary>The runnable that Android's sendPackageBroadcast posts.</summary>
    public async Flow Send(SendPackageBroadcast send)
    {
        var broadcast = send.Broadcast;
        var users = await Registry(new GetUsers());
        foreach (var id in send.Users ?? users.Select(user => user.Id))
        {
            // The activity manager drops a broadcast for a stopped user, and a PACKAGE_REPLACED for a package that has gone.
            if (users.Find(known => known.Id == id) is not { Running: true } user)
                continue;
            if (broadcast.Action == BroadcastAction.PackageReplaced && await Registry(new GetPackageInfo(broadcast.Package, user.Id)) is null)
                continue;
            await Call(Device.ActivityManager, new BroadcastIntent(Cause, broadcast, user.Id));
            if (broadcast is { Action: BroadcastAction.PackageRemoved, Replacing: false })
                Post(Device.DevicePolicy, new AdminPackageRemoved(new(broadcast.Package, user.Id)));
        }
    }

    public void PostReplaced(Broadcast added, Seq<UserId>? users)
    {
        Queue(added with { Action = BroadcastAction.PackageReplaced }, users);
        Queue(new(BroadcastAction.MyPackageReplaced, added.Package, added.AppId), users);
    }

    public void Queue(Broadcast broadcast, Seq<UserId>? users)
    {
        if (users is not { IsEmpty: true })
            Post(Device.Handler, new SendPackageBroadcast(Cause, broadcast, users));
    }
}
