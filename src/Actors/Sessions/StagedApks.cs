namespace PmsActors.Actors;

/// <summary>What the APKs of a session agree on so far: the checks of Android's validateInstallLocked.</summary>
/// <param name="Inherits">The package that the session was created for, if it names one.</param>
/// <param name="Splits">The splits that are staged. The base is null.</param>
internal sealed record StagedApks(
    PackageName? Inherits, PackageName? Package = null, int Version = 0, Seq<string> Signers = default, Seq<string?> Splits = default)
{
    public const string RemovalMarker = ".removed";

    /// <summary>The manifest of the base APK, if that is staged.</summary>
    public Manifest? Base { get; init; }

    public static string FileNameOf(string? split) => split is null ? Layout.BaseApk : $"split_{split}.apk";

    /// <summary>The first APK sets what the others must match, so the order of listing decides which one is blamed.</summary>
    public StagedApks Add(string path, ApkFile apk)
    {
        var manifest = apk.Manifest!;
        if (Splits.Contains(manifest.Split))
            throw Invalid($"Split {manifest.Split ?? "null"} was defined multiple times");
        var staged = Expecting(manifest.Package, manifest.VersionCode, apk.Signers);
        staged.Check(path, apk);
        return staged with { Splits = Splits.Add(manifest.Split), Base = manifest.Split is null ? manifest : Base };
    }

    public StagedApks Expecting(PackageName package, int version, Seq<string> signers) =>
        Package is null ? this with { Package = package, Version = version, Signers = signers } : this;

    public StagedApks Removing(Seq<string> splits, Package installed) => splits.Find(split => !installed.Splits.Contains(split)) is { } missing
        ? throw Invalid($"Split not found: {missing}")
        : Expecting(installed.Name, installed.Version, installed.Signers);

    /// <summary>Android's assertApkConsistent.</summary>
    public void Check(string what, ApkFile apk)
    {
        var manifest = apk.Manifest!;
        if (manifest.Package != Package)
            throw Invalid($"{what} package {manifest.Package} inconsistent with {Package}");
        if (Inherits is { } named && named != manifest.Package)
            throw Invalid($"{what} specified package {named} inconsistent with {manifest.Package}");
        if (manifest.VersionCode != Version)
            throw Invalid($"{what} version code {manifest.VersionCode} inconsistent with {Version}");
        if (apk.Signers != Signers)
            throw Invalid($"{what} signatures are inconsistent");
    }

    public static InstallException Invalid(string detail) => new(InstallCode.InvalidApk, detail);
}
