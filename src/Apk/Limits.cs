namespace PmsActors.Apk;

/// <summary>What keeps a hostile file from costing much time or memory. docs/apks.md says what happens past each.</summary>
internal static class Limits
{
    private const int Mebi = 1024 * 1024;

    public const int CentralDirectoryBytes = 16 * Mebi;

    public const int ManifestBytes = 8 * Mebi;

    public const int ResourceTableBytes = 64 * Mebi;

    /// <summary>Counted over every use, since a small file can name one long string a great many times.</summary>
    public const int TextBytesPerPool = 8 * Mebi;

    /// <summary>Android's own bound, which is also what ends a cycle.</summary>
    public const int ReferenceHops = 20;

    /// <summary>Of those that apply while parsing, which leaves out every locale, orientation and screen size.</summary>
    public const int ConfigurationsPerType = 64;

    public const int SigningBlockBytes = 16 * Mebi;

    public const int SignersPerScheme = 32;

    public const int JarSignatureBytes = Mebi;

    /// <summary>A .SF file grows with the archive, but the headers that we need come first.</summary>
    public const int JarHeaderBytes = 16 * 1024;
}
