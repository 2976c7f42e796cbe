using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>
/// Android's parseApkLite: the first look at a manifest, which is all that an install session takes.
/// It follows no reference and checks nothing but the names.
/// </summary>
internal static class LightParser
{
    /// <exception cref="DefectException">Android would refuse the manifest at first sight.</exception>
    public static Manifest Parse(Tag root)
    {
        if (root.Name != "manifest")
            throw new DefectException(ApkDefectKind.NoManifestTag, "No <manifest> tag");

        return new Manifest
        {
            Package = PackageOf(root),
            Split = SplitOf(root),
            VersionCode = root.LiteralInteger(Attr.VersionCode) ?? 0,
            InstallLocation = Location(root.LiteralInteger(Attr.InstallLocation)),
            CoreApp = root.PlainFlag("coreApp"),
            MultiArch = ApplicationFlag(root, Attr.MultiArch) ?? false,
            ExtractNativeLibs = ApplicationFlag(root, Attr.ExtractNativeLibs) ?? true,
        };
    }

    /// <summary>The installer treats a number that it does not know as no preference.</summary>
    public static LocationPreference Location(int? number) =>
        (LocationPreference?)number is { } location && Enum.IsDefined(location) ? location : LocationPreference.Unspecified;

    private static PackageName PackageOf(Tag root)
    {
        // Android does not check for a missing name, so what it prints is the text of a NullPointerException.
        var name = root.PlainText("package") ?? throw new DefectException(
            ApkDefectKind.UnreadableManifest,
            "Attempt to invoke virtual method 'int java.lang.String.length()' on a null object reference");
        return Names.CheckPackage(name) is { } complaint
            ? throw new DefectException(ApkDefectKind.BadPackageName, complaint)
            : new PackageName(name);
    }

    private static string? SplitOf(Tag root) => root.PlainText("split") switch
    {
        null or "" => null,
        var name when Names.CheckSplit(name) is { } complaint => throw new DefectException(ApkDefectKind.BadSplitName, complaint),
        var name => name,
    };

    // Unlike the full parse, this one reads every <application>, so the last has the say.
    private static bool? ApplicationFlag(Tag root, Attr attribute) =>
        root.Children.Named("application").Select(tag => tag.LiteralInteger(attribute)).LastOrDefault(number => number is not null) is { } last
            ? last != 0
            : null;
}
