namespace PmsActors.Actors;

/// <summary>What a scenario says about its device. Journals store it, so its field names are a format.</summary>
internal sealed record DeviceSpec
{
    public string Android { get; init; } = "7.1.1";

    public Seq<int> Users { get; init; } = [0];

    public Build Build { get; init; }

    public VerifierHabit Verifier { get; init; }

    /// <summary>What Android 12's integrity check does. Unless a scenario says otherwise, it allows.</summary>
    public VerifierHabit Integrity { get; init; }

    public Seq<string> Abis { get; init; } = ["arm64-v8a", "armeabi-v7a"];

    /// <summary>The files in /data/local/tmp.</summary>
    public Seq<NamedApk> Apks { get; init; }

    public Seq<SystemApp> SystemApps { get; init; }

    /// <summary>The uuids of adopted storage volumes.</summary>
    public Seq<string> Volumes { get; init; }

    /// <summary>Whether external storage is a card that can be taken out, and not emulated.</summary>
    public bool SdCard { get; init; }

    /// <summary>The packages for which the backup manager has data to restore.</summary>
    public Seq<PackageName> Backups { get; init; }

    /// <summary>Whether some app listens to install sessions.</summary>
    public bool SessionCallbacks { get; init; }
}

internal sealed record NamedApk(string Name, ApkFile File);

/// <param name="Folder">Such as /system/app.</param>
/// <param name="Name">One of the device's APKs.</param>
internal sealed record SystemApp(string Folder, string Name);

internal enum Build
{
    User,
    Userdebug,
}

/// <summary>What the verifier app does when it is asked.</summary>
internal enum VerifierHabit
{
    None,
    Allow,
    Reject,
    Silent,
}
