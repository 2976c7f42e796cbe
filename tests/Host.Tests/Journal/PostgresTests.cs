using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Host.Tests.Journal;

public class PostgresTests() : JournalFixture(inPostgres: true)
{
    [SkippableFact]
    public async Task Each_command_works_and_none_prints_or_stores_the_password()
    {
        var (export, page) = (InFolder("run.jsonl"), InFolder("run.html"));
        var first = Runs.Json(await Succeed("run", "uninstall-during-install", "--json")).GetProperty("run").GetString();
        Assert.Contains($"--journal {Database.UrlWithoutPassword}", await Succeed("explore", "uninstall-during-install", "--report", InFolder("all.html")));
        await Succeed("stress", "--schedules", "5", "--seed", "3");
        await Succeed("run", "double-uninstall");

        Assert.Contains(first, await Succeed("journal", "list", "--scenario", "uninstall-during-install"));
        Assert.Contains("INIT_COPY", await Succeed("journal", "show", first, "--package", "com.example.notes"));
        Assert.False(Runs.Json(await Succeed("journal", "diff", first, "last", "--json")).GetProperty("same").GetBoolean());
        await Succeed("replay", first);
        await Succeed("replay", first, "--until", "10");
        Assert.Contains("4 outcomes", await Succeed("replay", first, "--from", "1", "--explore"));
        await Succeed("report", first, "--output", page);
        await Succeed("journal", "export", first, "--output", export);
        Assert.Equal(0L, Database.Sql($"SELECT count(*) FROM journal WHERE position({Bytes(Database.Password)} IN message) > 0"));
        await Succeed("journal", "prune", "--yes");
        Assert.Equal(0L, Database.Sql("SELECT count(*) FROM journal"));
        Assert.Contains($"Stored run {first}", await Succeed("journal", "import", export));
        Assert.All(FileNames(), name => Assert.DoesNotContain(Database.Password, File.ReadAllText(InFolder(name))));
    }

    [SkippableFact]
    public async Task A_database_that_goes_away_says_so_and_works_again_once_it_is_back()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var before = await journal.StoreSample();

        Database.GoAway();
        var failure = await Assert.ThrowsAsync<JournalException>(() => journal.StoreSample());
        Database.ComeBack();
        var after = await journal.StoreSample();

        Assert.StartsWith($"The journal {Database.UrlWithoutPassword} cannot be used: database", failure.Message);
        Assert.Equal([before, after], await journal.Ids());
    }

    [SkippableFact]
    public async Task A_growing_run_outlasts_the_loss_of_its_connections()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var run = await journal.Begin(Runs.Header(), Runs.Events(2));

        Database.GoAway();
        Database.ComeBack();
        await run.Append([Runs.Event(3), Runs.Footer(3)]);

        await journal.AssertHoldsSample(run.Id);
    }

    [SkippableFact]
    public async Task A_schema_of_somebody_elses_is_refused()
    {
        Sql("CREATE SCHEMA pms; CREATE TABLE photos (name TEXT)");

        Assert.Contains("that pms did not create", (await Assert.ThrowsAsync<JournalException>(() => StoreAndClose())).Message);
    }

    [SkippableFact]
    public async Task A_journal_of_a_newer_format_is_refused()
    {
        await StoreAndClose();
        Sql("UPDATE format SET version = 2");

        Assert.Contains("is in format 2", (await Assert.ThrowsAsync<JournalException>(() => StoreAndClose())).Message);
    }

    [SkippableFact]
    public async Task A_database_that_does_not_exist_is_named() =>
        Assert.Contains("create it with createdb", (await Assert.ThrowsAsync<JournalException>(() => RunJournal.OpenForWriting($"{Target}_absent"))).Message);

    private async Task<string> Succeed(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exit = await Pms.Run([.. arguments, "--journal", Target], new(output, error));
        Assert.True(exit == 0, $"Exit {exit}: {error}{output}");
        Assert.DoesNotContain(Database.Password, $"{output}{error}");
        return $"{output}";
    }
}
