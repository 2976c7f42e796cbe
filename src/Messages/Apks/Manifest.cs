namespace PmsActors.Messages;

/// <summary>What the package manager reads from AndroidManifest.xml. The defaults are Android's.</summary>
internal sealed record Manifest
{
    public required PackageName Package { get; init; }

    public int VersionCode { get; init; }

    public string? VersionName { get; init; }

    /// <summary>Null in a base APK.</summary>
    public string? Split { get; init; }

    public int MinSdk { get; init; } = 1;

    public int TargetSdk { get; init; }

    /// <summary>The preview release that <c>&lt;uses-sdk&gt;</c> names in place of a number.</summary>
    public string? PreviewSdk { get; init; }

    /// <summary>The source line of <c>&lt;uses-sdk&gt;</c>, which Android quotes when it refuses that element.</summary>
    public int UsesSdkLine { get; init; }

    public string? SharedUser { get; init; }

    public LocationPreference InstallLocation { get; init; } = LocationPreference.Unspecified;

    public bool CoreApp { get; init; }

    public bool Debuggable { get; init; }

    public bool TestOnly { get; init; }

    public bool AllowBackup { get; init; } = true;

    public bool HasCode { get; init; } = true;

    public bool MultiArch { get; init; }

    public bool ExtractNativeLibs { get; init; } = true;

    public bool SplitRequired { get; init; }

    public Seq<Component> Components { get; init; }

    public Seq<DeclaredPermission> DeclaresPermissions { get; init; }

    public Seq<string> UsesPermissions { get; init; }

    public Seq<string> DeclaresLibraries { get; init; }

    public Seq<string> UsesLibraries { get; init; }

    /// <summary>Libraries used with <c>required="false"</c>.</summary>
    public Seq<string> OptionalLibraries { get; init; }

    public Seq<string> ProtectedBroadcasts { get; init; }

    public Seq<PackageName> OriginalPackages { get; init; }

    /// <summary>The packages named under <c>&lt;queries&gt;</c>.</summary>
    public Seq<PackageName> Queries { get; init; }

    /// <summary>The hosts of its web links with <c>autoVerify</c>.</summary>
    public Seq<string> WebDomains { get; init; }

    /// <summary>The packages of nested <c>&lt;package&gt;</c> elements.</summary>
    public Seq<Manifest> Children { get; init; }
}

/// <summary>The values of <c>android:installLocation</c>.</summary>
internal enum LocationPreference
{
    Unspecified = -1,
    Auto = 0,
    InternalOnly = 1,
    PreferExternal = 2,
}

/// <param name="Name">The full class name.</param>
/// <param name="Authorities">Empty unless it is a provider.</param>
internal sealed record Component(ComponentKind Kind, string Name, Seq<string> Authorities = default);

internal enum ComponentKind
{
    Activity,
    Service,
    Receiver,
    Provider,
    Instrumentation,
}

internal sealed record DeclaredPermission(
    string Name, Protection Protection = Protection.Normal, bool AppOp = false, bool Development = false, bool Restricted = false);

/// <summary>The base of <c>android:protectionLevel</c>.</summary>
internal enum Protection
{
    Normal = 0,
    Dangerous = 1,
    Signature = 2,
    SignatureOrSystem = 3,
}
