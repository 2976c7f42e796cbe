namespace PmsActors.Apk;

/// <summary>The resource ids of the <c>android:</c> attributes that we read, which no release can change.</summary>
internal enum Attr : uint
{
    Name = 0x01010003,
    ProtectionLevel = 0x01010009,
    SharedUserId = 0x0101000b,
    HasCode = 0x0101000c,
    Debuggable = 0x0101000f,
    Authorities = 0x01010018,
    TargetPackage = 0x01010021,
    TargetActivity = 0x01010202,
    MinSdkVersion = 0x0101020c,
    VersionCode = 0x0101021b,
    VersionName = 0x0101021c,
    TargetSdkVersion = 0x01010270,
    MaxSdkVersion = 0x01010271,
    TestOnly = 0x01010272,
    AllowBackup = 0x01010280,
    Required = 0x0101028e,
    InstallLocation = 0x010102b7,
    MultiArch = 0x0101048e,
    ExtractNativeLibs = 0x010104ea,
    IsSplitRequired = 0x01010591,
}
