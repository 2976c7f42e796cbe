namespace PmsActors.Scenarios.Tests.Running;

public sealed class ReplayTests : IDisposable
{
    private readonly Runner runner = new("7.1.1");

    public static TheoryData<string> Scenarios => ["uninstall-during-install", "grant-crash-brings-back-old-version", "power-cut-during-update", "abandon-during-commit", "silent-downgrade"];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_seeded_run_replays_message_for_message(string name)
    {
        foreach (var seed in Enumerable.Range(1, 4))
            AssertReplays(Record(name, seed));
    }

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_run_on_real_threads_is_one_of_the_outcomes_and_replays_under_control(string name)
    {
        foreach (var _ in Enumerable.Range(1, 4))
        {
            var live = Recorder.RecordLive(runner, Plan.Of(BuiltIn.Scenario(name)));

            Assert.Contains(live.Outcome.AsJson(), Searches.OfBuiltIn(name).Select(outcome => outcome.AsJson()));
            AssertReplays(live);
        }
    }

    [Fact]
    public void What_a_device_ran_before_leaves_no_trace_in_a_fingerprint()
    {
        var first = Record("uninstall-during-install", seed: 3).Fingerprint;
        Record("power-cut-during-update", seed: 1);

        Assert.Equal(first, Record("uninstall-during-install", seed: 3).Fingerprint);
        Assert.NotEqual(first, Record("uninstall-during-install", seed: 4).Fingerprint);
    }

    [Fact]
    public void The_first_step_that_differs_is_named()
    {
        var run = Record("uninstall-during-install", seed: 1);
        var edited = run.Deliveries.Select(delivery => delivery.Step is 400 or 410 ? delivery with { Message = "FIND_INSTALL_LOC" } : delivery).ToList();

        var (_, difference) = Replayer.Replay(runner, run.Scenario, edited);

        Assert.Equal((400, "FIND_INSTALL_LOC", run.Deliveries[399].Message), (difference.Step, difference.Recorded.Message, difference.Replayed.Message));
    }

    [Fact]
    public void A_record_that_was_cut_off_parts_where_it_ends()
    {
        var run = Record("uninstall-during-install", seed: 1);

        var (_, difference) = Replayer.Replay(runner, run.Scenario, [.. run.Deliveries.Take(350)]);

        Assert.Equal((351, null), (difference.Step, difference.Recorded));
    }

    public void Dispose() => runner.Dispose();

    private Recording Record(string name, int seed) => Recorder.Record(runner, Plan.Of(BuiltIn.Scenario(name)), trial => new Pct(new(seed), trial.MeasureLength()));

    private void AssertReplays(Recording run)
    {
        var stored = System.Text.Json.JsonSerializer.Deserialize<Scenario>(Json.ToElement(run.Scenario), Json.Options);

        var (again, difference) = Replayer.Replay(runner, stored, run.Deliveries);

        Assert.Null(difference);
        Assert.Equal((run.Fingerprint, run.Outcome.AsJson()), (again.Fingerprint, again.Outcome.AsJson()));
    }
}
