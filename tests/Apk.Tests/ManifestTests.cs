namespace PmsActors.Apk.Tests;

public class ManifestTests
{
    [Fact]
    public void Every_field_is_read_from_a_manifest_that_aapt_compiled()
    {
        var child = new Manifest
        {
            Package = new("com.example.child"),
            VersionCode = 16,
            VersionName = "1.0-größer",
            MinSdk = 19,
            TargetSdk = 23,
            UsesPermissions = ["android.permission.WAKE_LOCK"],
            Components = [new(ComponentKind.Service, "com.example.child.Worker")],
        };
        var expected = child with
        {
            Package = new("com.example.everything"),
            UsesSdkLine = 10,
            SharedUser = "com.example.shared",
            InstallLocation = LocationPreference.PreferExternal,
            CoreApp = true,
            Debuggable = true,
            TestOnly = true,
            AllowBackup = false,
            HasCode = false,
            MultiArch = true,
            ExtractNativeLibs = false,
            SplitRequired = true,
            Components =
            [
                new(ComponentKind.Activity, "com.example.everything.Main"),
                new(ComponentKind.Activity, "com.example.everything.Shortcut"),
                new(ComponentKind.Service, "com.example.everything.Sync"),
                new(ComponentKind.Receiver, "org.example.Boot"),
                new(ComponentKind.Provider, "com.example.everything.data.Store", ["com.example.one", "com.example.two"]),
                new(ComponentKind.Instrumentation, "com.example.everything.Runner"),
            ],
            DeclaresPermissions =
            [
                new("com.example.everything.READ"),
                new("com.example.WRITE", Protection.Dangerous),
                new("com.example.DRAW", Protection.Signature, AppOp: true),
                new("com.example.OLD", Protection.SignatureOrSystem),
                new("com.example.NEW", Protection.SignatureOrSystem),
            ],
            UsesPermissions = ["android.permission.INTERNET", "android.permission.NFC", "android.permission.CAMERA", "android.permission.RECORD_AUDIO"],
            DeclaresLibraries = ["com.example.offered"],
            UsesLibraries = ["com.example.needed"],
            OptionalLibraries = ["com.example.wanted"],
            ProtectedBroadcasts = ["com.example.SYNCED"],
            OriginalPackages = [new("com.example.before")],
            Children = [child],
        };

        Assert.Equal(expected, Samples.Read("everything").Manifest);
    }

    [Theory]
    [InlineData("notes-v1", 1)]
    [InlineData("notes-v2", 2)]
    [InlineData("notes-other-key", 2)]
    public void The_notes_apps_differ_only_in_version(string name, int version)
    {
        var expected = new Manifest
        {
            Package = new("com.example.notes"),
            VersionCode = version,
            VersionName = $"{version}.0",
            MinSdk = 21,
            TargetSdk = 25,
            UsesSdkLine = 6,
            HasCode = false,
            UsesPermissions = ["android.permission.INTERNET"],
            Components =
            [
                new(ComponentKind.Activity, "com.example.notes.MainActivity"),
                new(ComponentKind.Provider, "com.example.notes.NotesProvider", ["com.example.notes.provider"]),
            ],
        };

        Assert.Equal(expected, Samples.Read(name).Manifest);
    }

    [Fact]
    public void A_split_has_a_name_and_implies_no_permissions() => Assert.Equal(
        new Manifest { Package = new("com.example.notes"), Split = "fonts", VersionCode = 1, HasCode = false },
        Samples.Read("notes-split-fonts").Manifest);

    [Fact]
    public void An_empty_split_name_means_a_base() =>
        Assert.Null(Xml.Read("<manifest package='a.b' split=''/>").Manifest!.Split);

    [Theory]
    [InlineData(true, 5)]
    [InlineData(true, 300)]
    [InlineData(false, 5)]
    [InlineData(false, 40_000)]
    public void Short_and_long_strings_are_read_in_both_encodings(bool utf8, int length)
    {
        var text = new string('é', length) + "😀";
        var apk = Zips.Of((Zips.ManifestEntry, Xml.Compile($"<manifest package='a.b' versionName='{text}'/>", utf8))).AsApk();

        Assert.Equal(text, apk.Manifest!.VersionName);
    }

    [Theory]
    [InlineData("", 1, 0, null)]
    [InlineData("minSdkVersion='19'", 19, 19, null)]
    [InlineData("targetSdkVersion='23'", 1, 23, null)]
    [InlineData("minSdkVersion='O' targetSdkVersion='P'", 10000, 10000, "O")]
    [InlineData("minSdkVersion='19' targetSdkVersion='P'", 10000, 10000, "P")]
    public void Uses_sdk_fills_in_what_it_leaves_out(string attributes, int min, int target, string? preview)
    {
        var manifest = Xml.ReadBody($"<uses-sdk {attributes}/>").Manifest!;

        Assert.Equal((min, target, preview), (manifest.MinSdk, manifest.TargetSdk, manifest.PreviewSdk));
    }

    [Theory]
    [InlineData(3, "NFC", "NFC WRITE_EXTERNAL_STORAGE READ_PHONE_STATE READ_EXTERNAL_STORAGE")]
    [InlineData(15, "READ_CONTACTS", "READ_CONTACTS READ_CALL_LOG")]
    [InlineData(16, "READ_CONTACTS", "READ_CONTACTS")]
    [InlineData(25, "WRITE_EXTERNAL_STORAGE", "WRITE_EXTERNAL_STORAGE READ_EXTERNAL_STORAGE")]
    public void Some_permissions_are_implied(int target, string asked, string expected)
    {
        var apk = Xml.ReadBody($"<uses-sdk targetSdkVersion='{target}'/><uses-permission name='android.permission.{asked}'/>");

        Assert.Equal(expected.Split(' ').Select(name => $"android.permission.{name}"), apk.Manifest!.UsesPermissions);
    }

    [Fact]
    public void Only_the_first_application_counts() =>
        Assert.False(Xml.ReadBody("<application/><application testOnly='true'/>").Manifest!.TestOnly);

    [Fact]
    public void A_package_without_an_application_has_no_code() => Assert.False(Xml.ReadBody("").Manifest!.HasCode);

    [Fact]
    public void An_element_in_the_wrong_place_is_ignored() =>
        Assert.Empty(Xml.ReadBody("<service name='S'/><application><x><service name='S'/></x></application>").Manifest!.Components);

    [Fact]
    public void A_bad_nested_package_is_left_out()
    {
        var apk = Xml.ReadBody($"""
            <package package='a.{new string('x', 300)}'/>
            <package/><package package='nodot'/><package package='a.b'/><package package='a.c'/><package package='a.c'/>
            <package package='a.d'><application><service/></application></package>
            """);

        Assert.Equal("a.c", Assert.Single(apk.Manifest!.Children).Package.Value);
    }
}
