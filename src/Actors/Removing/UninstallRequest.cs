namespace PmsActors.Actors;

/// <summary>The checks that an uninstall passes on its caller's binder thread. By the time the handler gets to it, they may no longer hold.</summary>
internal sealed class UninstallRequest(AndroidThread thread, Caller caller) : Routine(thread)
{
    private static readonly Seq<string> UnknownPackageFrames =
    [
        "com.android.server.pm.Settings.isOrphaned(Settings.java:4134)",
        "com.android.server.pm.PackageManagerService.isOrphaned(PackageManagerService.java:18091)",
        "com.android.server.pm.PackageManagerService.deletePackage(PackageManagerService.java:15508)",
        "com.android.server.pm.PackageInstallerService.uninstall(PackageInstallerService.java:888)",
        "com.android.server.pm.PackageManagerShellCommand.runUninstall(PackageManagerShellCommand.java:792)",
        "com.android.server.pm.PackageManagerShellCommand.onCommand(PackageManagerShellCommand.java:118)",
    ];

    /// <summary>Android's PackageInstallerService.uninstall.</summary>
    public async Flow Uninstall(PackageName package, UserId user, DeleteOptions options, RemoteObserver observer)
    {
        var rights = new Rights(Thread, caller);
        await rights.RequireUser(user, "uninstall");
        observer = observer with { Notifies = await rights.IsDeviceOwner() };
        if (await rights.Holds(Rights.DeletePackages))
            await Delete(package, user, options, observer);
        else if (observer.Notifies)
            await new UninstallRequest(Thread, Caller.System).Delete(package, user, options, observer);
        else
            Report(observer, Verdict.Pending);
    }

    /// <summary>Android's PackageManagerService.deletePackage.</summary>
    public async Flow Delete(PackageName package, UserId user, DeleteOptions options, RemoteObserver observer)
    {
        var setting = await Registry(new FindSetting(package)) ?? throw JavaException.UnknownPackage(package, UnknownPackageFrames);
        if (!setting.IsOrphaned && !await MaySkipAsking(package))
        {
            Report(observer, Verdict.Pending);
            return;
        }

        var table = await Users();
        var forAll = options.HasFlag(DeleteOptions.AllUsers);
        var users = forAll ? table.Users.Where(other => !other.Partial).Select(other => other.Id) : [user];
        if (caller.User != user || users.Count > 1)
            await new Rights(Thread, caller).Require(Rights.AcrossUsers, $"deletePackage for user {user}");
        if (table.Restricts(Restriction.NoUninstall, user))
            Report(observer, Verdict.Of(DeleteCode.UserRestricted));
        else if (!forAll && await Registry(new FindSetting(package)) is { } again && again[user].BlocksUninstall)
            Report(observer, Verdict.Of(DeleteCode.OwnerBlocked));
        else
            Post(Device.Handler, new DeletePackage(Cause, package, user, options, users, observer));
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
