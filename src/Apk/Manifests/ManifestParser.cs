using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>Reads <c>&lt;manifest&gt;</c>: Android's parseBaseApk and parseSplitApk.</summary>
internal static class ManifestParser
{
    public const string FileName = "AndroidManifest.xml";

    private const int MaxChildren = 4;

    /// <summary>The API level that every preview release has.</summary>
    private const int DevelopmentLevel = 10000;

    /// <param name="light">What <see cref="LightParser"/> made of the same element.</param>
    /// <exception cref="DefectException">Android would refuse the manifest.</exception>
    public static Manifest Parse(Manifest light, Tag root)
    {
        var manifest = light with { VersionName = root.Text(Attr.VersionName), SplitRequired = root.Flag(Attr.IsSplitRequired) ?? false };
        return manifest.Split is null ? ReadBase(manifest, root) : ReadSplit(manifest, root);
    }

    private static Manifest ReadBase(Manifest manifest, Tag root)
    {
        manifest = ReadPackage(manifest with { VersionCode = root.Integer(Attr.VersionCode, position: 1) ?? 0 }, root);
        return manifest with
        {
            DeclaresPermissions = Permissions.Declared(root, manifest.Package),
            ProtectedBroadcasts = root.Children.Named("protected-broadcast").LiteralNames(),
            OriginalPackages = OriginalPackagesOf(root).Without(manifest.Package),
            Queries = root.Children.Named("queries").SelectMany(queries => queries.Children.Named("package"))
                .LiteralNames().Select(name => new PackageName(name)),
            Children = root.Children.Named("package")
                .Select(child => ReadChild(manifest, child))
                .OfType<Manifest>()
                .DistinctBy(child => child.Package)
                .Take(MaxChildren)
                .ToSeq(),
        };
    }

    // A split adds code to its base. It has no say in permissions or in who the package is.
    private static Manifest ReadSplit(Manifest manifest, Tag root) => ApplicationParser.Read(ReadSdk(manifest, root), root) with
    {
        // Android converts neither number, so neither can fail. A reference is followed so that it matches the base's.
        VersionCode = root.Peek(Attr.VersionCode)?.Integer ?? 0,
        InstallLocation = LightParser.Location(root.Peek(Attr.InstallLocation)?.Integer),
        DeclaresLibraries = [],
    };

    /// <summary>Android's parseBaseApkChild. Release builds skip the element, so a bad one must not fail the APK.</summary>
    private static Manifest? ReadChild(Manifest parent, Tag tag)
    {
        // Android puts no bound on this name's length. We do, because every class name repeats it.
        if (tag.PlainText("package") is not { } name || Names.CheckPackage(name) is not null || name == parent.Package.Value)
            return null;

        var child = new Manifest
        {
            Package = new PackageName(name),
            VersionCode = parent.VersionCode,
            VersionName = parent.VersionName,
            MinSdk = parent.MinSdk,
            TargetSdk = parent.TargetSdk,
        };
        try
        {
            return ReadPackage(child, tag);
        }
        catch (DefectException)
        {
            return null;
        }
    }

    /// <summary>What a base APK and a nested package have in common: Android's parseBaseApkCommon.</summary>
    private static Manifest ReadPackage(Manifest manifest, Tag tag)
    {
        manifest = manifest with { SharedUser = SharedUserOf(tag, manifest.Package), InstallLocation = LocationOf(tag) };
        manifest = ApplicationParser.Read(ReadSdk(manifest, tag), tag);
        return manifest with
        {
            Components = [.. manifest.Components, .. Components.Instrumentations(tag, manifest.Package)],
            UsesPermissions = Permissions.Requested(tag, manifest.TargetSdk),
        };
    }

    private static Manifest ReadSdk(Manifest manifest, Tag tag)
    {
        if (tag.Children.Named("uses-sdk").LastOrDefault() is not { } usesSdk)
            return manifest;

        var (min, target) = (usesSdk.Peek(Attr.MinSdkVersion), usesSdk.Peek(Attr.TargetSdkVersion));
        var preview = min?.Text ?? target?.Text;
        return manifest with
        {
            UsesSdkLine = usesSdk.Line,
            PreviewSdk = preview,
            MinSdk = preview is null ? (int?)min?.Data ?? 1 : DevelopmentLevel,
            TargetSdk = preview is null ? (int?)(target ?? min)?.Data ?? 0 : DevelopmentLevel,
        };
    }

    private static string? SharedUserOf(Tag tag, PackageName package) => tag.Text(Attr.SharedUserId) switch
    {
        null or "" => null,
        var name when package != PackageName.Android && Names.CheckSharedUser(name) is { } complaint =>
            throw tag.Malformed($"<manifest> specifies bad sharedUserId name \"{name}\": {complaint}", ApkDefectKind.BadSharedUser),
        var name => name,
    };

    private static LocationPreference LocationOf(Tag tag) => LightParser.Location(tag.Integer(Attr.InstallLocation, position: 4));

    private static Seq<PackageName> OriginalPackagesOf(Tag root) => root.Children.Named("original-package")
        .Select(tag => tag.Text(Attr.Name))
        .OfType<string>()
        .Select(name => new PackageName(name))
        .ToSeq();
}
