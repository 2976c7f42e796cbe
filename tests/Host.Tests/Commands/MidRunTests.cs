using PmsActors.Scenarios;
using PmsActors.Simulation;

namespace PmsActors.Host.Tests.Commands;

public sealed class MidRunTests(Workbench bench) : IClassFixture<Workbench>
{
    [Fact]
    public async Task Until_shows_the_uninstall_waiting_behind_an_update_that_has_frozen_the_package()
    {
        var state = (await bench.Succeed("replay", bench.Broken, "--until", $"{bench.StepOf("POST_INSTALL") - 10}", "--json")).Json;
        var handler = state.GetProperty("handler");
        Assert.Equal("processPendingInstall", handler.GetProperty("handling").GetProperty("message").GetString());
        Assert.Equal("deletePackageX", handler.GetProperty("waiting").EnumerateArray().Single().GetProperty("message").GetString());
        Assert.True(state.GetProperty("packages").GetProperty("com.example.notes").GetProperty("frozen").GetBoolean());
        Assert.Contains("/data/app/com.example.notes-2/base.apk", state.GetProperty("files").EnumerateArray().Select(file => file.GetString()));
    }

    [Fact]
    public async Task Until_the_last_step_shows_how_the_run_ends() =>
        Assert.Contains("com.example.notes  absent", (await bench.Succeed("replay", bench.Broken, "--until", $"{File.ReadLines(bench.Broken).Count() - 2}")).Out);

    [Fact]
    public async Task Until_shows_no_state_past_the_step_at_which_the_replay_differs()
    {
        var changed = bench.Write("jsonl", File.ReadAllText(bench.Broken).Replace("\"MCS_BOUND\"", "\"MCS_OTHER\"", StringComparison.Ordinal));
        var printed = await bench.Call("replay", changed, "--until", $"{bench.StepOf("POST_INSTALL")}");
        Assert.Equal((1, ""), (printed.Exit, printed.Out));
        Assert.StartsWith("The replay differs at step", printed.Error);
    }

    [Fact]
    public async Task Searching_on_finds_every_outcome_from_the_start_and_one_once_the_race_is_decided()
    {
        var decided = bench.StepOf("deletePackageX");
        Assert.Equal((4, 3, 1), (await OutcomesFrom(1), await OutcomesFrom(decided - 1), await OutcomesFrom(decided)));
    }

    [Fact]
    public async Task A_run_that_was_found_from_a_step_begins_as_the_first_did_and_replays()
    {
        var (step, journal) = (bench.StepOf("deletePackageX") - 1, bench.NewPath("db"));
        var found = await bench.Succeed("replay", bench.Broken, "--from", $"{step}", "--explore", "--json", "--journal", journal);
        var run = found.Json.GetProperty("outcomes")[0].GetProperty("run").GetString();
        Assert.InRange((await bench.Succeed("journal", "diff", run, bench.Broken, "--json", "--journal", journal)).Json.GetProperty("step").GetInt32(), step + 1, int.MaxValue);
        await bench.Succeed("replay", run, "--journal", journal);
    }

    [Theory]
    [InlineData("uninstall-during-install")]
    [InlineData("abandon-during-commit")]
    [InlineData("launch-during-update")]
    [InlineData("power-cut-during-install")]
    public void An_exhaustive_search_from_any_step_misses_nothing_that_sampling_finds(string name)
    {
        var plan = Plan.Of(BuiltIn.Scenario(name));
        using var runner = new Runner(plan.Scenario.Device.Android);
        var run = Recorder.Record(runner, plan, _ => new RandomWalk(Dice.For(3, 0)));
        var start = new Picture(plan.Scenario, run.Deliveries).Start;
        for (var step = start; step < Math.Min(start + 200, run.Deliveries.Count); step += 41)
        {
            var opening = Opening.Of(plan, run.Deliveries, step);
            var all = Outcomes(SearchStrategy.Exhaustive, new());
            Assert.Contains(Json.ToElement(run.Outcome).GetRawText(), all);
            Assert.Subset(all, Outcomes(SearchStrategy.Pct, new(Schedules: 100)));

            HashSet<string> Outcomes(SearchStrategy strategy, Budget budget)
            {
                using var explorer = new Explorer(plan, opening: opening);
                return [.. explorer.Explore(strategy, budget).Outcomes.Select(found => Json.ToElement(found.Outcome).GetRawText())];
            }
        }
    }

    [Theory]
    [InlineData("there is no step 0", "--until", "0")]
    [InlineData("there is no step 99999", "--from", "99999", "--explore")]
    [InlineData("go together", "--from", "5")]
    [InlineData("go together", "--explore")]
    [InlineData("either --until or --from", "--until", "5", "--from", "5", "--explore")]
    [InlineData("--schedules needs --from", "--schedules", "5")]
    public async Task Options_that_make_no_sense_are_refused(string complaint, params string[] options)
    {
        var printed = await bench.Call(["replay", bench.Broken, .. options]);
        Assert.Equal(2, printed.Exit);
        Assert.Contains(complaint, printed.Error);
    }

    private async Task<int> OutcomesFrom(int step) =>
        (await bench.Succeed("replay", bench.Broken, "--from", $"{step}", "--explore", "--json", "--journal", "none")).Json.GetProperty("outcomes").GetArrayLength();
}
