namespace PmsActors.Apk.Tests;

public class LateDefectTests
{
    private static readonly Manifest Bare = new() { Package = new("a.b") };

    [Fact]
    public void A_bad_shared_user_is_refused() => Assert.Equal(
        new(
            ApkDefectKind.BadSharedUser,
            "(at Binary XML file line #1): <manifest> specifies bad sharedUserId name \"me\": must have at least one '.' separator"),
        Xml.Read("<manifest package='a.b' sharedUserId='me'/>").LateDefect);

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
        new(ApkDefectKind.MalformedManifest, $"(at Binary XML file line #3): {reason}"),
        Xml.ReadBody($"\n\n{elements}").LateDefect);

    [Theory]
    [InlineData("versionCode='one'", "Can't convert value at index 1 to integer: type=0x3")]
    [InlineData("installLocation='@7f010000'", "Can't convert value at index 4 to integer: type=0x1")]
    public void A_value_that_is_no_number_passes_the_light_parse_as_its_default(string attribute, string detail)
    {
        var apk = Xml.Read($"<manifest package='a.b' {attribute}/>");

        Assert.Equal((Bare, null, new(ApkDefectKind.UnconvertibleValue, detail)), (apk.Manifest, apk.Defect, apk.LateDefect));
    }

    [Fact]
    public void The_numbers_of_a_split_are_never_converted()
    {
        var apk = Xml.Read("<manifest package='a.b' split='fonts' versionCode='one' installLocation='here'/>");

        Assert.Equal((0, null), (apk.Manifest?.VersionCode, apk.LateDefect));
    }

    [Fact]
    public void The_manifest_holds_what_the_light_parse_sees_and_no_more()
    {
        var apk = Xml.Read("""
            <manifest package='a.b' split='fonts' versionCode='7' versionName='seven' installLocation='2' coreApp='true'>
              <uses-sdk minSdkVersion='21'/>
              <application multiArch='true' extractNativeLibs='false' debuggable='true'><service/></application>
            </manifest>
            """);

        var light = Bare with
        {
            Split = "fonts",
            VersionCode = 7,
            InstallLocation = LocationPreference.PreferExternal,
            CoreApp = true,
            MultiArch = true,
            ExtractNativeLibs = false,
        };
        Assert.Equal((light, null, ApkDefectKind.MalformedManifest), (apk.Manifest, apk.Defect, apk.LateDefect?.Kind));
    }

    [Fact]
    public void The_light_parse_reads_every_application() => Assert.Equal(
        Bare with { MultiArch = true, ExtractNativeLibs = false },
        Xml.ReadBody("<application multiArch='false' extractNativeLibs='false'><service/></application><application multiArch='true'/>").Manifest);

    [Fact]
    public void An_early_refusal_hides_a_late_one()
    {
        var apk = Xml.Read("<manifest package='notes' sharedUserId='me'/>");

        Assert.Equal((null, ApkDefectKind.BadPackageName, null), (apk.Manifest, apk.Defect?.Kind, apk.LateDefect));
    }

    [Fact]
    public void A_sound_file_has_none() => Assert.Null(Samples.Read("everything").LateDefect);
}
