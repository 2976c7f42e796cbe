namespace PmsActors.Messages;

/// <summary>
/// Who signed an APK, per signature scheme. A signer is the SHA-256 of its certificate in lower-case hex, or the name
/// of a key that a scenario declares. Each list is in ordinal order.
/// </summary>
internal sealed record Signing
{
    /// <summary>Whether <c>META-INF/MANIFEST.MF</c> exists, which decides how Android reports an unsigned file.</summary>
    public bool HasJarManifest { get; init; }

    public Seq<string> V1 { get; init; }

    public Seq<string> V2 { get; init; }

    public Seq<string> V3 { get; init; }

    /// <summary>What Android says about a scheme's signature that is present but cannot be read.</summary>
    public string? V1Defect { get; init; }

    public string? V2Defect { get; init; }

    public string? V3Defect { get; init; }
}
