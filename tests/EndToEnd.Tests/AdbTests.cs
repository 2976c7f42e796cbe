using System.Text.Json;
using static PmsActors.EndToEnd.Tests.Tools;

namespace PmsActors.EndToEnd.Tests;

public sealed class AdbTests
{
    public static TheoryData<string> Versions => AndroidVersions;

    [AdbTheory]
    [MemberData(nameof(Versions))]
    public async Task Adb_installs_by_every_route_and_uninstalls(string android)
    {
        await using var served = await Served.Start("--android", android);
        using var adb = await AdbServer.ConnectedTo(served.Serial);

        Assert.Equal($"{android}\n{Scenarios.BuiltIn.Platform(android).Sdk}\n", await adb.Shell("getprop ro.build.version.release; getprop ro.build.version.sdk"));
        Assert.Equal(new(0, "Performing Streamed Install\nSuccess\n", ""), await adb.Run("install", Sample("notes-v1")));
        Assert.Equal(new(0, "Success\n", ""), await adb.Run("install-multiple", "-r", Sample("notes-v1"), Sample("notes-split-fonts")));
        Assert.Contains("/split_fonts.apk\n", await adb.Shell($"pm path {Notes}"));
        Assert.EndsWith("Success\n", (await adb.Run("install", "--no-streaming", "-r", Sample("notes-v2"))).Out);
        Assert.Equal("versionCode=2\n", await adb.Shell($"dumpsys package {Notes} | grep -o 'versionCode=[0-9]*'; ls /data/local/tmp"));

        var refused = await adb.Run("install", "-r", Sample("notes-v1"));
        Assert.Equal(1, refused.Exit);
        Assert.Contains("Failure [INSTALL_FAILED_VERSION_DOWNGRADE", refused.Error);
        Assert.Equal(new(0, "Success\n", ""), await adb.Run("uninstall", Notes));
        Assert.Equal("", await adb.Shell("pm list packages -3"));
        Assert.Matches($@"(?m)^01-01 12:\d\d:\d\d\.\d\d\d +\d+ +\d+ I ActivityManager: .*PACKAGE_FULLY_REMOVED dat=package:{Notes}", (await adb.Run("logcat", "-d")).Out);
    }

    [AdbTheory]
    [InlineData("7.1.1", "Success")]
    [InlineData("12", @"Success|adb: failed to install .*\[INSTALL_FAILED_PACKAGE_CHANGED: .*")]
    public async Task Sixteen_clients_install_and_uninstall_at_once_and_the_visit_replays(string android, string installed)
    {
        using var folder = new Scratch();
        await using var served = await Served.Start("--android", android, "--slow", "all=3ms", "--journal", folder["journal.db"]);
        using var adb = await AdbServer.ConnectedTo(served.Serial);

        var results = await Task.WhenAll(Enumerable.Range(0, 16).Select(_ => Task.Run(async () =>
            (Install: await adb.Run("install", "-r", Sample("notes-v1")), Uninstall: await adb.Run("uninstall", Notes)))));

        Assert.All(results, result => Assert.Matches($@"^Performing Streamed Install\n({installed})\n\z", result.Install.Out + result.Install.Error));
        Assert.All(results, result => Assert.Matches(@"^Success\n|Failure \[DELETE_FAILED_INTERNAL_ERROR\]|Unknown package", result.Uninstall.Out + result.Uninstall.Error));
        await served.Stop();
        var replay = JsonElement.Parse((await Pms("replay", "last", "--json", "--journal", folder["journal.db"])).Out);
        Assert.True(replay.GetProperty("matches").GetBoolean());
        var clients = replay.GetProperty("outcome").GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("client").GetString()).ToList();
        Assert.Equal(32, clients.Count);
        Assert.Contains("adb2", clients);
        Assert.False(replay.GetProperty("outcome").GetProperty("packages").TryGetProperty(Notes, out _));
    }

    [AdbFact]
    public async Task Android_12_offers_the_binder_bridge_and_installs_several_packages_or_none()
    {
        await using var served = await Served.Start("--android", "12");
        using var adb = await AdbServer.ConnectedTo(served.Serial);

        Assert.Contains("abb_exec\n", (await adb.Run("features")).Out);
        Assert.Contains("INSTALL_PARSE_FAILED_NO_CERTIFICATES", (await adb.Run("install-multi-package", Sample("notes-v1"), Sample("unsigned"))).Error);
        Assert.Equal("", await adb.Shell("pm list packages -3; ls /data/app"));

        Assert.EndsWith("Success\n", (await adb.Run("install-multi-package", $"{Sample("notes-v1")}:{Sample("notes-split-fonts")}", Sample("native"))).Out);
        Assert.Equal("2\n2\n", await adb.Shell($"pm list packages -3 | wc -l; pm path {Notes} | wc -l"));
        Assert.Equal(new(1, "Failure [DELETE_FAILED_INTERNAL_ERROR]\n", ""), await adb.Run("uninstall", "com.example.absent"));
        Assert.Equal(new(255, "Unknown command: it's $odd\n", ""), await adb.Run("abb", "package", "it's $odd"));
    }

    [AdbFact]
    public async Task A_legacy_device_makes_adb_push_and_call_pm()
    {
        await using var served = await Served.Start("--legacy");
        using var adb = await AdbServer.ConnectedTo(served.Serial);

        Assert.Matches("^Performing Push Install\n(.*\n)?Success\n$", (await adb.Run("install", Sample("notes-v1"))).Out);
        Assert.Equal("Success\n", (await adb.Run("install-multiple", "-r", Sample("notes-v1"), Sample("notes-split-fonts"))).Out);
        Assert.Equal("Success\n", (await adb.Run("uninstall", Notes)).Out);
    }

    [AdbFact]
    public async Task What_was_pushed_or_installed_is_pulled_byte_for_byte_and_no_path_reaches_the_host()
    {
        using var folder = new Scratch();
        await using var served = await Served.Start();
        using var adb = await AdbServer.ConnectedTo(served.Serial);
        var bytes = new byte[700_000];
        new Random(1).NextBytes(bytes);
        Directory.CreateDirectory(folder["sent/inner"]);
        await File.WriteAllBytesAsync(folder["sent/inner/it's big"], bytes);
        await File.WriteAllTextAsync(folder["sent/note.txt"], "one\ntwo\n");

        Assert.Equal(0, (await adb.Run("push", folder["sent"], "/sdcard/")).Exit);
        Assert.Equal("two\n", await adb.Shell("grep tw /sdcard/sent/note.txt"));
        Assert.Equal(0, (await adb.Run("pull", "/sdcard/sent", folder["back"])).Exit);
        Assert.Equal(bytes, await File.ReadAllBytesAsync(folder["back/inner/it's big"]));

        await adb.Run("install", Sample("notes-v1"));
        await adb.Run("pull", (await adb.Shell($"pm path {Notes} | cut -d: -f2")).Trim(), folder["base.apk"]);
        Assert.Equal(Bytes("notes-v1"), await File.ReadAllBytesAsync(folder["base.apk"]));

        Assert.Contains("does not exist", (await adb.Run("pull", $"/data/../..{folder["sent/note.txt"]}", folder["leak"])).Out);
        Assert.Contains("couldn't create file: Permission denied", (await adb.Run("push", folder["sent/note.txt"], $"/sdcard/../..{folder["planted"]}")).Out);
        Assert.False(File.Exists(folder["leak"]) || File.Exists(folder["planted"]));
    }

    [AdbFact]
    public async Task The_shell_keeps_its_streams_apart_and_runs_a_script_from_standard_input()
    {
        await using var served = await Served.Start();
        using var adb = await AdbServer.ConnectedTo(served.Serial);

        Assert.Equal(new(127, "out\n", "/system/bin/sh: bash: not found\n"), await adb.Run("shell", "echo out; bash"));
        Assert.Equal(new(7, "1x\n2x\n", ""), await Finish(adb.Start("shell"), "end=x\nfor i in 1 2; do\n echo $i$end\ndone\nexit 7\n"));
        Assert.Equal(new(0, "b\n", ""), await Finish(adb.Start("shell", "cat > /sdcard/f && tail -1 /sdcard/f"), "a\nb\n"));
    }

    [AdbFact]
    public async Task A_reboot_ends_a_running_logcat_and_adb_finds_the_device_again()
    {
        await using var served = await Served.Start();
        using var adb = await AdbServer.ConnectedTo(served.Serial);
        await adb.Run("install", Sample("notes-v1"));
        var logcat = adb.Start("logcat");
        Assert.NotNull(await logcat.StandardOutput.ReadLineAsync().WaitAsync(Patience));

        await adb.Run("reboot");
        await Finish(logcat);
        await adb.Run("wait-for-device");

        Assert.Equal($"package:{Notes}\n", await adb.Shell("pm list packages -3"));
        Assert.DoesNotContain("PACKAGE_ADDED", (await adb.Run("logcat", "-d")).Out);
    }

    [AdbkitTheory]
    [InlineData("7.1.1", "INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION")]
    [InlineData("12", "INSTALL_EXCEPTION")]
    public async Task Adbkit_installs_follows_the_log_and_moves_files(string android, string refusal)
    {
        await using var served = await Served.Start("--android", android);
        using var adb = await AdbServer.ConnectedTo(served.Serial);

        var (exit, seen, error) = await Finish(Start("node", [Path.Combine(Adbkit, "visit.js"), $"{adb.Port}", served.Serial, Sample("notes-v1"), Notes]));

        Assert.True(exit == 0, error);
        Assert.StartsWith(
            $$"""{"sdk":"{{Scenarios.BuiltIn.Platform(android).Sdk}}","logTag":"ActivityManager","installed":true,"listed":true,"cleared":true,"sizeMatches":true,"folder":["app.apk"],"bytesMatch":true,"installedAfterwards":false,"refusal":""",
            seen);
        Assert.Contains($"\"refusal\":\"{refusal}", seen);
    }
}
