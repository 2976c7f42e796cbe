namespace PmsActors.Messages;

/// <summary>All that Android can learn from one APK file. Journals store it, so its field names are a format.</summary>
internal sealed record ApkFile
{
    public required long Size { get; init; }

    /// <summary>Null exactly when <see cref="Defect"/> says why there is none.</summary>
    public Manifest? Manifest { get; init; }

    public ApkDefect? Defect { get; init; }

    /// <summary>
    /// A refusal that only the full parse makes, in installPackageLI, after the session has accepted the file.
    /// <see cref="Manifest"/> then holds just what the session's light parse sees.
    /// </summary>
    public ApkDefect? LateDefect { get; init; }

    public Signing Signing { get; init; } = new();

    /// <summary>The folders under <c>lib/</c> that hold a native library, in ordinal order.</summary>
    public Seq<string> Abis { get; init; }
}

/// <summary>Why Android refuses a file. Each Android version words the failure in its own way.</summary>
/// <param name="Detail">The part of Android's message that depends on the file, if any.</param>
internal sealed record ApkDefect(ApkDefectKind Kind, string Detail = "");

internal enum ApkDefectKind
{
    NotAnArchive,
    NoManifest,
    UnreadableManifest,
    NoManifestTag,
    BadPackageName,
    BadSplitName,

    // These three are only ever late defects.
    MalformedManifest,
    BadSharedUser,
    UnconvertibleValue,
}
