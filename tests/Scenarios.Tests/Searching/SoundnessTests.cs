namespace PmsActors.Scenarios.Tests.Searching;

/// <summary>The reduction must reach exactly what a search without it does. These scenarios are small enough for that.</summary>
public class SoundnessTests
{
    private const string Camera = "com.example.notes android.permission.CAMERA";

    [Theory]
    [InlineData("sim block-uninstall com.example.notes", "cat /data/system/users/0/package-restrictions.xml | grep -c block", 2)]
    [InlineData("sim write /data/data/com.example.notes/files/a", "ls /data/data/com.example.notes/files; ls /data/data/com.example.notes", 3)]
    [InlineData("sim launch com.example.notes", "am force-stop com.example.notes; pidof com.example.notes", 2)]
    [InlineData($"pm grant {Camera}", $"pm revoke {Camera}; dumpsys package com.example.notes | grep -c granted", 2)]
    [InlineData("sim fail installd 2", "cmd package compile -f -m speed com.example.notes", 2)]
    [InlineData("sim block-uninstall com.example.notes; sim write /sdcard/a", "sim power-cut", 4)]
    [InlineData("pm install-abandon $SESSION", "ls /data/app", 2)]
    public void The_reduced_search_reaches_the_outcomes_of_a_plain_one(string one, string other, int outcomes)
    {
        var scenario = ScenarioReader.FromText($$"""
            apks.v1 { package = com.example.notes, uses-permissions = [android.permission.CAMERA] }
            setup = ["pm install v1", "pm install-create", "pm install-write $SESSION base.apk v1", "sleep 10"]
            clients { one = ["{{one}}"], other = ["{{other}}"] }
            finally = ["ls /sdcard", "cat /data/system/users/0/package-restrictions.xml | grep -c block"]
            """);

        var (plain, plainRuns) = Search(scenario, new DepthFirst());
        var (reduced, reducedRuns) = Search(scenario, new Dpor());

        Assert.Equal(outcomes, plain.Count);
        Assert.True(plain.SetEquals(reduced));
        Assert.True(reducedRuns < plainRuns);
    }

    private static (HashSet<Observation> Seen, int Runs) Search(Scenario scenario, ISearch search)
    {
        using var runner = new Runner(scenario.Device.Android);
        var trial = new Trial(runner, runner.SetUp(Plan.Of(scenario)));
        var (seen, runs) = (new HashSet<Observation>(), 0);
        for (; search.MoveNext(); runs++)
            if (trial.Glance(search) is { } observation)
                seen.Add(observation);
        return (seen, runs);
    }
}
