namespace PmsActors.Actors;

/// <summary>Android's PackageParser, over files that have been read already. A refusal is an <see cref="InstallException"/>.</summary>
internal static class PackageParser
{
    private static readonly ApkFile Junk = new() { Size = 0, Defect = new(ApkDefectKind.NotAnArchive, "AndroidManifest.xml") };

    public static bool IsApk(string name) => name.EndsWith(".apk", StringComparison.Ordinal);

    /// <summary>Android's parseApkLite. What it returns has a manifest.</summary>
    public static ApkFile ParseApk(string path, Node? node, bool withSigners = false)
    {
        if (node is null)
            throw new InstallException(InstallCode.NotApk, $"Failed to parse {path}");
        var apk = (node as FileNode)?.Content as ApkFile ?? Junk;
        if (apk.Defect is { Kind: ApkDefectKind.NotAnArchive or ApkDefectKind.NoManifest or ApkDefectKind.UnreadableManifest } unreadable)
            throw new InstallException(InstallCode.UnexpectedException, $"Failed to parse {path}: {unreadable.Detail}");
        if (withSigners)
            CheckSigned(path, apk);
        return apk.Defect switch
        {
            null => apk,
            { Kind: ApkDefectKind.BadPackageName } bad =>
                throw new InstallException(InstallCode.BadPackageName, $"Invalid manifest package: {bad.Detail}"),
            { Kind: ApkDefectKind.BadSplitName } bad =>
                throw new InstallException(InstallCode.BadPackageName, $"Invalid manifest split: {bad.Detail}"),
            var other => throw new InstallException(InstallCode.ManifestMalformed, other.Detail),
        };
    }

    /// <summary>Android's parsePackageLite.</summary>
    public static Package ParseLite(string path, Node? node)
    {
        if (node is not Folder folder)
        {
            var only = ParseApk(path, node);
            return new(path, [new(null, only)], only.Manifest!);
        }

        if (folder.Children.IsEmpty)
            throw new InstallException(InstallCode.NotApk, "No packages found in split");
        var apks = new List<PackageApk>();
        foreach (var (name, file) in folder.Children.Entries)
            if (IsApk(name))
                apks.Add(new(name, Joining(apks, $"{path}/{name}", file)));
        apks.Sort((one, other) => string.CompareOrdinal(one.File.Manifest!.Split, other.File.Manifest!.Split));
        return apks is [{ File.Manifest: { Split: null } manifest }, ..]
            ? new(path, apks.ToSeq(), manifest)
            : throw new InstallException(InstallCode.BadManifest, $"Missing base APK in {path}");
    }

    /// <summary>Android's parsePackage.</summary>
    public static Package Parse(string path, Node? node, int sdk)
    {
        var package = ParseLite(path, node);
        var manifest = package.Manifest;
        if (manifest.Split is { } split)
            throw new InstallException(
                InstallCode.BadPackageName,
                $"{path} (at Binary XML file line #2): Expected base APK, but found split {split}");
        if (SdkProblem(manifest, sdk) is { } problem)
            throw new InstallException(InstallCode.OlderSdk, $"{package.Paths[0]} (at Binary XML file line #{manifest.UsesSdkLine}): {problem}");
        for (var index = 0; index < package.Apks.Count; index++)
        {
            var apk = package.Apks[index].File;
            if (apk.LateDefect is { } defect)
                throw Refusal(package.Paths[index], defect);
            if (index > 0 && !apk.Manifest!.Components.IsEmpty)
                manifest = manifest with { Components = [.. manifest.Components, .. apk.Manifest.Components] };
        }

        return package with { Manifest = manifest };
    }

    /// <summary>Android's collectCertificates.</summary>
    public static Package Signed(Package package) => Signed(package, CheckSigned);

    public static Package Signed(Package package, Action<string, ApkFile> check)
    {
        foreach (var (path, apk) in package.Paths.Zip(package.Apks))
        {
            check(path, apk.File);
            if (apk.File.Signers != package.Signers)
                throw new InstallException(InstallCode.InconsistentCertificates, $"{path} has mismatched certificates");
        }

        return package;
    }

    public static void CheckSigned(string path, ApkFile apk)
    {
        var problem = apk.Signing switch
        {
            { V2Defect: { } defect } => $"Failed to collect certificates from {path} using APK Signature Scheme v2: {defect}",
            { V2.IsEmpty: false } => null,
            { V1Defect: { } defect } => $"Failed to collect certificates from {path}: {defect.Replace("{apk}", path, StringComparison.Ordinal)}",
            { HasJarManifest: false } => $"Failed to collect certificates from {path}: Attempt to get length of null array",
            { V1.IsEmpty: true } => $"Package {path} has no certificates at entry AndroidManifest.xml",
            _ => null,
        };
        if (problem is not null)
            throw new InstallException(InstallCode.NoCertificates, problem);
    }

    /// <summary>Parses one more APK of a folder, which must agree with those before it.</summary>
    private static ApkFile Joining(List<PackageApk> earlier, string path, Node file)
    {
        var apk = ParseApk(path, file);
        var (manifest, first) = (apk.Manifest!, earlier is [var apkBefore, ..] ? apkBefore.File.Manifest! : apk.Manifest!);
        if (manifest.Package != first.Package)
            throw new InstallException(InstallCode.BadManifest, $"Inconsistent package {manifest.Package} in {path}; expected {first.Package}");
        if (manifest.VersionCode != first.VersionCode)
            throw new InstallException(
                InstallCode.BadManifest,
                $"Inconsistent version {manifest.VersionCode} in {path}; expected {first.VersionCode}");
        if (earlier.Exists(other => other.File.Manifest!.Split == manifest.Split))
            throw new InstallException(
                InstallCode.BadManifest,
                $"Split name {manifest.Split ?? "null"} defined more than once; most recent was {path}");
        return apk;
    }

    public static string? SdkProblem(Manifest manifest, int sdk) =>
        manifest.PreviewSdk is { } preview ? $"Requires development platform {preview} but this is a release platform."
        : manifest.MinSdk > sdk ? $"Requires newer sdk version #{manifest.MinSdk} (current version is #{sdk})"
        : null;

    private static InstallException Refusal(string path, ApkDefect defect) => defect.Kind switch
    {
        ApkDefectKind.UnconvertibleValue => new(InstallCode.UnexpectedException, $"Failed to read manifest from {path}: {defect.Detail}"),
        ApkDefectKind.BadSharedUser => new(InstallCode.BadSharedUserId, $"{path} {defect.Detail}"),
        _ => new(InstallCode.ManifestMalformed, $"{path} {defect.Detail}"),
    };
}
