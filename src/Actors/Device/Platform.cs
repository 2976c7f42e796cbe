namespace PmsActors.Actors;

/// <summary>What every device of one Android release has in common.</summary>
/// <param name="CoreApps">The system image, by path.</param>
/// <param name="GidPermissions">The permissions that make an app a member of a Linux group.</param>
internal sealed record Platform(
    int Sdk,
    Seq<NamedApk> CoreApps,
    NamedApk VerifierApp,
    Seq<BuiltInUser> SharedUsers,
    Seq<string> Libraries,
    Seq<string> GidPermissions,
    Seq<string> ShellPermissions,
    Roles Roles,
    Timeouts Timeouts,
    DeviceLimits Limits)
{
    public Release Release { get; init; } = Android7.Instance;
}

internal sealed record BuiltInUser(string Name, int AppId);

/// <summary>The packages that the package manager gives special rights.</summary>
internal sealed record Roles(PackageName Uninstaller, PackageName StorageManager, PackageName Verifier);

internal sealed record Timeouts(
    TimeSpan Unbind,
    TimeSpan Verification,
    TimeSpan SettingsWrite,
    TimeSpan GrantsWrite,
    TimeSpan SlowUninstall,
    TimeSpan InstalldPing,
    TimeSpan SessionAge,
    TimeSpan Fstrim)
{
    public TimeSpan Integrity { get; init; }

    public TimeSpan NoKillDelete { get; init; }

    public TimeSpan NoKillResult { get; init; }
}

/// <param name="Storage">The free space of a volume that no step has filled.</param>
/// <param name="FullBytes">The free space that an install must leave.</param>
/// <param name="LowBytes">The free space that clearing caches aims to leave.</param>
internal sealed record DeviceLimits(int CopyAttempts, int Sessions, int Users, int InstalldCommand, long Storage, long FullBytes, long LowBytes)
{
    /// <summary>The most sessions of an app that may not install without asking.</summary>
    public int UntrustedSessions { get; init; } = Sessions;
}
