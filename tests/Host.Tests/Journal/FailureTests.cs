using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Host.Tests.Journal;

public class FailureTests : JournalFixture
{
    [Theory]
    [InlineData("x", "damaged")]
    [InlineData("These are my notes, and I would like to keep them.", "not a SQLite database")]
    public async Task A_file_that_is_not_SQLite_is_refused(string text, string cause)
    {
        File.WriteAllText(Target, text);

        await AssertRefused(cause);
    }

    [Theory]
    [InlineData("CREATE TABLE photos (name)")]
    [InlineData("CREATE TABLE journal (entry)")]
    [InlineData("PRAGMA journal_mode = WAL; CREATE TABLE photos (name)")]
    public async Task Another_programs_database_is_refused(string schema)
    {
        Sql(schema);

        await AssertRefused("pms did not create");
    }

    [Fact]
    public async Task A_journal_of_a_newer_format_is_refused()
    {
        await StoreAndClose();
        Sql("PRAGMA user_version = 2");

        await AssertRefused("format 2, but this release reads up to format 1");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData(20_000)]
    public async Task A_journal_that_is_cut_short_is_refused(int lost)
    {
        await StoreAndClose(100);
        File.WriteAllBytes(Target, File.ReadAllBytes(Target)[..^lost]);

        await AssertRefused("is damaged");
    }

    [Fact]
    public async Task A_journal_whose_tables_are_overwritten_takes_no_run()
    {
        await StoreAndClose();
        var bytes = File.ReadAllBytes(Target);
        bytes.AsSpan(4096).Fill(0xAB);
        File.WriteAllBytes(Target, bytes);

        await AssertRefused("is damaged");
    }

    [Fact]
    public async Task A_read_only_journal_can_be_read_but_not_written()
    {
        var id = await StoreAndClose();
        MakeReadOnly();

        await AssertFailsHarmlessly(() => StoreAndClose(), "read-only");

        await using var journal = await RunJournal.OpenForReading(Target);
        await journal.AssertHoldsSample(id);
    }

    [Fact]
    public async Task A_locked_journal_says_so_and_works_again_once_it_is_free()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);

        using (Connect(Target, "BEGIN IMMEDIATE"))
        {
            foreach (var attempt in new[] { Task.Run(() => StoreAndClose()), journal.StoreSample() })
                Assert.Contains("is locked by another process", (await Assert.ThrowsAsync<JournalException>(() => attempt)).Message);
        }

        var id = await journal.StoreSample();
        Assert.Equal([id], await journal.Ids());
    }

    [Theory]
    [InlineData("UPDATE journal SET message = x'7b'", "is cut off or is not JSON")]
    [InlineData("UPDATE journal SET message = x'7b7d'", "has no \"step\"")]
    [InlineData("UPDATE journal SET identifier = NULL, manifest = 'System.IO.FileInfo, System.Runtime'", "is of an unknown kind")]
    [InlineData("UPDATE journal SET identifier = 1, manifest = ''", "is of an unknown kind")]
    [InlineData("DELETE FROM journal", "is missing")]
    public async Task The_deliveries_before_a_damaged_one_still_arrive(string damage, string cause)
    {
        var id = await StoreAndClose();
        Sql($"{damage} WHERE sequence_number = 4");
        await using var journal = await RunJournal.OpenForReading(Target);
        List<int> steps = [];

        var failure = await Assert.ThrowsAsync<JournalException>(async () =>
        {
            await foreach (var delivery in journal.Events(id))
                steps.Add(delivery.Step);
        });

        Assert.Equal([1, 2], steps);
        Assert.EndsWith($"is damaged: record 4 of run {id} {cause}.", failure.Message);
    }

    [Theory]
    [InlineData("""{"format":2}""", "upgrade pms")]
    [InlineData("rubbish", "is damaged")]
    public async Task A_run_that_cannot_be_read_hides_no_other_and_can_be_deleted(string header, string cause)
    {
        var (bad, good) = (await StoreAndClose(), await StoreAndClose());
        Sql($"UPDATE journal SET message = CAST('{header}' AS BLOB) WHERE persistence_id = '{bad}' AND sequence_number = 1");
        await using var journal = await RunJournal.OpenForWriting(Target);
        List<string> listed = [];

        var failure = await Assert.ThrowsAsync<JournalException>(async () =>
        {
            await foreach (var run in journal.List())
                listed.Add(run.Id);
        });

        Assert.Equal([good], listed);
        Assert.Contains(cause, failure.Message);
        await journal.Delete([await journal.Resolve(bad)]);
        Assert.Equal([good], await journal.Ids());
    }

    /// <summary>Permissions do not bind root. A write version from the future, in byte 18, makes SQLite just as careful.</summary>
    private void MakeReadOnly()
    {
        if (Environment.IsPrivilegedProcess)
        {
            using var file = File.OpenHandle(Target, access: FileAccess.Write);
            RandomAccess.Write(file, [3], fileOffset: 18);
        }
        File.SetAttributes(Target, FileAttributes.ReadOnly);
    }

    private async Task AssertRefused(string cause)
    {
        await AssertFailsHarmlessly(() => StoreAndClose(), cause);
        await AssertFailsHarmlessly(ListRuns, cause);

        async Task ListRuns()
        {
            await using var journal = await RunJournal.OpenForReading(Target);
            await journal.Ids();
        }
    }

    private async Task AssertFailsHarmlessly(Func<Task> use, string cause)
    {
        var before = File.ReadAllBytes(Target);

        var failure = await Assert.ThrowsAsync<JournalException>(use);

        Assert.StartsWith($"The journal {Target} ", failure.Message);
        Assert.Contains(cause, failure.Message);
        Assert.Equal(before, File.ReadAllBytes(Target));
        Assert.Equal(["journal.db"], FileNames());
    }
}
