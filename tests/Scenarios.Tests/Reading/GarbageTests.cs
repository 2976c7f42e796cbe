namespace PmsActors.Scenarios.Tests.Reading;

/// <summary>Any command line is refused when the scenario is read, or runs to an outcome.</summary>
[Trait("Fuzzing", "yes")]
public class GarbageTests
{
    private static readonly string[] Starts =
    [
        "pm install", "pm install-create", "pm install-write", "pm install-commit", "pm install-abandon", "pm uninstall", "pm list packages", "pm list",
        "pm path", "pm clear", "pm move-package", "pm grant", "pm create-user", "pm remove-user", "pm set-app-link", "pm", "cmd package install",
        "cmd package install-write", "cmd package install-remove", "cmd package compile", "cmd package set-home-activity", "cmd", "adb install",
        "adb install-multiple", "adb uninstall", "adb shell", "adb", "dumpsys package", "dumpsys", "ls", "cat", "rm", "mkdir", "grep", "sleep", "am",
        "sim as root rm -r", "sim as root pm", "sim as com.example.notes pm", "sim write", "sim launch", "sim legacy-install", "sim install-existing",
        "sim confirm", "sim uninstall-dialog", "sim block-uninstall", "sim default-browser", "sim device-admin", "sim fill-disk", "sim",
        "cp", "mv", "touch", "chmod", "cd", "test", "[", "head", "tail", "cut", "sort", "wc", "echo", "export", "exec", "exit", "sh -c", "logcat", "getprop",
        "echo a,b | cut", "echo a | head", "echo a | tail", "echo a | grep", "if true; then", "for x in", "x=",
    ];

    private static readonly string[] Words =
    [
        "v1", "v2", "com.example.notes", "com.example.notes", "android", "com.android.shell", "install", "uninstall", "fonts", "ok", "$SESSION", "$?", "-r", "-k",
        "-g", "-S", "-p", "-i", "-l", "-s", "-f", "-rd", "-", "--", "--user", "--user", "--abi", "--force-uuid", "--install-location", "--reset", "0", "10", "7",
        "-1", "all", "99999999999", "65536", "''", "'", "\"", "\\", "/", "..", "/data", "/data/app", "/data/system", "/sdcard/a", "/mnt/expand/", "/mnt/expand/x/user",
        "/data/data/com.example.notes", "/data/data/com.example.notes/a/b", "/data/data/com.example.notes/a", ";", "|", "&&", ">", "<", "2>&1", "(", "é", "\u001b[2J", "*", "a/.b",
        "$(", ")", "`", "${", "$x", "; fi", "; do echo $x; done", "]", "!", "=", "-n", "-d", "-E", "-c", "1-", "[a", "/data/*/*", ">>", "#",
    ];

    public static TheoryData<string> Versions => [.. BuiltIn.AndroidVersions];

    [Theory]
    [MemberData(nameof(Versions))]
    public void No_line_meets_a_defect(string android)
    {
        var (dice, ran) = (new Dice(1), 0);
        var scenario = ScenarioReader.FromText(Searches.NotesApks + $$"""
            device { android = "{{android}}", users = [0, 10], volumes = [card] }
            setup = ["pm install v1", "pm install-create -r"]
            """);
        using var runner = new Runner(scenario.Device.Android);
        var (stage, reader) = (runner.SetUp(Plan.Of(scenario)), new StepReader(scenario.Device));

        for (var left = Fuzzing.Cases(6000); left > 0; left -= 3)
        {
            var steps = Enumerable.Range(0, 3).Select(_ => Read(reader, Line(dice))).OfType<Step>().Append(reader.Read(dice.OneIn(8) ? "adb reboot" : "true")).ToSeq();
            var defect = Record.Exception(() => new Trial(runner, stage, [new("client", steps)]).Run(OldestFirst.Instance));
            Assert.True(defect is null, $"{steps}: {defect}");
            ran += steps.Count - 1;
        }

        Assert.InRange(ran, 2000, int.MaxValue);
    }

    private static string Line(Dice dice) => string.Join(' ', Enumerable.Range(0, dice.Below(5)).Select(_ => dice.Pick(Words)).Prepend(dice.Pick(Starts)));

    private static Step Read(StepReader reader, string line)
    {
        try
        {
            return reader.Read(line);
        }
        catch (StepException)
        {
            return null;
        }
    }
}
