using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;
using PmsActors.Scenarios;

namespace PmsActors.Host.Tests.Journal;

public abstract class ImportTests(bool inPostgres) : JournalFixture(inPostgres)
{
    private const string Id = "0123abcd";

    [SkippableFact]
    public async Task A_run_keeps_its_id_and_is_imported_only_once()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var file = await Exported(Runs.Events(3), Runs.Footer(3));

        Assert.Equal(new ImportedRun(Id, Id, AlreadyStored: false), await journal.Import(file));
        Assert.Equal(new ImportedRun(Id, Id, AlreadyStored: true), await journal.Import(file));

        Assert.Equal([Id], await journal.Ids());
        await journal.AssertHoldsSample(Id);
    }

    [SkippableFact]
    public async Task A_run_whose_id_is_taken_gets_another_and_is_still_imported_only_once()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        await journal.Import(await Exported([Runs.Event(1), Runs.Event(9), Runs.Event(3)], Runs.Footer(3)));
        var file = await Exported(Runs.Events(3), Runs.Footer(3));

        var imported = await journal.Import(file);

        Assert.Equal([Id, imported.Id], await journal.Ids());
        await journal.AssertHoldsSample(imported.Id);
        Assert.Equal(imported with { AlreadyStored = true }, await journal.Import(file));

        await journal.Delete([Id]);
        Assert.Equal(imported with { AlreadyStored = true }, await journal.Import(file));
    }

    [SkippableFact]
    public async Task A_run_is_known_again_in_the_journal_that_it_came_from()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var id = await journal.Store(Runs.Header() with { Scenario = Runs.Json("{\n  \"indented\": true\n}") }, Runs.Events(3), Runs.Footer(3));
        await journal.Export(id, InFolder("run.jsonl"));

        Assert.Equal(new ImportedRun(id, id, AlreadyStored: true), await journal.Import(InFolder("run.jsonl")));
    }

    [SkippableFact]
    public async Task An_incomplete_run_stays_so_until_the_rest_of_it_is_imported()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var beginning = await Exported(Runs.Events(2), footer: null);

        await journal.Import(beginning);
        Assert.Null((await journal.Find(Id)).Footer);

        await journal.Import(await Exported(Runs.Events(3), Runs.Footer(3)));
        Assert.True((await journal.Import(beginning)).AlreadyStored);
        Assert.Equal([Id], await journal.Ids());
        await journal.AssertHoldsSample(Id);
    }

    [SkippableFact]
    public async Task Nothing_is_stored_of_a_long_file_whose_end_is_missing()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var file = await Exported(Runs.Events(5000), Runs.Footer(5000));
        File.WriteAllLines(file, File.ReadAllLines(file)[..^1]);

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => journal.Import(file));

        Assert.Equal(new Origin(file, 5002, 1), refusal.Origin);
        Assert.Empty(await journal.Ids());
    }

    [SkippableFact]
    public async Task A_deleted_run_can_be_imported_again()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var file = await Exported(Runs.Events(3), Runs.Footer(3));
        await journal.Import(file);
        await journal.Delete([Id]);

        Assert.Equal(new ImportedRun(Id, Id, AlreadyStored: false), await journal.Import(file));
        await journal.AssertHoldsSample(Id);
    }

    private async Task<string> Exported(IEnumerable<RunEvent> events, RunFooter footer)
    {
        var file = InFolder(Path.GetRandomFileName());
        await RunExport.Write(file, new RunSummary(Id, Runs.Header(), footer), events.ToAsyncEnumerable());
        return file;
    }

    public class InSqlite() : ImportTests(inPostgres: false);

    public class InPostgres() : ImportTests(inPostgres: true);
}
