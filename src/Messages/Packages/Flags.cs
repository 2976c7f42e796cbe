namespace PmsActors.Messages;

/// <summary>PackageManager's INSTALL_ flags.</summary>
[Flags]
internal enum InstallOptions
{
    None = 0,
    ForwardLock = 0x1,
    ReplaceExisting = 0x2,
    AllowTest = 0x4,
    External = 0x8,
    Internal = 0x10,
    FromAdb = 0x20,
    AllUsers = 0x40,
    AllowDowngrade = 0x80,
    GrantRuntimePermissions = 0x100,
    ForceVolume = 0x200,
    Instant = 0x800,
    DontKill = 0x1000,
    ForceSdk = 0x2000,
    Full = 0x4000,
    EnableRollback = 0x40000,
    SkipVerification = 0x80000,
}

/// <summary>PackageManager's DELETE_ flags.</summary>
[Flags]
internal enum DeleteOptions
{
    None = 0,
    KeepData = 0x1,
    AllUsers = 0x2,
    SystemApp = 0x4,
    DontKill = 0x8,
}
