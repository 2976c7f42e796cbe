using System.Diagnostics;
using System.Text.Json;
using static PmsActors.EndToEnd.Tests.Tools;

namespace PmsActors.EndToEnd.Tests;

public sealed class JournalTests : IDisposable
{
    private readonly Scratch folder = new();

    private string Journal => folder["journal.db"];

    [UnixFact]
    public async Task After_SIGTERM_the_visit_is_complete_and_replays_without_its_APKs()
    {
        var (exit, output, _) = await InstallAndSend("TERM");

        Assert.Equal(0, exit);
        Assert.StartsWith("pms replay ", output);
        Assert.Empty(Directory.GetDirectories(folder.Root, "pms-uploads-*"));
        Assert.True((await Json("journal", "show", "last")).GetProperty("complete").GetBoolean());
        await AssertReplaysTheInstall();
    }

    [UnixFact]
    public async Task After_a_kill_the_visit_replays_as_far_as_its_clients_saw()
    {
        await InstallAndSend("KILL");

        Assert.False((await Json("journal", "show", "last")).GetProperty("complete").GetBoolean());
        await AssertReplaysTheInstall();
    }

    [Fact]
    public async Task A_saved_visit_lets_explore_find_what_else_could_have_happened()
    {
        await using var served = await Served.Start("--journal", Journal, "--slow", "POST_INSTALL=1h");
        using Wire store = await served.Connect(), owner = await served.Connect();
        await store.Push("/data/local/tmp/app.apk", Bytes("notes-v1"));
        await store.Open("shell:pm install /data/local/tmp/app.apk");
        await owner.Open($"shell:until pm path {Notes}; do sleep 0.01; done");
        await owner.ReadUntil(null);
        await owner.Open($"shell:echo now; pm uninstall {Notes}");
        await owner.ReadUntil("now");
        Assert.Contains("broke broadcast-order", (await served.Stop()).Out);

        Assert.Equal(0, (await Pms("save", "last", "--output", folder["visit.conf"], "--journal", Journal)).Exit);
        Assert.Equal(2, (await Pms("save", "last", "--output", folder["visit.conf"], "--journal", Journal)).Exit);
        var outcomes = (await Json("explore", folder["visit.conf"], "--strategy", "pct", "--schedules", "300", "--workers", "1")).GetProperty("outcomes");
        Assert.Equal([false, true], outcomes.EnumerateArray().Select(found => found.GetProperty("outcome").GetRawText().Contains("broadcast-order", StringComparison.Ordinal)).Distinct().Order());
    }

    [Fact]
    public async Task The_prompt_runs_a_scenarios_steps_on_virtual_time_and_is_journalled()
    {
        var typed = $"adb install -r notes-v2\nsleep 1d\nadb reboot\nname={Notes}\ndumpsys package $name | grep -o 'versionCode=.'\npidoff\necho $?\nexit\necho unread\n";

        var (exit, output, error) = await Finish(StartPms(folder.Root, "shell", "uninstall-during-install", "--journal", Journal), typed);

        Assert.Equal((0, "Performing Streamed Install\nSuccess\nversionCode=2\n127\n"), (exit, output));
        Assert.StartsWith("/system/bin/sh: pidoff: not found\nDid you mean 'pidof'?\npms replay ", error);
        Assert.True((await Json("replay", "last")).GetProperty("matches").GetBoolean());
    }

    public void Dispose() => folder.Dispose();

    private async Task<Finished> InstallAndSend(string signal)
    {
        var server = StartPms(folder.Root, "serve", "--port", "0", "--journal", Journal);
        try
        {
            using var wire = await Wire.Connect(Served.PortIn(await server.StandardOutput.ReadLineAsync().WaitAsync(Patience)));
            await wire.Open("shell:logcat");
            Assert.Equal("Success\n", await wire.Install(Bytes("notes-v2")));
        }
        finally
        {
            using var kill = Process.Start("sh", ["-c", $"kill -{signal} {server.Id}"]);
            await kill.WaitForExitAsync();
        }

        return await Finish(server);
    }

    private async Task AssertReplaysTheInstall()
    {
        var replay = await Json("replay", "last");
        Assert.True(replay.GetProperty("matches").GetBoolean());
        Assert.Equal(2, replay.GetProperty("outcome").GetProperty("packages").GetProperty(Notes).GetProperty("version").GetInt32());
    }

    private async Task<JsonElement> Json(params string[] arguments) => JsonElement.Parse((await Pms([.. arguments, "--json", "--journal", Journal])).Out);
}
