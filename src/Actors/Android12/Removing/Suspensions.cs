namespace PmsActors.Actors;

/// <summary>Suspends apps, and lifts the suspensions of an owner that is removed, cleared or disabled.</summary>
internal sealed class Suspensions(AndroidThread thread) : Routine(thread)
{
    /// <summary>Android's setPackagesSuspendedAsUser, for one package.</summary>
    public async Flow Set(PackageName package, UserId user, PackageName owner, bool suspended)
    {
        if (package == owner || (suspended && await IsNeeded(package, user)) || await Registry(new SetSuspended(package, user, owner, suspended)) is not { } setting)
            return;
        Announce(suspended ? BroadcastAction.PackagesSuspended : BroadcastAction.PackagesUnsuspended, setting, user);
        Announce(suspended ? BroadcastAction.MyPackageSuspended : BroadcastAction.MyPackageUnsuspended, setting, user);
    }

    /// <param name="isChecked">Whether the owner is known to have had the right to suspend.</param>
    public async Flow Lift(PackageName owner, Seq<UserId> users, bool isChecked = false)
    {
        if (!users.IsEmpty)
            AnnounceLifted(await Registry(new LiftSuspensions(owner, users, isChecked)));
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
        package == PackageName.Android || package == Platform.Roles.Uninstaller || package == Platform.Roles.Verifier || (await Policy()).Protects(package, user)
        || (await Registry(new ReadRegistry())).Preferences.Any(home => home.User == user && home.Package == package && home.Activity is not null);

    private void Announce(BroadcastAction action, PackageSetting setting, UserId user) => new Broadcasts(Thread).Queue(new(action, setting.Name, setting.AppId), [user]);
}
