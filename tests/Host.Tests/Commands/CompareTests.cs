using System.Text.Json;
using System.Text.RegularExpressions;

namespace PmsActors.Host.Tests.Commands;

public sealed class CompareTests(Workbench bench) : IClassFixture<Workbench>
{
    private const string Race = "uninstall-during-install";

    [Fact]
    public async Task One_table_says_where_each_outcome_occurs()
    {
        var table = (await bench.Succeed("compare", Race, "--journal", "none")).Out;

        Assert.Equal(
            ["both occurs occurs", "both occurs occurs", "both occurs occurs", "7.1.1 occurs impossible", "12 impossible occurs"],
            Regex.Matches(table, @"(?m)^\d+ +(\S+) +(\S+) +(\S+)").Select(row => string.Join(' ', row.Groups.Values.Skip(1))));
        Assert.Contains("pm install -r notes-v2 -> Failure [INSTALL_FAILED_PACKAGE_CHANGED]", table);
        Assert.Contains("broke broadcast-order on 7.1.1", table);
    }

    [Fact]
    public async Task Each_outcome_has_a_stored_run_on_each_version_where_it_occurs()
    {
        var rows = (await bench.Succeed("compare", Race, "--json")).Json.GetProperty("outcomes").EnumerateArray();
        var runs = rows.SelectMany(row => row.GetProperty("versions").EnumerateObject()).SelectMany(version => version.Value.GetProperty("runs").EnumerateArray()).ToList();

        Assert.Equal(8, runs.Count);
        foreach (var run in runs)
        {
            var replay = (await bench.Succeed("replay", run.GetProperty("run").GetString(), "--json")).Json;
            Assert.True(JsonElement.DeepEquals(run.GetProperty("outcome"), replay.GetProperty("outcome")));
        }
    }

    [Fact]
    public async Task Nothing_is_called_impossible_when_the_budget_ended_first()
    {
        var table = (await bench.Succeed("compare", Race, "--schedules", "20", "--journal", "none")).Out;

        Assert.Contains("not seen", table);
        Assert.DoesNotContain("impossible", table);
    }

    [Fact]
    public async Task Wording_exit_codes_and_folder_names_make_no_outcome_of_their_own()
    {
        var scenario = bench.Write("conf", """
            apks { v1 { package = com.example.notes }, v2 { package = com.example.notes, version = 2 } }
            setup = ["pm install v2"]
            clients.one = ["pm install -r v1", "adb install -r v1", "pm uninstall --user 10 com.example.notes", "pm path com.example.notes", "cmd package install-commit 1"]
            """);

        var row = Assert.Single((await bench.Succeed("compare", scenario, "--json")).Json.GetProperty("outcomes").EnumerateArray());

        Assert.Equal(["7.1.1", "12"], row.GetProperty("occursOn").EnumerateArray().Select(version => version.GetString()));
    }

    [Fact]
    public async Task A_version_on_which_the_scenario_has_no_meaning_says_why()
    {
        var table = (await bench.Succeed("compare", "move-stays-frozen")).Out;

        Assert.Contains("not applicable", table);
        Assert.Contains("This step has no meaning on Android 12: there is no container service.", table);
    }

    [Fact]
    public async Task A_scenario_with_no_meaning_on_either_is_bad_input()
    {
        var (exit, _, error) = await bench.Call("compare", bench.Write("conf", """setup = ["sim fail container 1", "sim changed-packages 0"]"""));

        Assert.Equal(2, exit);
        Assert.Matches("(?s)no meaning on Android 7.1.1.*no meaning on Android 12", error);
    }

    [Fact]
    public async Task An_expectation_that_fails_on_one_version_fails_the_command()
    {
        var (exit, table, _) = await bench.Call("compare", bench.Write("conf", """clients.one = [{ run = "getprop ro.build.version.sdk", stdout = "25" }]"""));

        Assert.Equal(1, exit);
        Assert.Contains("UNMET on 12", table);
    }

    [Fact]
    public async Task The_report_has_both_versions_with_their_timelines()
    {
        var file = bench.NewPath("html");
        await bench.Succeed("compare", Race, "--report", file);

        var page = await File.ReadAllTextAsync(file);
        Assert.Equal(8, Regex.Count(page, "id=\"run-\\d+\""));
        Assert.Contains("On Android 12: impossible.", page);
        Assert.Contains("MSG_STREAM_VALIDATE_AND_COMMIT", page);
    }
}
