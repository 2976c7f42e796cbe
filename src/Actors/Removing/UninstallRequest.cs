namespace PmsActors.Actors;

/// <summary>The checks that an uninstall passes on its caller's binder thread. By the time the handler gets to it, they may no longer hold.</summary>
/// <param name="version">The version that the package must have, if the caller named one.</param>
internal sealed class UninstallRequest(AndroidThread thread, Caller caller, long? version = null) : Routine(thread)
{
    private UninstallRules Rules => Release.UninstallRules(Thread);

    /// <summary>Android's PackageInstallerService.uninstall.</summary>
    public async Flow Uninstall(PackageName package, UserId user, DeleteOptions options, RemoteObserver observer)
    {
        var rights = new Rights(Thread, caller);
        await rights.RequireUser(user, "uninstall");
        observer = observer with { Notifies = await rights.IsDeviceOwner() };
        if (await rights.Holds(Rights.DeletePackages))
            await Delete(package, user, options, observer);
        else if (observer.Notifies)
            await new UninstallRequest(Thread, Caller.System, version).Delete(package, user, options, observer);
        else
            await AskUser(observer);
    }

    /// <summary>Android's PackageManagerService.deletePackage.</summary>
    public async Flow Delete(PackageName package, UserId user, DeleteOptions options, RemoteObserver observer)
    {
        if (!await Rules.IsOrphaned(package) && !await MaySkipAsking(package))
        {
            Rules.Refuse(observer, Verdict.Pending);
            return;
        }

        var table = await Users();
        var forAll = options.HasFlag(DeleteOptions.AllUsers);
        var users = forAll ? table.Users.Where(other => !other.Partial).Select(other => other.Id) : [user];
        if (caller.User != user || users.Count > 1)
            await new Rights(Thread, caller).Require(Rights.AcrossUsers, $"deletePackage for user {user}");
        if (table.Restricts(Restriction.NoUninstall, user))
            Rules.Refuse(observer, Verdict.Of(DeleteCode.UserRestricted));
        else if (!forAll && !(await Rules.Blockers(package, [user])).IsEmpty)
            Rules.Refuse(observer, Verdict.Of(DeleteCode.OwnerBlocked));
        else
            Post(Device.Handler, new DeletePackage(Cause, package, user, options, users, observer) { Version = version });
    }

    private async Flow AskUser(RemoteObserver observer)
    {
        await Rules.RequireRightToAsk(caller);
        Report(observer, Verdict.Pending);
    }

    /// <summary>Android's isCallerAllowedToSilentlyUninstall. It compares uids, so packages of one shared user count alike.</summary>
    private async Flow<bool> MaySkipAsking(PackageName package)
    {
        if (caller.Uid == Caller.Shell.Uid || caller.Uid == Caller.Root.Uid || caller.Uid == Caller.System.Uid)
            return true;
        var setting = await Registry(new FindSetting(package)) ?? throw JavaException.UnknownPackage(package);
        var roles = Platform.Roles;
        Seq<PackageName?> trusted = [setting.Installer, Device.Spec.Verifier == VerifierHabit.None ? null : roles.Verifier, roles.Uninstaller, roles.StorageManager];
        foreach (var name in trusted.OfType<PackageName>())
            if (await Registry(new GetPackageInfo(name, caller.User)) is { } app && caller.User.UidOf(app.AppId) == caller.Uid)
                return true;
        return false;
    }
}
