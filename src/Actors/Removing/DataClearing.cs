namespace PmsActors.Actors;

/// <summary>Clears an app's data or its profiles, under a freezer that is opened before the install lock is taken.</summary>
internal abstract class DataClearing(AndroidThread thread) : Routine(thread)
{
    /// <summary>What installd is asked to clear.</summary>
    protected abstract DataArea Areas { get; }

    /// <summary>The activity manager's clearApplicationUserData, on the caller's binder thread.</summary>
    public async Flow Request(Caller caller, PackageName package, UserId user, RemoteObserver observer)
    {
        if ((await Policy()).DeviceOwner == package && user == UserId.System)
            throw JavaException.Security($"Cannot clear data for a protected package: {package}");
        if (await Registry(new FindSetting(package)) is not { } setting || (await Users())[user] is null)
        {
            Report(observer, Verdict.Of(DeleteCode.InternalError));
            return;
        }

        if (caller.App != package && !await new Rights(Thread, caller).Holds(Rights.ClearData))
            throw JavaException.Security(
                $"PID {ActivityManager.PidOf(Cause)} does not have permission {Rights.ClearData} to clear data of package {package}");
        await Call(Device.ActivityManager, new ForceStop(new(Cause, package, setting.AppId, user, "clear data")));
        Post(Device.Handler, new ClearUserData(Cause, package, setting.AppId, user, observer));
    }

    /// <summary>The runnable of the package manager's clearApplicationUserData.</summary>
    public async Flow Run(ClearUserData request)
    {
        var (package, user) = (request.Package, request.User);
        bool cleared;
        await using (await new Freezers(Thread).Open(package, UserId.All, "clearApplicationUserData"))
        {
            using (await InstallLock())
                cleared = await ClearInternal(package, user);
            await Finish(package, user);
        }

        if (cleared)
            await AfterThaw(package, user);
        await Call(Device.ActivityManager, new BroadcastIntent(Cause, new(BroadcastAction.PackageDataCleared, package, request.AppId), user));
        Report(request.Observer, Verdict.Of(cleared ? DeleteCode.Succeeded : DeleteCode.InternalError));
    }

    /// <summary>Android's clearApplicationProfileData. It is the one freezer that opens on a binder thread, so it can overlap the handler's.</summary>
    public async Flow ClearProfiles(Caller caller, PackageName name)
    {
        if (!caller.IsSystemOrRoot)
            throw JavaException.Security("Only the system can clear all profile data");
        var package = (await Registry(new FindSetting(name)))?.Active;
        await using (await new Freezers(Thread).Open(name, UserId.All, "clearApplicationProfileData"))
        using (await InstallLock())
        {
            var data = new AppData(Thread);
            if (package is null)
                MissPackage();
            else
                await data.ClearProfiles(package, await data.UserIds());
        }
    }

    /// <summary>What follows installd's part, without the install lock.</summary>
    protected virtual Flow Finish(PackageName package, UserId user) => Flow.Completed;

    /// <summary>What follows a success, once the app can start again.</summary>
    protected virtual Flow AfterThaw(PackageName package, UserId user) => Flow.Completed;

    protected virtual Flow Erase(Package package, UserId user) => new AppData(Thread).Clear(package, [user], codeCacheOnly: false, Areas);

    protected virtual void KillForRevocation(int appId, UserId user) =>
        Post(Device.Handler, new KillLater(new(Cause, null, appId, user, "permissions revoked")));

    /// <summary>What comes of clearing the profiles of a package that is not there.</summary>
    protected abstract void MissPackage();

    private async Flow<bool> ClearInternal(PackageName name, UserId user)
    {
        if (await Registry(new ResetGrants(name, user)) is not { Setting: { Parsed: { } package } setting } reset)
            return false;
        if (reset.Revoked)
            KillForRevocation(setting.AppId, user);
        await Erase(package, user);
        await Disk(new ClearKeystore(user, setting.AppId));
        await new AppData(Thread).LinkLibraries(package, user);
        return true;
    }
}
