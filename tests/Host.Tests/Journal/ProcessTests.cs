using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Host.Tests.Journal;

/// <summary>Processes that share a journal, or die while they write it.</summary>
public abstract class ProcessTests(bool inPostgres) : JournalFixture(inPostgres)
{
    [SkippableFact]
    public async Task Every_run_whose_id_was_returned_survives_a_kill()
    {
        List<string> ids = [];
        using (var writer = new Child(["store", Target, "100000", "50"]))
        {
            while (ids.Count < 5)
                ids.Add(await writer.ReadLine());
        }

        await using var journal = await RunJournal.OpenForReading(Target);
        foreach (var id in ids)
            await journal.AssertHoldsSample(id, 50);
    }

    [SkippableFact]
    public async Task A_run_whose_writer_was_killed_is_incomplete_and_opens_as_far_as_it_goes()
    {
        using (var writer = new Child(["store-with-pause", Target]))
            await writer.ReadLine();

        await using var journal = await RunJournal.OpenForReading(Target);
        var run = Assert.Single(await journal.List().ToListAsync());
        Assert.Null(run.Footer);
        Runs.AssertSame(Runs.Events(RecordStore.BatchSize - 1), await journal.Events(run.Id).ToListAsync());
    }

    [SkippableFact]
    public async Task Processes_that_create_a_journal_at_once_all_keep_their_runs()
    {
        var ids = await Child.Together(3, "store", Target, "10", "20");

        await using var journal = await RunJournal.OpenForReading(Target);
        Assert.Equal(30, ids.Length);
        Assert.Equal(ids.Order(), (await journal.Ids()).Order());
        foreach (var id in ids)
            await journal.AssertHoldsSample(id, 20);
    }

    [SkippableFact]
    public async Task Processes_that_import_one_run_at_once_store_it_once()
    {
        var (id, file, other) = (await StoreAndClose(7000), InFolder("run.jsonl"), OtherTarget());
        await using (var source = await RunJournal.OpenForReading(Target))
            await source.Export(id, file);

        Assert.Equal([id, id, id], await Child.Together(3, "import", other, file));

        await using var journal = await RunJournal.OpenForReading(other);
        Assert.Equal([id], await journal.Ids());
        await journal.AssertHoldsSample(id, 7000);
    }

    [SkippableFact]
    public async Task A_run_that_is_deleted_while_it_is_written_fails_and_leaves_nothing()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);

        var failure = await Assert.ThrowsAsync<JournalException>(
            () => journal.Store(Runs.Header(), Runs.EventsWithPause(() => Sql("DELETE FROM journal")), Runs.Footer(0)));

        Assert.Contains("another process deleted", failure.Message);
        Assert.Empty(await journal.Ids());
    }

    [SkippableFact]
    public async Task A_run_that_is_deleted_while_it_is_read_is_not_called_damaged()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var id = await journal.StoreSample(RecordStore.BatchSize);

        var failure = await Assert.ThrowsAsync<NoSuchRunException>(async () =>
        {
            await foreach (var _ in journal.Events(id).Where(delivery => delivery.Step == 1))
                await journal.Delete([id]);
        });

        Assert.Contains("was deleted", failure.Message);
    }

    public class InSqlite() : ProcessTests(inPostgres: false);

    public class InPostgres() : ProcessTests(inPostgres: true);
}
