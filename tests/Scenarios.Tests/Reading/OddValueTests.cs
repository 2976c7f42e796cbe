namespace PmsActors.Scenarios.Tests.Reading;

/// <summary>Whatever values its keys hold, a scenario is refused with a place in its text, or it runs.</summary>
[Trait("Fuzzing", "yes")]
public class OddValueTests
{
    private static readonly string[] DeviceKeys = ["android", "users", "build", "system-apps", "priv-apps", "vendor-apps", "verifier", "abis", "volumes", "sd-card", "backups"];

    private static readonly string[] ApkKeys =
    [
        "package", "version", "version-name", "key", "signing", "min-sdk", "target-sdk", "split", "size", "test-only", "multi-arch", "core-app", "has-code", "install-location",
        "shared-user", "abis", "activities", "authorities", "uses-permissions", "declares-permissions", "uses-libraries", "declares-libraries", "children",
    ];

    private static readonly string[] Keys =
        [.. DeviceKeys.Select(key => $"device.{key}"), .. ApkKeys.SelectMany(key => new[] { $"apks.v1.{key}", $"apks.v2.{key}" }), "title", "expect.violations", "finally", "clients.two"];

    private static readonly string[] Values =
    [
        "0", "-1", "1", "10", "12", "2147483647", "99999999999999", "1.5", "true", "false", "null", "\"\"", "\"..\"", "\"a/b\"", "\"a b\"", "\"é\\u0000\"", "v1", "v2", "android", "platform",
        "com.android.shell", "android.uid.system", "com.example.notes", "android.permission.INTERNET", "silent", "reject", "tampered", "prefer-external", "x86", "arm64-v8a", "900 GiB",
        "{}", "{ package = com.example.notes }", "{ package = com.example.child }", "{ name = a.b, protection = dangerous }", "{ run = ls }", new string('a', 300),
    ];

    [Fact]
    public void No_value_meets_a_defect()
    {
        var (dice, ran) = (new Dice(1), 0);
        var runners = BuiltIn.AndroidVersions.ToDictionary(android => android, android => new Runner(android));

        for (var left = Fuzzing.Cases(1500); left > 0; left--)
        {
            var odd = string.Concat(Enumerable.Range(0, 1 + dice.Below(2)).Select(_ => $"{dice.Pick(Keys)} = {Value(dice)}\n"));
            var text = $$"""
                {{Searches.NotesApks}}
                device.android = "{{dice.Pick(BuiltIn.AndroidVersions)}}"
                clients.one = ["pm install v1", "pm install -r -g v2", "dumpsys package", "adb reboot", "cat /data/system/packages.xml", "pm uninstall com.example.notes"]
                {{odd}}
                """;
            var refusal = Record.Exception(() =>
            {
                var scenario = ScenarioReader.FromText(text);
                Recorder.Record(runners[scenario.Device.Android], Plan.Of(scenario), _ => OldestFirst.Instance);
                ran++;
            });
            Assert.True(refusal is null or BadInputException { Origin.Line: > 0 }, $"{text}{refusal}");
        }

        runners.Values.ToList().ForEach(runner => runner.Dispose());
        Assert.InRange(ran, 150, int.MaxValue);
    }

    private static string Value(Dice dice) => dice.OneIn(2) ? dice.Pick(Values) : $"[{string.Join(", ", Enumerable.Range(0, dice.Below(3)).Select(_ => dice.Pick(Values)))}]";
}
