namespace PmsActors.Actors;

/// <summary>An unknown package throws, and a block is part of the package's setting.</summary>
internal sealed class ImmediateUninstallRules(AndroidThread thread) : UninstallRules(thread)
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

    public override async Flow<bool> IsOrphaned(PackageName package) =>
        (await Registry(new FindSetting(package)) ?? throw JavaException.UnknownPackage(package, UnknownPackageFrames)).IsOrphaned;

    public override async Flow<Seq<UserId>> Blockers(PackageName package, Seq<UserId> users) =>
        await Registry(new FindSetting(package)) is { } setting ? users.Where(user => setting[user].BlocksUninstall) : [];

    public override async Flow<bool> SetBlocked(PackageName package, UserId user, bool blocked) =>
        await Registry(new SetBlockUninstall(package, user, blocked));

    public override void Refuse(RemoteObserver observer, Verdict verdict) => Report(observer, verdict);
}
