using PmsActors.Host.Tests.Commands;
using PmsActors.Scenarios;

namespace PmsActors.Host.Tests.Reports;

public sealed class PictureTests(Workbench bench) : IClassFixture<Workbench>
{
    [Fact]
    public async Task The_deciding_pair_is_the_uninstall_and_the_announcement_that_it_overtook()
    {
        var report = await Report(bench.Broken);
        var (first, second) = report.Breaches.Single().Pair;
        Assert.Equal((bench.StepOf("deletePackageX"), bench.StepOf("POST_INSTALL")), (first.Step, second.Step));
        Assert.Equal(second, report.Picture.Arrows[report.Focus].Delivery);
    }

    [Fact]
    public async Task A_violation_that_every_order_has_blames_no_pair()
    {
        var report = await Report(await bench.Export("""
            apks.notes.package = com.example.notes
            setup = [ "sim fail container 1 --after 1" ]
            clients.one = [ "sim legacy-install notes" ]
            expect.violations = [answered-once, no-orphans, serializable]
            """));
        Assert.NotEmpty(report.Breaches);
        Assert.All(report.Breaches, breach => Assert.StartsWith("No one race was found", breach.Cause));
    }

    [Fact]
    public void A_power_cut_is_blamed_together_with_the_write_that_it_raced()
    {
        var pairs = ReportsOf("power-cut-during-update").SelectMany(report => report.Breaches).Select(breach => breach.Pair).ToList();
        Assert.NotEmpty(pairs);
        Assert.All(pairs, pair => Assert.Equal("POWER_CUT", pair.Second.Message));
    }

    [Fact]
    public void A_check_is_blamed_together_with_the_write_that_would_have_made_it_fail()
    {
        var pairs = ReportsOf("double-uninstall").SelectMany(report => report.Breaches).Select(breach => breach.Pair).ToList();
        Assert.NotEmpty(pairs);
        Assert.All(pairs, pair => Assert.Equal(("PackageRegistry", "PackageHandler"), (pair.First.Receiver, pair.Second.Sender)));
    }

    [Theory]
    [InlineData("uninstall-during-install")]
    [InlineData("freezer-thaws-too-early")]
    [InlineData("power-cut-during-install")]
    public void The_frozen_bands_that_are_read_from_events_agree_with_the_registry(string name)
    {
        var checkedSteps = 0;
        foreach (var report in ReportsOf(name))
        {
            var (package, states) = report.Insight.History.Packages.First();
            // The registry changes when it takes a request, and a band when the reply is delivered.
            foreach (var place in Enumerable.Range(0, report.Picture.Arrows.Count).Where(place => report.Picture.Arrows[place].Delivery is { Receiver: "installd", Message: not "Reply" }))
            {
                var frozen = states.LastOrDefault(change => change.Step <= place + 1).State is { Frozen: true };
                Assert.Equal(frozen, report.Picture.Bands.Exists(band => band.Kind == BandKind.Frozen && band.Owner == package && band.From <= place && place <= band.To));
                checkedSteps += frozen ? 1 : 0;
            }
        }

        Assert.NotEqual(0, checkedSteps);
    }

    [Fact]
    public async Task The_lock_has_one_holder_at_a_time_and_every_reply_ends_a_call()
    {
        var picture = (await Report(bench.Broken)).Picture;
        var locks = picture.Bands.FindAll(band => band.Kind == BandKind.Lock);
        Assert.Equal(picture.Arrows.Count(arrow => arrow.Delivery.Message == "AcquireLock"), locks.Count);
        Assert.DoesNotContain(true, locks.Zip(locks.Skip(1), (earlier, later) => earlier.To >= later.From));
        Assert.Equal(picture.Arrows.Count(arrow => arrow.Delivery.IsReply), picture.Bands.Count(band => band.Kind == BandKind.Blocked));
    }

    [Fact]
    public async Task Faults_and_reboots_are_marked_and_a_healthy_run_has_none()
    {
        var faulty = await Report(await bench.Export("""
            apks.notes.package = com.example.notes
            clients.one = [ "pm install notes", "sim fail installd 2", "pm clear com.example.notes", "adb reboot" ]
            expect.violations = [serializable]
            """));
        Assert.Equal(["FailCalls", "Reply", "REBOOT"], faulty.Picture.Arrows.Where(arrow => arrow.Mark is Mark.Fault or Mark.Reboot).Select(arrow => arrow.Delivery.Message));
        Assert.Equal([Mark.None, Mark.Broadcast, Mark.Kill], (await Report(bench.Broken)).Picture.Arrows.Select(arrow => arrow.Mark).Distinct().Order());
    }

    [Fact]
    public async Task A_run_of_another_model_has_the_same_picture_and_says_what_is_left_out()
    {
        var (old, known) = (await Report(bench.OfAnotherModel()), await Report(bench.Broken));
        Assert.Equal(known.Picture.Bands, old.Picture.Bands);
        Assert.Null(old.Insight);
        Assert.StartsWith("The run was made by model 0-other", old.Caveat);
        Assert.Equal("broadcast-order", old.Breaches.Single().Invariant);
    }

    [Fact]
    public void A_run_from_real_threads_can_be_looked_into()
    {
        using var runner = new Runner("7.1.1");
        var run = Recorder.RecordLive(runner, Plan.Of(BuiltIn.Scenario("uninstall-during-install")));
        Assert.Contains(RunReport.Of(runner, run, "live", null).Insight.History.Files, file => file.Change == new FileChange(FileFate.Removed, "/data/app/com.example.notes-1/"));
    }

    private static List<RunReport> ReportsOf(string name)
    {
        var plan = Plan.Of(BuiltIn.Scenario(name));
        using var explorer = new Explorer(plan);
        return [.. explorer.Explore(SearchStrategy.Exhaustive, new(Schedules: 1000)).Outcomes
            .Select(found => RunReport.Of(explorer.Runner, Recorder.Repeat(explorer.Runner, plan, found.Schedule, found.Outcome), name, null))];
    }

    private static async Task<RunReport> Report(string file)
    {
        await using var run = await RunReader.Open(file, "none");
        return await RunReport.Of(run);
    }
}
