namespace PmsActors.Apk.Tests;

public class ResourceTests
{
    private static readonly Manifest References = Samples.Read("references").Manifest!;

    [Fact]
    public void Numbers_and_strings_are_followed_through_chains_of_references()
    {
        Assert.Equal((42, "4.2-größer", 21), (References.VersionCode, References.VersionName, References.MinSdk));
        Assert.Equal(["com.example.files", "com.example.documents"], References.Components[0].Authorities);
        Assert.Empty(References.UsesPermissions);
    }

    [Fact]
    public void The_newest_api_level_that_the_device_has_wins() =>
        Assert.Equal((true, false), (References.Debuggable, References.TestOnly));

    [Fact]
    public void No_other_qualifier_applies() => Assert.False(References.AllowBackup);

    [Fact]
    public void A_translated_string_cannot_be_a_name() => Assert.Empty(References.OriginalPackages);

    [Theory]
    [InlineData(TableLayout.Plain)]
    [InlineData(TableLayout.Sparse)]
    [InlineData(TableLayout.ShortOffsets)]
    [InlineData(TableLayout.Compact)]
    public void Entries_and_gaps_are_found_in_every_layout(TableLayout layout)
    {
        var table = Tables.Of(layout, "first", null, "@7f010005", null, "true", "7");
        var names = Enumerable.Range(0, 7).Select(entry => Read($"versionName='@7f01000{entry}'", table).Manifest!.VersionName);

        Assert.Equal(["first", $"@{0x7f010001}", "7", $"@{0x7f010003}", "true", "7", $"@{0x7f010006}"], names);
    }

    [Fact]
    public void A_cycle_of_references_is_not_a_number() => Assert.Equal(
        new(ApkDefectKind.UnconvertibleValue, "Can't convert value at index 1 to integer: type=0x1"),
        Read("versionCode='@7f010000'", Tables.Of(TableLayout.Plain, "@7f010001", "@7f010000")).LateDefect);

    [Theory]
    [InlineData("@0")]
    [InlineData("@010e0000")]
    public void A_null_or_framework_reference_leaves_the_default(string reference) =>
        Assert.Equal(0, Xml.Read($"<manifest package='a.b' versionCode='{reference}'/>").Manifest!.VersionCode);

    [Fact]
    public void A_flag_that_leads_nowhere_is_false() =>
        Assert.False(Xml.ReadBody("<application allowBackup='@7f010000'/>").Manifest!.AllowBackup);

    [Fact]
    public void A_damaged_table_is_as_good_as_none() =>
        Assert.Equal($"@{0x7f010000}", Read("versionName='@7f010000'", [1, 2, 3]).Manifest!.VersionName);

    [Fact]
    public void A_library_cannot_be_named_by_a_resource()
    {
        var manifest = Xml.Compile("<manifest package='a.b'><application><uses-library name='@7f010000'/></application></manifest>");
        var apk = Zips.Of((Zips.ManifestEntry, manifest), (Zips.TableEntry, Tables.Of(TableLayout.Plain, "maps"))).AsApk();

        Assert.Empty(apk.Manifest!.UsesLibraries);
    }

    private static ApkFile Read(string attributes, byte[] table) =>
        Zips.Of((Zips.ManifestEntry, Xml.Compile($"<manifest package='a.b' {attributes}/>")), (Zips.TableEntry, table)).AsApk();
}
