using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Host.Tests.Journal;

public abstract class StoreTests(bool inPostgres) : JournalFixture(inPostgres)
{
    [SkippableTheory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(RecordStore.BatchSize - 2)]
    [InlineData(RecordStore.BatchSize - 1)]
    [InlineData(RecordStore.BatchSize + 1)]
    public async Task A_stored_run_reads_back_the_same(int deliveries)
    {
        var id = await StoreAndClose(deliveries);

        await using var journal = await RunJournal.OpenForReading(Target);
        await journal.AssertHoldsSample(id, deliveries);
        Assert.Equal(Database is null ? ["journal.db"] : [], FileNames());
    }

    [SkippableFact]
    public async Task A_title_and_a_seed_may_be_absent()
    {
        var header = Runs.Header() with { Title = null, Seed = null };
        await using var journal = await RunJournal.OpenForWriting(Target);

        var id = await journal.Store(header, [], Runs.Footer(0));

        Runs.AssertSame(header, (await journal.Find(id)).Header);
    }

    [SkippableFact]
    public async Task Runs_are_listed_oldest_first_and_last_is_the_newest()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        List<string> ids = [];
        for (var run = 0; run < 8; run++)
            ids.Add(await journal.StoreSample());

        Assert.Equal(ids, await journal.Ids());
        Assert.Equal(ids[^1], (await journal.Find("last")).Id);
    }

    [SkippableFact]
    public async Task A_prefix_finds_a_run_only_when_it_fits_just_one()
    {
        var (first, second) = (await StoreAndClose(), await StoreAndClose());
        Sql($"UPDATE journal SET persistence_id = CASE persistence_id WHEN '{first}' THEN 'abc11111' WHEN '{second}' THEN 'abc22222' END");
        await using var journal = await RunJournal.OpenForReading(Target);

        Assert.Equal("abc22222", (await journal.Find("ABC2")).Id);
        Assert.Contains("abc11111, abc22222", (await Assert.ThrowsAsync<NoSuchRunException>(() => journal.Find("abc"))).Message);
        foreach (var reference in new[] { "", "%", "abd", "abc111110" })
            Assert.Contains("has no run", (await Assert.ThrowsAsync<NoSuchRunException>(() => journal.Find(reference))).Message);
    }

    [SkippableFact]
    public async Task Reading_creates_no_journal()
    {
        await Assert.ThrowsAsync<NoSuchRunException>(() => RunJournal.OpenForReading(Target));

        Assert.Empty(FileNames());
        Assert.Null(Database?.Sql("SELECT 1 FROM pg_namespace WHERE nspname = 'pms'"));
    }

    [SkippableFact]
    public async Task Deleting_removes_whole_runs()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var (doomed, kept) = (await journal.StoreSample(3000), await journal.StoreSample());

        Assert.Equal(1, await journal.Delete([doomed, doomed, "unknown", kept[..4]]));

        Assert.Equal([kept], await journal.Ids());
        await journal.AssertHoldsSample(kept);
        await Assert.ThrowsAsync<NoSuchRunException>(async () => await journal.Events(doomed).CountAsync());
    }

    [SkippableFact]
    public async Task Listing_ten_thousand_runs_reads_none_of_their_deliveries()
    {
        await StoreAndClose();
        Sql($"""
            UPDATE journal SET message = {Bytes("?")} WHERE manifest = 'delivery';
            WITH RECURSIVE copies(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < 9999)
            INSERT INTO journal (created, deleted, persistence_id, sequence_number, identifier, manifest, message)
            SELECT created, deleted, 'copy' || n, sequence_number, identifier, manifest, message FROM copies, journal ORDER BY n, sequence_number
            """);
        await using var journal = await RunJournal.OpenForReading(Target);

        Assert.Equal(10_000, await journal.List().CountAsync(run => run.Footer is not null));
    }

    [SkippableFact]
    public async Task A_run_larger_than_memory_is_stored_exported_imported_and_read()
    {
        var (file, other) = (InFolder("run.jsonl"), OtherTarget());

        await InSmallHeap("store", Target, "1", "250000");
        await InSmallHeap("export", Target, file);
        await InSmallHeap("import", other, file);

        Assert.Equal(["250000"], await InSmallHeap("count", other));

        static async Task<string[]> InSmallHeap(params string[] arguments)
        {
            using var child = new Child(arguments, heapMegabytes: 48);
            return await child.Finish();
        }
    }

    public class InSqlite() : StoreTests(inPostgres: false);

    public class InPostgres() : StoreTests(inPostgres: true);
}
