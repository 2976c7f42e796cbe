using System.Text.RegularExpressions;
using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Host.Tests.Journal;

public abstract class DamageTests(bool inPostgres) : JournalFixture(inPostgres)
{
    [SkippableTheory]
    [InlineData("UPDATE journal SET message = <{>", "is cut off or is not JSON")]
    [InlineData("UPDATE journal SET message = <{}>", "has no \"step\"")]
    [InlineData("UPDATE journal SET identifier = NULL, manifest = 'System.IO.FileInfo, System.Runtime'", "is of an unknown kind")]
    [InlineData("UPDATE journal SET identifier = 1, manifest = ''", "is of an unknown kind")]
    [InlineData("DELETE FROM journal", "is missing")]
    public async Task The_deliveries_before_a_damaged_one_still_arrive(string damage, string cause)
    {
        var id = await StoreAndClose();
        Sql($"{Regex.Replace(damage, "<(.*)>", text => Bytes(text.Groups[1].Value))} WHERE sequence_number = 4");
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

    [SkippableTheory]
    [InlineData("""{"format":2}""", "upgrade pms")]
    [InlineData("rubbish", "is damaged")]
    public async Task A_run_that_cannot_be_read_hides_no_other_and_can_be_deleted(string header, string cause)
    {
        var (bad, good) = (await StoreAndClose(), await StoreAndClose());
        Sql($"UPDATE journal SET message = {Bytes(header)} WHERE persistence_id = '{bad}' AND sequence_number = 1");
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

    public class InSqlite() : DamageTests(inPostgres: false);

    public class InPostgres() : DamageTests(inPostgres: true);
}
