namespace PmsActors.Apk.Tests;

public class RefusalTests
{
    [Theory]
    [InlineData("android")]
    [InlineData("a1_.B")]
    [InlineData("a..b.")]
    public void An_odd_package_name_may_be_good(string name) =>
        Assert.Equal(name, Xml.Read($"<manifest package='{name}'/>").Manifest!.Package.Value);

    [Theory]
    [InlineData("notes", "must have at least one '.' separator")]
    [InlineData("com.my-app", "bad character '-'")]
    [InlineData("com.1st", "bad character '1'")]
    [InlineData("_a.b", "bad character '_'")]
    [InlineData("..", "Invalid filename")]
    [InlineData("", "Invalid filename")]
    public void A_bad_package_name_is_refused(string name, string detail) =>
        Assert.Equal(new(ApkDefectKind.BadPackageName, detail), Xml.Read($"<manifest package='{name}'/>").Defect);

    [Fact]
    public void A_package_name_must_fit_in_a_file_name() =>
        Assert.Equal("Invalid filename", Xml.Read($"<manifest package='a.{new string('b', 254)}'/>").Defect?.Detail);

    [Fact]
    public void A_missing_package_name_trips_the_parser() =>
        Assert.EndsWith("on a null object reference", Xml.Read("<manifest/>").Defect?.Detail, StringComparison.Ordinal);

    [Fact]
    public void A_bad_split_name_is_refused() =>
        Assert.Equal(new(ApkDefectKind.BadSplitName, "bad character '/'"), Xml.Read("<manifest package='a.b' split='../x'/>").Defect);

    [Fact]
    public void Another_root_element_is_refused() =>
        Assert.Equal(new(ApkDefectKind.NoManifestTag, "No <manifest> tag"), Xml.Read("<resources/>").Defect);

    [Fact]
    public void A_document_without_elements_is_refused()
    {
        var onlyANamespace = Chunks.Chunk(0x0100, Chunks.U32(1, -1), Chunks.U32(0, 0));
        var document = Chunks.Chunk(0x0003, [], [.. Chunks.Pool(["x"], utf8: true), .. onlyANamespace]);

        Assert.Equal(new(ApkDefectKind.NoManifestTag, "No start tag found"), Zips.Of((Zips.ManifestEntry, document)).AsApk().Defect);
    }

    [Fact]
    public void A_manifest_in_plain_text_is_unreadable() => Assert.Equal(
        new(ApkDefectKind.UnreadableManifest, "Corrupt XML binary file"),
        Zips.Of((Zips.ManifestEntry, "<manifest package='a.b'/>"u8.ToArray())).AsApk().Defect);
}
