using System.Text.RegularExpressions;
using PmsActors.Apk;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

/// <summary>How a declared APK is signed.</summary>
internal enum SigningScheme
{
    Both,
    V1,
    V2,

    /// <summary>With a JAR manifest and no signature.</summary>
    Unsigned,

    /// <summary>With no JAR manifest either.</summary>
    Bare,

    /// <summary>With scheme v2, and changed afterwards.</summary>
    Tampered,
}

/// <summary>Reads one entry of a scenario's <c>apks</c>: a real file, or the facts about an imagined one.</summary>
internal static partial class ApkDeclaration
{
    public const long DefaultSize = 64 * 1024;
    public const int DefaultMinSdk = 21, DefaultTargetSdk = 25;
    public const string DefaultKey = "debug";

    private const long LargestSize = 1L << 40;

    /// <summary>Where <c>&lt;uses-sdk&gt;</c> usually stands.</summary>
    private const int UsesSdkLine = 7;

    public static readonly Seq<(string Key, ComponentKind Kind)> ComponentKeys =
        [("activities", ComponentKind.Activity), ("services", ComponentKind.Service), ("receivers", ComponentKind.Receiver), ("instrumentation", ComponentKind.Instrumentation)];

    private static readonly string[] ManifestKeys =
    [
        "package", "version", "version-name", "min-sdk", "target-sdk", "split", "debuggable", "test-only", "shared-user", "authorities",
        "declares-permissions", "uses-permissions", "declares-libraries", "uses-libraries", "optional-libraries", "multi-arch",
        "install-location", "allow-backup", "has-code", "core-app", "split-required", "original-packages", "queries", "web-domains", "protected-broadcasts",
        .. ComponentKeys.Select(component => component.Key),
    ];

    public static ApkFile Read(Section apk)
    {
        apk.Only([.. ManifestKeys, "file", "key", "signing", "abis", "size", "children"]);
        if (apk.Text("file") is { } file)
            return ReadFile(apk, file);
        var manifest = ReadManifest(apk);
        var children = apk.List("children").Select(child => ReadManifest(child.AsSection("children").Only(ManifestKeys)));
        return new()
        {
            Size = apk.Bytes("size") is { } size ? size is > 0 and <= LargestSize ? size : throw apk.Wrong("size", "The size of an APK is from 1 byte to 1 TiB.") : DefaultSize,
            Manifest = manifest with { Children = children.Select(child => child with { VersionCode = manifest.VersionCode }).ToSeq() },
            Signing = Sign(apk.Choice<SigningScheme>("signing") ?? SigningScheme.Both, [apk.Text("key") ?? DefaultKey]),
            Abis = apk.Texts("abis").Order(StringComparer.Ordinal).ToSeq(),
        };
    }

    private static ApkFile ReadFile(Section apk, string file)
    {
        if (apk.Fields.FirstOrDefault(field => field.Key != "file" && apk[field.Key] is not null) is { } other)
            throw new BadInputException(other.Origin, $"An APK that is read from a file takes {Excerpt.Quoted(other.Key)} from that file.");
        try
        {
            var read = ApkReader.Read(Path.Combine(Path.GetDirectoryName(apk["file"]!.Origin.File) ?? "", file));
            // A stock device skips nested <package> elements.
            return read with { Manifest = read.Manifest is { } manifest ? manifest with { Children = [] } : null };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file." : error.Message;
            throw apk.Wrong("file", $"Cannot read the APK {Excerpt.Quoted(file)}: {cause}");
        }
    }

    private static Manifest ReadManifest(Section apk)
    {
        var package = apk.Text("package") ?? throw new BadInputException(apk.Origin, "An APK needs a package, or a file.");
        if (package != PackageName.Android.Value && !ValidPackage().IsMatch(package))
            throw apk.Wrong(
                "package",
                $"{Excerpt.Quoted(package)} is no package name. That is two or more words with dots between, each starting with a letter.");
        if (apk.Text("split") is { } split && !ValidSplit().IsMatch(split))
            throw apk.Wrong(
                "split",
                $"{Excerpt.Quoted(split)} is no split name. That is letters, digits, dots and underscores, starting with a letter.");
        var version = apk.Number("version") ?? 1;
        return new()
        {
            Package = new(package),
            VersionCode = version,
            VersionName = apk.Text("version-name") ?? $"{version}.0",
            Split = apk.Text("split"),
            MinSdk = apk.Number("min-sdk") ?? DefaultMinSdk,
            TargetSdk = apk.Number("target-sdk") ?? DefaultTargetSdk,
            UsesSdkLine = UsesSdkLine,
            SharedUser = apk.Text("shared-user"),
            InstallLocation = apk.Choice<LocationPreference>("install-location") ?? LocationPreference.Unspecified,
            CoreApp = apk.Flag("core-app") ?? false,
            Debuggable = apk.Flag("debuggable") ?? false,
            TestOnly = apk.Flag("test-only") ?? false,
            AllowBackup = apk.Flag("allow-backup") ?? true,
            HasCode = apk.Flag("has-code") ?? true,
            MultiArch = apk.Flag("multi-arch") ?? false,
            Components = ReadComponents(apk, package),
            DeclaresPermissions = apk.List("declares-permissions").Select(ReadPermission).ToSeq(),
            UsesPermissions = apk.Texts("uses-permissions").Distinct().ToSeq(),
            DeclaresLibraries = apk.Texts("declares-libraries"),
            UsesLibraries = apk.Texts("uses-libraries"),
            OptionalLibraries = apk.Texts("optional-libraries"),
            SplitRequired = apk.Flag("split-required") ?? false,
            OriginalPackages = apk.Texts("original-packages").Select(name => new PackageName(name)),
            Queries = apk.Texts("queries").Select(name => new PackageName(name)),
            WebDomains = apk.Texts("web-domains").Distinct().ToSeq(),
            ProtectedBroadcasts = apk.Texts("protected-broadcasts"),
        };
    }

    private static Seq<Component> ReadComponents(Section apk, string package)
    {
        var named = ComponentKeys.SelectMany(
            kind => apk.Texts(kind.Key).Select(name => new Component(kind.Kind, name.StartsWith('.') ? package + name : name)));
        var authorities = apk.Texts("authorities");
        return (authorities.IsEmpty ? named : named.Append(new(ComponentKind.Provider, $"{package}.Provider", authorities))).ToSeq();
    }

    private static DeclaredPermission ReadPermission(HoconValue value)
    {
        if (value is not HoconObject)
            return new(value.AsText("declares-permissions"));
        var permission = value.AsSection("declares-permissions").Only("name", "protection", "app-op", "development", "restricted");
        var name = permission.Text("name") ?? throw new BadInputException(value.Origin, "A permission needs a name.");
        return new(
            name,
            permission.Choice<Protection>("protection") ?? Protection.Normal,
            permission.Flag("app-op") ?? false,
            permission.Flag("development") ?? false,
            permission.Flag("restricted") ?? false);
    }

    private static Signing Sign(SigningScheme scheme, Seq<string> key) => new()
    {
        HasJarManifest = scheme is not (SigningScheme.V2 or SigningScheme.Bare),
        V1 = scheme is SigningScheme.Both or SigningScheme.V1 ? key : [],
        V2 = scheme is SigningScheme.Both or SigningScheme.V2 ? key : [],
        V2Defect = scheme == SigningScheme.Tampered ? "SHA-256 digest of contents did not verify" : null,
    };

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_]*(\.[A-Za-z][A-Za-z0-9_]*)+\z")]
    private static partial Regex ValidPackage();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_.]*\z")]
    private static partial Regex ValidSplit();
}
