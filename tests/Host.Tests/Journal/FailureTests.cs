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
