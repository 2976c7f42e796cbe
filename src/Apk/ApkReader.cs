using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>
/// Turns an APK file into an <see cref="ApkFile"/>. Damage is a result and never an exception, because a device has an
/// answer for every file that it is handed. Only a failure to read the file itself is thrown.
/// </summary>
internal static class ApkReader
{
    public static ApkFile Read(string path)
    {
        using var file = File.OpenRead(path);
        return Read(file);
    }

    /// <summary>Reads the stream from its beginning, wherever it stands, and leaves it open.</summary>
    public static ApkFile Read(Stream seekable)
    {
        if (!seekable.CanSeek)
            throw new ArgumentException("An APK is read from its end, so the stream must be able to seek.", nameof(seekable));

        var apk = new ApkFile { Size = seekable.Length };
        using var archive = Archive.Open(seekable);
        if (archive is null)
            return apk with { Defect = new(ApkDefectKind.NotAnArchive, ManifestParser.FileName) };

        // Android looks at the signers before the package name, so they matter even when the manifest is refused.
        apk = apk with { Signing = ReadSigning(seekable, archive), Abis = NativeLibraries.Abis(archive.Names) };
        try
        {
            return WithManifest(apk, ReadRoot(archive));
        }
        catch (DefectException refused)
        {
            return apk with { Defect = refused.Defect };
        }
        catch (InvalidDataException)
        {
            return apk with { Defect = new(ApkDefectKind.UnreadableManifest, "Corrupt XML binary file") };
        }
    }

    private static ApkFile WithManifest(ApkFile apk, Tag root)
    {
        var light = LightParser.Parse(root);
        try
        {
            return apk with { Manifest = ManifestParser.Parse(light, root) };
        }
        catch (DefectException refused)
        {
            return apk with { Manifest = light, LateDefect = refused.Defect };
        }
    }

    private static Tag ReadRoot(Archive archive)
    {
        if (!archive.Contains(ManifestParser.FileName))
            throw new DefectException(ApkDefectKind.NoManifest, ManifestParser.FileName);

        var root = BinaryXml.Parse(archive.Read(ManifestParser.FileName, Limits.ManifestBytes))
            ?? throw new DefectException(ApkDefectKind.NoManifestTag, "No start tag found");

        // The table can be thousands of times the manifest's size, and most manifests need nothing from it.
        return new Tag(root, new Lazy<ResourceTable>(() => ReadResources(archive)));
    }

    private static ResourceTable ReadResources(Archive archive)
    {
        const string name = "resources.arsc";
        try
        {
            return archive.Contains(name) ? ResourceTable.Parse(archive.Read(name, Limits.ResourceTableBytes)) : ResourceTable.Empty;
        }
        catch (InvalidDataException)
        {
            // A device goes on without the table too, and fails only if it cannot do without a value.
            return ResourceTable.Empty;
        }
    }

    private static Signing ReadSigning(Stream file, Archive archive)
    {
        var block = SigningBlock.Read(file, archive.Directory);
        var v2 = BlockScheme.ReadV2(block);
        var v3 = BlockScheme.ReadV3(block);
        var v1 = JarScheme.Read(archive, hasV2: v2.IsPresent);
        return new Signing
        {
            HasJarManifest = archive.Contains(JarScheme.ManifestName),
            V1 = v1.Digests,
            V2 = v2.Digests,
            V3 = v3.Digests,
            V1Defect = v1.Defect,
            V2Defect = v2.Defect,
            V3Defect = v3.Defect,
        };
    }
}
