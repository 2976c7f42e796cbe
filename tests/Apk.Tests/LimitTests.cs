using System.IO.Compression;

namespace PmsActors.Apk.Tests;

public class LimitTests
{
    private const int Mebi = 1024 * 1024;

    private static readonly ApkDefect Corrupt = new(ApkDefectKind.UnreadableManifest, "Corrupt XML binary file");

    [Fact]
    public void Assets_and_an_unneeded_resource_table_cost_no_memory()
    {
        var file = new MemoryStream();
        file.Write(Samples.Load("signed-v1-only"));
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var name in new[] { "assets/film", Zips.TableEntry })
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(new byte[8 * Mebi]);
            }
        }

        Assert.Equal(Samples.Read("notes-v1").Manifest, ReadCheaply(file.ToArray()).Manifest);
    }

    [Fact]
    public void A_manifest_past_the_limit_is_not_inflated() => Assert.Equal(Corrupt, ReadCheaply(PaddedManifest(Limits.ManifestBytes + 1)).Defect);

    [Fact]
    public void A_manifest_at_the_limit_is_read() => Assert.True(PaddedManifest(Limits.ManifestBytes).AsApk() is { Defect: null, LateDefect: null });

    [Fact]
    public void A_bomb_that_understates_its_size_is_inflated_no_further()
    {
        var file = Zips.Of((Zips.ManifestEntry, new byte[2 * Limits.ManifestBytes]));

        Assert.Equal(Corrupt, ReadCheaply(file.Patched(file.IndexOf("PK\x01\x02"u8) + 24, 1000)).Defect);
    }

    [Fact]
    public void A_resource_table_past_the_limit_is_as_good_as_none()
    {
        var file = Samples.Load("references");
        var directoryEntry = file.AsSpan().LastIndexOf("resources.arsc"u8) - 46;

        Assert.Equal(
            "Can't convert value at index 1 to integer: type=0x1",
            ReadCheaply(file.Patched(directoryEntry + 24, Limits.ResourceTableBytes + 1)).LateDefect?.Detail);
    }

    [Fact]
    public void One_long_string_cannot_be_used_without_end()
    {
        var services = string.Concat(Enumerable.Repeat($"<service name='{new string('s', 30_000)}'/>", 150));

        Assert.Equal(Corrupt, Xml.ReadBody($"<application>{services}</application>").Defect);
    }

    [Fact]
    public void Deep_nesting_does_not_overflow_the_stack()
    {
        var document = Xml.Compile("<manifest package='a.b'><x/></manifest>");
        var (endTags, startTag) = (document[^48..], document[^84..^48]);
        byte[] deep = [.. document[..^48], .. Chunks.Join(Enumerable.Repeat(startTag, 100_000)), .. endTags];

        Assert.Equal("a.b", Zips.Of((Zips.ManifestEntry, deep.Patched(4, deep.Length))).AsApk().Manifest?.Package.Value);
    }

    private static byte[] PaddedManifest(int size)
    {
        var manifest = Xml.Compile("<manifest package='a.b'/>");
        Array.Resize(ref manifest, size);
        return Zips.Of((Zips.ManifestEntry, manifest));
    }

    private static ApkFile ReadCheaply(byte[] file)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var apk = file.AsApk();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Mebi);
        return apk;
    }
}
