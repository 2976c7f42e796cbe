using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Host.Tests.Journal;

public class SqliteFileTests : JournalFixture
{
    [Theory]
    [InlineData("my runs.db")]
    [InlineData("a;Mode=Memory;b=c.db")]
    [InlineData("журнал 日誌 🙂.db")]
    [InlineData("it's \"100%25\" ?#${x}.db")]
    [InlineData(":memory:")]
    public async Task Any_file_name_will_do(string name)
    {
        string id;
        await using (var writer = await RunJournal.OpenForWriting(InFolder(name)))
            id = await writer.StoreSample();

        await using var reader = await RunJournal.OpenForReading(InFolder(name));
        await reader.AssertHoldsSample(id);
        Assert.Equal([name], FileNames());
    }

    [Fact]
    public async Task An_empty_file_becomes_a_journal()
    {
        File.WriteAllBytes(Target, []);

        var id = await StoreAndClose();

        await using var journal = await RunJournal.OpenForReading(Target);
        await journal.AssertHoldsSample(id);
    }

    [Theory]
    [InlineData("", "is a folder")]
    [InlineData("absent/journal.db", "does not exist")]
    [InlineData("a\0b", "usable file name")]
    public async Task A_target_that_cannot_be_a_file_is_bad_input(string name, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<NoSuchRunException>(() => RunJournal.OpenForWriting(InFolder(name)))).Message);

    [Fact]
    public async Task Deleting_a_run_gives_its_space_back()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var doomed = await journal.StoreSample(3000);
        var sizeBefore = new FileInfo(Target).Length;

        await journal.Delete([doomed]);

        Assert.InRange(new FileInfo(Target).Length, 1, sizeBefore / 10);
    }

    [Fact]
    public async Task Half_a_commit_is_invisible_to_a_reader_and_undone_by_the_next_writer()
    {
        var id = await StoreAndClose(300);
        var whole = File.ReadAllBytes(Target);
        using (var writer = new Child(["half-commit", Target]))
            await writer.ReadLine();
        var torn = File.ReadAllBytes(Target);
        Assert.NotEqual(whole, torn);

        await using (var reader = await RunJournal.OpenForReading(Target))
            await reader.AssertHoldsSample(id, 300);
        Assert.Equal(torn, File.ReadAllBytes(Target));

        await using var next = await RunJournal.OpenForWriting(Target);
        await next.AssertHoldsSample(id, 300);
        Assert.Equal(["journal.db"], FileNames());
    }
}
