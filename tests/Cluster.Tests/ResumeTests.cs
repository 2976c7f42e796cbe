using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Cluster.Tests;

public class ResumeTests : Site
{
    private string Journal => InFolder("journal.db");

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_killed_leader_goes_on_from_its_journal_and_its_worker_joins_again(bool inPostgres)
    {
        using var database = inPostgres ? new TestDatabase() : null;
        var journal = database?.Url ?? Journal;
        var killed = Lead(Stress, journal);
        var (address, id) = (await killed.Address(), await killed.Says(@"^campaign (\w+)"));
        await using var worker = new HeldWorker(address, batchesFirst: 10);
        await SavedBeyond(319, journal);

        killed.Kill();
        var resumed = Lead(["stress", "--resume", id, "--json"], journal, at: address);
        await resumed.Address();
        worker.Release();

        await AssertEqualsStressAlone(resumed);
        // Only the batch that it held is run twice.
        Assert.InRange(await worker.Running, Schedules, Schedules + 32);
        Assert.True((bool)(await Tool.Here(["replay", "last", "--json", "--journal", journal])).Json["matches"]);
        Assert.Empty((await Tool.Here(["journal", "campaigns", "--json", "--journal", journal])).Json["campaigns"].AsArray());
    }

    [Fact]
    public async Task An_exhaustive_search_whose_leader_was_killed_is_finished_on_one_machine()
    {
        string[] search = ["explore", "cleaning-queued-after-reinstall", "--for", "1h", "--json"];
        var killed = Lead(search, Journal);
        var worker = new HeldWorker(await killed.Address(), batchesFirst: 2);
        await SavedBeyond(0, Journal);

        killed.Kill();
        await worker.DisposeAsync();
        var resumed = await Tool.Here([.. search, "--resume", "last", "--workers", "1", "--journal", Journal]);

        Assert.Equal((await Alone(search)).Findings(), resumed.Findings());
    }

    [Fact]
    public async Task One_process_that_is_killed_resumed_and_interrupted_has_lost_nothing()
    {
        var killed = Start("stress", "--seed", "5", "--for", "1h", "--workers", "1", "--journal", Journal);
        var id = await killed.Says(@"^campaign (\w+)");
        killed.Kill();
        var before = await SavedBeyond(-1, Journal);

        using var stop = new CancellationTokenSource();
        var resuming = Tool.Here(["stress", "--resume", id[..5], "--workers", "1", "--json", "--journal", Journal], stop.Token);
        await SavedBeyond((long)before["schedules"], Journal);
        await stop.CancelAsync();
        var resumed = await resuming;

        var total = (long)resumed.Json["schedules"];
        Assert.Equal((id, total), ((string)resumed.Json["campaign"], (long)(await SavedBeyond(0, Journal))["schedules"]));
        Assert.Contains($"To go on: pms stress --resume {id}", resumed.Error);
        // An interrupted campaign does not shrink its findings.
        Assert.Equal((await Alone("stress", "--seed", "5", "--schedules", $"{total}", "--json")).Findings("outcome"), resumed.Findings("outcome"));
    }

    [Fact]
    public async Task A_campaign_is_resumed_only_as_what_it_was_and_can_be_deleted()
    {
        await Tool.Here(["explore", "double-uninstall", "--strategy", "pct", "--journal", Journal], new(canceled: true));

        await AssertRefused("is resumed with 'pms explore'", "stress", "--resume", "last");
        await AssertRefused("another scenario, seed", "explore", "--resume", "last", "--seed", "2");
        await AssertRefused("another scenario, seed", "explore", "double-commit", "--resume", "last");
        await AssertRefused("is for Android 7.1.1", "explore", "--resume", "last", "--android", "12");
        await AssertRefused("names no single unfinished campaign", "explore", "--resume", "xyz");
        Assert.Equal(0, (await Tool.Here(["journal", "campaigns", "--delete", "last", "--journal", Journal])).Exit);
        await AssertRefused("has no unfinished campaign", "explore", "--resume", "last");

        async Task AssertRefused(string cause, params string[] arguments)
        {
            var refused = await Tool.Here([.. arguments, "--journal", Journal]);
            Assert.Contains(cause, refused.Error);
            Assert.Equal(2, refused.Exit);
        }
    }
}
