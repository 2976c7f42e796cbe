namespace PmsActors.Actors;

/// <summary>One package's block in <c>dumpsys package</c>: Android's Settings.dumpPackageLPr.</summary>
internal sealed class PackageDump(PackageSetting setting, RegistryState state, Dialect dialect)
{
    private Grants Grants => state.Grants[setting.Grantee] ?? Grants.None;

    private bool IsUpdate => state.Hidden.Contains(setting.Name.Value);

    public static string LevelOf(DeclaredPermission permission) => permission.Protection switch
    {
        Protection.Normal => "normal",
        Protection.Dangerous => "dangerous",
        Protection.Signature => "signature",
        _ => "signature|privileged",
    } + (permission.Development ? "|development" : "") + (permission.AppOp ? "|appop" : "");

    public static IEnumerable<string> InstallGrants(Grants? grants) =>
        Listed("install permissions", grants?.Install.Select(name => $"{name}: granted=true") ?? []);

    public IEnumerable<string> Lines() =>
    [
        $"  Package [{setting.Name}] ({Hash(0)}):",
        .. Facts().OfType<string>().Select(fact => $"    {fact}"),
        .. Listed("declared permissions", setting.Parsed?.Manifest.DeclaresPermissions.Select(declared => $"{declared.Name}: prot={LevelOf(declared)}") ?? []),
        .. Listed("requested permissions", setting.Parsed?.Manifest.UsesPermissions ?? []),
        .. InstallGrants(Grants),
        .. state.UserIds.SelectMany(ForUser),
    ];

    private IEnumerable<string?> Facts() =>
    [
        $"userId={setting.AppId}",
        setting.SharedUser is { } shared ? $"sharedUser=SharedUserSetting{{{Dumps.Hash(shared)} {shared}/{setting.AppId}}}" : null,
        setting.Parsed is null ? "pkg=null" : $"pkg=Package{{{Hash(1)} {setting.Name}}}",
        $"codePath={setting.CodePath}",
        $"resourcePath={setting.CodePath}",
        $"legacyNativeLibraryDir={setting.CodePath}/lib",
        $"primaryCpuAbi={setting.Abi ?? "null"}",
        "secondaryCpuAbi=null",
        $"versionCode={setting.Version}{(setting.Parsed?.Manifest is { } manifest ? $" minSdk={manifest.MinSdk} targetSdk={manifest.TargetSdk}" : "")}",
        .. setting.Parsed is { } package ? Facts(package) : [],
        $"timeStamp={Dumps.Date(setting.LastUpdated)}",
        $"firstInstallTime={Dumps.Date(setting.FirstInstalled)}",
        $"lastUpdateTime={Dumps.Date(setting.LastUpdated)}",
        setting.Installer is { } installer ? $"installerPackageName={installer}" : null,
        setting.Volume is { } volume ? $"volumeUuid={volume}" : null,
        $"signatures=PackageSignatures{{{Hash(3)} [{string.Join(", ", setting.Signers.Select(signer => Dumps.Hash(signer)))}]}}",
        $"installPermissionsFixed={Dumps.Text(setting.GrantsFixed)}{dialect.InstallStatus(setting)}",
        $"pkgFlags={Flags()}",
    ];

    private IEnumerable<string?> Facts(Package package) =>
    [
        setting.ForceQueryable ? "forceQueryable=false (override=true)" : null,
        package.Manifest.Queries.IsEmpty ? null : $"queriesPackages={package.Manifest.Queries}",
        package.Parent is { } parent ? $"parentPackage={parent}" : null,
        setting.Children.IsEmpty ? null : $"childPackages={setting.Children}",
        $"versionName={package.Manifest.VersionName ?? "null"}",
        $"splits=[{string.Join(", ", package.Splits.Prepend("base"))}]",
        $"apkSigningVersion={(package.Apks[0].File.Signing.V2.IsEmpty ? 1 : 2)}",
        $"applicationInfo=ApplicationInfo{{{Hash(2)} {setting.Name}}}",
        $"flags={Flags()}",
        "privateFlags=" + Named(
            ("FORWARD_LOCK", setting.Placement == Placement.ForwardLocked),
            ("PRIVILEGED", setting.Rank == Rank.Privileged),
            ("RESIZEABLE_ACTIVITIES", package.Manifest.TargetSdk >= 24)),
        $"dataDir={Layout.Data(DataArea.CredentialEncrypted, setting.Volume, UserId.System, setting.Name)}",
        "supportsScreens=[small, medium, large, xlarge, resizeable, anyDensity]",
        package.Manifest.DeclaresLibraries.IsEmpty ? null : $"libraries:\n      {string.Join("\n      ", package.Manifest.DeclaresLibraries)}",
        package.Manifest.UsesLibraries.IsEmpty ? null : $"usesLibraries:\n      {string.Join("\n      ", package.Manifest.UsesLibraries)}",
    ];

    private IEnumerable<string> ForUser(UserId id)
    {
        var user = setting[id];
        yield return $"    User {id}: ceDataInode={user.Inode} installed={Dumps.Text(user.Installed)} hidden=false " +
            $"suspended={Dumps.Text(!user.SuspendedBy.IsEmpty)} " +
            dialect.UserState(user, $"stopped={Dumps.Text(user.Stopped)} notLaunched={Dumps.Text(user.NotLaunched)} enabled={(int)user.Enabled}");
        if (!user.SuspendedBy.IsEmpty)
            yield return $"    Suspend params:{string.Concat(user.SuspendedBy.Select(owner => $"\n      suspendingPackage={owner}"))}";
        yield return "      runtime permissions:";
        foreach (var grant in Grants.Runtime.Where(grant => grant.User == id))
            yield return $"        {grant.Permission}: granted=true";
    }

    private string Flags()
    {
        var manifest = setting.Parsed?.Manifest;
        return Named(
            ("SYSTEM", setting.IsSystem),
            ("DEBUGGABLE", manifest is { Debuggable: true }),
            ("HAS_CODE", manifest is not { HasCode: false }),
            ("ALLOW_CLEAR_USER_DATA", true),
            ("UPDATED_SYSTEM_APP", IsUpdate),
            ("TEST_ONLY", manifest is { TestOnly: true }),
            ("ALLOW_BACKUP", manifest is not { AllowBackup: false }),
            ("EXTERNAL_STORAGE", setting.Placement == Placement.SdCard || setting.Volume is not null));
    }

    private string Hash(int salt) => Dumps.Hash(setting.CodePath, salt);

    private static string Named(params Seq<(string Name, bool IsSet)> flags) =>
        $"[ {string.Concat(flags.Where(flag => flag.IsSet).Select(flag => $"{flag.Name} "))}]";

    private static IEnumerable<string> Listed(string title, Seq<string> items) =>
        items.IsEmpty ? [] : [$"    {title}:", .. items.Select(item => $"      {item}")];
}
