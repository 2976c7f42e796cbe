using System.Runtime.InteropServices;
using System.Text.Json;

namespace PmsActors.EndToEnd.Tests;

/// <summary>What can only be seen with the tool in a process of its own.</summary>
public sealed class ProcessTests : IDisposable
{
    private const int Interrupt = 2, DefaultHandler = 0;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Tools.AndroidVersions), MemberType = typeof(Tools))]
    public async Task The_same_seed_gives_the_same_run_in_any_process_locale_and_time_zone(string android)
    {
        File.WriteAllText(folder["race.conf"], """
            apks.notes { package = com.example.INDEX, size = 1500000 }
            setup = [ "pm install -i com.android.shell notes" ]
            clients { store = [ "pm install -r notes" ], owner = [ "sleep 0.5", "dumpsys package com.example.INDEX", "cat /data/system/packages.xml" ] }
            """);
        string[] arguments = ["run", folder["race.conf"], "--android", android, "--seed", "7", "--verbose", "--journal", "none"];

        var here = await Tools.Pms(arguments);
        var turkish = await Tools.Finish(Tools.Start(Tools.Dotnet, [Tools.PmsDll, .. arguments], ("LC_ALL", "tr_TR.UTF-8"), ("TZ", "Asia/Kathmandu")));

        Assert.Matches("fingerprint [0-9a-f]{16}", here.Out);
        Assert.Equal(here, turkish);
    }

    [Fact]
    public async Task Paths_may_hold_spaces_and_other_scripts_and_a_run_outlives_its_files()
    {
        var files = Directory.CreateDirectory(folder["мои файлы 应用"]);
        File.Copy(Tools.Sample("notes-v1"), Path.Combine(files.FullName, "笔记 1.apk"));
        File.WriteAllText(Path.Combine(files.FullName, "гонка 1.conf"), """
            apks.mine.file = "笔记 1.apk"
            clients.store = [ "adb install mine" ]
            """);

        var run = await Tools.Finish(Tools.StartPms(folder.Root, "run", "мои файлы 应用/гонка 1.conf", "--journal", "日志 ;'.db", "--json"));
        files.Delete(recursive: true);
        var replay = await Tools.Finish(Tools.StartPms(folder.Root, "replay", "last", "--journal", "日志 ;'.db", "--json"));

        Assert.Equal((0, 0), (run.Exit, replay.Exit));
        Assert.Equal(JsonElement.Parse(run.Out).GetProperty("fingerprint").GetString(), JsonElement.Parse(replay.Out).GetProperty("fingerprint").GetString());
        Assert.Equal(1, JsonElement.Parse(replay.Out).GetProperty("outcome").GetProperty("packages").GetProperty(Tools.Notes).GetProperty("version").GetInt32());
    }

    [UnixFact]
    public async Task Ctrl_C_prints_and_stores_what_a_search_has_found()
    {
        // A test run that a shell started in the background ignores the signal, and the tool would inherit that.
        _ = SetSignal(Interrupt, DefaultHandler);
        var search = Tools.StartPms(folder.Root, "explore", "uninstall-during-install", "--strategy", "pct", "--for", "1h", "--workers", "1", "--json");
        Assert.Matches("^campaign |outcomes so far", await search.StandardError.ReadLineAsync().WaitAsync(Tools.Patience));

        await Tools.Finish(Tools.Start("sh", ["-c", $"kill -INT {search.Id}"]));
        var (exit, output, _) = await Tools.Finish(search);

        Assert.Equal(0, exit);
        var run = JsonElement.Parse(output).GetProperty("outcomes")[0].GetProperty("run").GetString();
        Assert.Equal(0, (await Tools.Pms("replay", run, "--journal", folder["pms-journal.db"])).Exit);
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignal(int signal, nint handler);
}
