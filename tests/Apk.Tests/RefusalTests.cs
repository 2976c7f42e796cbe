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

    [Fact]
    public void A_bad_shared_user_is_refused() => Assert.Equal(
        "(at Binary XML file line #1): <manifest> specifies bad sharedUserId name \"me\": must have at least one '.' separator",
        Xml.Read("<manifest package='a.b' sharedUserId='me'/>").Defect?.Detail);

    [Theory]
    [InlineData("<application><receiver/></application>", "<receiver> does not specify android:name")]
    [InlineData("<application><service name=''/></application>", "Empty class name in package a.b")]
    [InlineData("<application><provider name='P'/></application>", "<provider> does not include authorities attribute")]
    [InlineData("<application><provider name='P' authorities=''/></application>", "<provider> has empty authorities attribute")]
    [InlineData("<application><activity-alias name='A'/></application>", "<activity-alias> does not specify android:targetActivity")]
    [InlineData(
        "<application><activity-alias name='A' targetActivity='Later'/><activity name='Later'/></application>",
        "<activity-alias> target activity a.b.Later not found in manifest")]
    [InlineData("<instrumentation name='I'/>", "<instrumentation> does not specify targetPackage")]
    [InlineData("<permission name='P' protectionLevel='65'/>", "<permission>  protectionLevel specifies a flag but is not based on signature type")]
    public void A_malformed_element_is_refused_with_its_line(string elements, string reason) => Assert.Equal(
        new(ApkDefectKind.UnreadableManifest, $"(at Binary XML file line #3): {reason}"),
        Xml.ReadBody($"\n\n{elements}").Defect);
}
