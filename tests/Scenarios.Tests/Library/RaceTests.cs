using PmsActors.Testing;

namespace PmsActors.Scenarios.Tests.Library;

public class RaceTests
{
    [Fact]
    public void Each_ending_of_a_built_in_scenario_replays_from_its_text()
    {
        var race = Race.Load("uninstall-during-install");

        var survey = race.Explore();

        Assert.Equal((true, 4), (survey.IsExhaustive, survey.Endings.Count));
        Assert.All(survey.Endings, ending => Assert.Equal(ending.ToString(), race.Replay(ending.Schedule).Ending.ToString()));
        Assert.All(survey.Endings, ending => Assert.True(ending.IsAsExpected));
    }

    [Fact]
    public void A_built_race_runs_a_real_apk_and_asks_the_users_invariant()
    {
        var run = Race.Parse("device.users = [0, 10]")
            .WithApkFile("real", Path.Combine(AppContext.BaseDirectory, "apks", "notes-v2.apk"))
            .WithClient("store", "pm install real")
            .WithFinally("pm path com.example.notes")
            .WithInvariant("nothing-new", ending => ending.Broadcasts is [var first, ..] ? $"{first.Action} {first.Package}" : null)
            .Run(seed: 3);

        Assert.Equal([0, 10], run.Ending.Packages[Searches.Notes].Users);
        Assert.Equal(["Success\n", "package:/data/app/com.example.notes-1/base.apk\n"], run.Ending.Steps.Select(step => step.Stdout));
        Assert.Equal("PACKAGE_ADDED com.example.notes", Assert.Single(run.Ending.Violations).Message);
        Assert.False(run.Ending.IsAsExpected);
        Assert.Contains(run.Timeline, line => line.Contains("INIT_COPY", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_mistake_is_a_scenario_exception()
    {
        var plain = Race.Parse("");
        Action[] mistakes =
        [
            () => Race.Load("no-such-race"),
            () => Race.Parse("setup = ["),
            () => plain.WithApk("v1", "nodots", 1),
            () => plain.WithApkFile("v1", "missing.apk"),
            () => plain.WithSetup("pm install unknown"),
            () => plain.WithClient("setup"),
            () => plain.WithClient("twin").WithClient("twin"),
            () => plain.Replay("three:adbd"),
        ];

        Assert.All(mistakes, mistake => Assert.Throws<ScenarioException>(mistake));
    }
}
