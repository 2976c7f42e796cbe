namespace PmsActors.Scenarios.Tests.Reading;

public class ScenarioReaderTests
{
    [Theory]
    [InlineData("titel = x", "Unknown key", "title")]
    [InlineData("device.verifer = allow", "Unknown key", "verifier")]
    [InlineData("device.verifier = alow", "Expected one of", "allow")]
    [InlineData("device.users = [10]", "0 is one of them", "")]
    [InlineData("device.users = two", "Expected a list", "")]
    [InlineData("device.android = \"4.4\"", "is not modelled", "7.1.1")]
    [InlineData("device.system-apps = [v3]", "Unknown APK", "v1")]
    [InlineData("apks.v2 { version = 2 }", "needs a package", "")]
    [InlineData("apks.v2 { package = notes }", "no package name", "")]
    [InlineData("apks.v2 { package = a.b, version = 1.5 }", "whole number", "")]
    [InlineData("apks.v2 { file = missing.apk }", "no such file", "")]
    [InlineData("apks.v2 { file = a.apk, version = 2 }", "from that file", "")]
    [InlineData("apks.\"../v2\" { package = a.b }", "cannot name an APK", "")]
    [InlineData("setup = \"pm install v1\"", "Expected a list", "")]
    [InlineData("setup = [\"pm install -r v2\"]", "Unknown APK", "v1")]
    [InlineData("setup = [\"adb shell pm install v2\"]", "Unknown APK", "v1")]
    [InlineData("setup = [\"pn install v1\"]", "Unknown step", "pm")]
    [InlineData("setup = [\"adb instal v1\"]", "Unknown step", "install")]
    [InlineData("setup = [\"sim lunch a.b\"]", "Unknown step", "launch")]
    [InlineData("setup = [\"sim launch\"]", "is missing", "sim launch PKG")]
    [InlineData("setup = [\"sim launch v1\"]", "Expected a package name", "")]
    [InlineData("setup = [\"sim fail container many\"]", "whole number", "")]
    [InlineData("setup = [\"sim power-cut now\"]", "too many", "")]
    [InlineData("setup = [\"sim as root sim launch\"]", "is missing", "")]
    [InlineData("setup = [\"true; adb reboot\"]", "a step of its own", "")]
    [InlineData("setup = [\"echo 'open\"]", "no closing", "")]
    [InlineData("setup = [\"echo $SESION\"]", "Unknown variable", "SESSION")]
    [InlineData("setup = [\"\"]", "empty", "")]
    [InlineData("setup = [{ stdout = x }]", "needs 'run'", "")]
    [InlineData("clients.setup = []", "cannot name a client", "")]
    [InlineData("expect.violations = [no-crashes]", "Unknown invariant", "no-crash")]
    public void A_mistake_is_refused_with_its_line_and_a_hint(string line, string cause, string hint)
    {
        var mistake = Assert.Throws<BadInputException>(() => ScenarioReader.FromText($"apks.v1.package = com.example.notes\n\n{line}", "mine.conf"));

        Assert.StartsWith("mine.conf:3:", mistake.Message);
        Assert.Contains(cause, mistake.Cause);
        Assert.Contains(hint, mistake.Cause[mistake.Cause.IndexOf(cause, StringComparison.Ordinal)..]);
    }

    [Theory]
    [InlineData("pm install --foo v1")]
    [InlineData("pm install /missing.apk")]
    [InlineData("pm frobnicate")]
    [InlineData("pm uninstall")]
    public void Wrong_arguments_are_left_for_the_device_to_complain_about(string step) =>
        Assert.Equal(step, ScenarioReader.FromText(Searches.NotesApks + $"setup = [\"{step}\"]").Setup[0].Run);

    [Fact]
    public void A_declared_apk_has_the_documented_defaults()
    {
        var apk = ScenarioReader.FromText("apks.a.package = a.b").Device.Apks[0].File;

        Assert.Equal((1, 21, 25, "debug"), (apk.Manifest.VersionCode, apk.Manifest.MinSdk, apk.Manifest.TargetSdk, apk.Signers.Single()));
    }

    [Fact]
    public void Expectations_can_differ_by_version()
    {
        var scenario = ScenarioReader.FromText("""
            setup = [{ run = "true", exit { "7.1.1" = 0, "12" = 1 }, stdout { "12" = x } }]
            expect.violations { "7.1.1" = [no-crash], "12" = [] }
            """);

        Assert.Equal(new ScenarioStep("true", Exit: 0), scenario.Setup[0]);
        Assert.Equal(["no-crash"], scenario.ExpectedViolations);
    }

    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        var scenario = ScenarioReader.FromText("""
            title = "A \"quoted\" ${title}"
            device { users = [0, 10], build = userdebug, verifier = silent, abis = [x86], priv-apps = [all], volumes = [card], sd-card = true, backups = [a.b], session-callbacks = true }
            apks.all {
              package = a.b, version = 7, version-name = seven, key = mine, signing = v1, size = 1 MiB, abis = [x86], min-sdk = 9, target-sdk = 22
              debuggable = true, test-only = true, allow-backup = false, has-code = false, core-app = true, multi-arch = true, install-location = auto
              shared-user = a.suite, activities = [.Main], services = [.Sync], receivers = [.Boot], instrumentation = [.Test], authorities = [a.files]
              declares-permissions = [a.PLAIN, { name = a.RISKY, protection = dangerous, app-op = true }], uses-permissions = [a.PLAIN]
              declares-libraries = [a.lib], uses-libraries = [b.lib], optional-libraries = [c.lib], children = [{ package = a.b.child }]
            }
            setup = [{ run = "echo $SESSION", stdout = "", stderr = "*", exit = 0 }]
            clients."the owner" = ["pm install all"]
            finally = ["true"]
            expect.violations = [durable]
            """);

        Assert.Equal(scenario, ScenarioReader.FromText(ScenarioWriter.Write(scenario)));
    }
}
