namespace PmsActors.Actors;

/// <summary>An app as it was parsed from its code: Android's PackageParser.Package.</summary>
/// <param name="CodePath">A folder of APKs, or a single APK.</param>
/// <param name="Apks">The base first, then the splits by name.</param>
internal sealed record Package(string CodePath, Seq<PackageApk> Apks, Manifest Manifest) : IBrief
{
    public PackageName Name => Manifest.Package;

    public int Version => Manifest.VersionCode;

    public Seq<string> Signers => Apks[0].File.Signers;

    public Seq<string> Splits => Apks[1..].Select(apk => apk.File.Manifest!.Split!);

    public Seq<string> Paths => Apks.Select(apk => apk.Name is null ? CodePath : $"{CodePath}/{apk.Name}");

    public string? Volume => Layout.VolumeOf(CodePath);

    /// <summary>The ABI of its native code, if it has any.</summary>
    public string? Abi { get; init; }

    public Rank Rank { get; init; }

    public Placement Placement { get; init; }

    public PackageName? Parent { get; init; }

    public Seq<Package> Children => Manifest.Children.IsEmpty ? [] : Manifest.Children.Select(child => this with { Manifest = child, Parent = Name });

    /// <summary>This package, and then its children.</summary>
    public Seq<Package> Family => [this, .. Children];

    public Package Named(PackageName name) => name == Name ? this : this with { Manifest = Manifest with { Package = name } };

    public override string ToString() => $"{Name} v{Version} at {CodePath}";
}

/// <param name="Name">Null when the file is the whole package.</param>
internal sealed record PackageApk(string? Name, ApkFile File);

/// <summary>How much the system trusts a package for where it came from.</summary>
internal enum Rank
{
    ThirdParty,
    System,
    Privileged,
}

internal enum Placement
{
    /// <summary>A plain folder, on internal or adopted storage.</summary>
    Folder,

    /// <summary>A secure container on internal storage, or an APK in /data/app-private.</summary>
    ForwardLocked,

    /// <summary>A secure container on the SD card.</summary>
    SdCard,
}

internal static class ApkSigners
{
    extension(ApkFile apk)
    {
        /// <summary>Scheme v2 comes first even beside v3, since it names the key that a rotated one goes back to.</summary>
        public Seq<string> Signers => !apk.Signing.V2.IsEmpty ? apk.Signing.V2 : !apk.Signing.V1.IsEmpty ? apk.Signing.V1 : apk.Signing.V3;
    }
}
