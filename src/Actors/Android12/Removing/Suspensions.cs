namespace PmsActors.Actors;

/// <summary>Suspends apps, and lifts the suspensions of an owner that is removed, cleared or disabled.</summary>
internal sealed class Suspensions(AndroidThread thread) : Routine(thread)
{
    /// <summary>Android's setPackagesSuspendedAsUser, for one package. An app suspends in its own name.</summary>
    public async Flow Set(Caller caller, PackageName package, UserId user, bool suspended)
    {
        var owner = caller.App ?? (caller == Caller.Root ? new("root") : FullPackageShell.Shell);
        if (package == owner || (suspended && (await IsNeeded(package, user) || await IsForbidden(caller, package, user))))
            return;
        if (await Registry(new SetSuspended(package, user, owner, suspended)) is not { } setting)
            return;
        Announce(suspended ? BroadcastAction.PackagesSuspended : BroadcastAction.PackagesUnsuspended, setting, user);
        Announce(suspended ? BroadcastAction.MyPackageSuspended : BroadcastAction.MyPackageUnsuspended, setting, user);
    }

    public async Flow Lift(PackageName owner, Seq<UserId> users)
    {
        if (!users.IsEmpty)
            AnnounceLifted(await Registry(new LiftSuspensions(owner, users)));
    }

    public void AnnounceLifted(Seq<Lifted> lifted)
    {
        foreach (var (setting, user) in lifted)
            Announce(BroadcastAction.MyPackageUnsuspended, setting, user);
        foreach (var (setting, user) in lifted)
            Announce(BroadcastAction.PackagesUnsuspended, setting, user);
    }

    /// <summary>Android's canSuspendPackageForUserInternal, the other way round.</summary>
    private async Flow<bool> IsNeeded(PackageName package, UserId user) =>
        package == PackageName.Android || package == Platform.Roles.Uninstaller || package == Platform.Roles.Verifier
            || (await Policy()).Protects(package, user)
        || (await Registry(new ReadRegistry())).Preferences.Any(home => home.User == user && home.Package == package && home.Activity is not null);

    /// <summary>What keeps an app from being uninstalled keeps it from being suspended, unless the system or the device owner asks.</summary>
    private async Flow<bool> IsForbidden(Caller caller, PackageName package, UserId user)
    {
        if (caller.Uid == Caller.System.Uid || (user == UserId.System && await new Rights(Thread, caller).IsDeviceOwner()))
            return false;
        return (await Users()).Restricts(Restriction.NoUninstall, user) || !(await Registry(new FindBlockers(package, [user]))).IsEmpty;
    }

    private void Announce(BroadcastAction action, PackageSetting setting, UserId user) =>
        new Broadcasts(Thread).Queue(new(action, setting.Name, setting.AppId), [user]);
}
