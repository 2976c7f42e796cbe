using PmsActors.Host.Tests.Journal.Support;

namespace PmsActors.Cluster.Tests;

/// <summary>Whole processes with their journal in PostgreSQL.</summary>
public class PostgresTests : Site
{
    [SkippableFact]
    public async Task The_password_can_come_from_the_environment()
    {
        using var database = new TestDatabase();

        Assert.Contains("needs a password: give it in PGPASSWORD", (await Run(password: null)).Error);
        var wrong = await Run("not-the-one");
        Assert.Equal((3, $"The journal {database.UrlWithoutPassword} refused the password: give the right one in PGPASSWORD."), (wrong.Exit, wrong.Error));
        Assert.Equal(0, (await Run(database.Password)).Exit);

        Task<Finished> Run(string password)
        {
            Password = password;
            return Start("run", "double-uninstall", "--journal", database.UrlWithoutPassword).Finish();
        }
    }

    [SkippableFact]
    public async Task A_search_outlasts_its_database_and_writes_its_findings_to_files()
    {
        using var database = new TestDatabase();
        var leader = Lead(Stress, database.Url);
        var address = await leader.Address();
        await leader.Says("^campaign");

        database.GoAway();
        await leader.Says("progress is not being saved");
        database.ComeBack();
        await leader.Says("works again");
        database.GoAway();
        Join(address);

        var (ended, files) = (await leader.Finish(), Directory.GetFiles(InFolder(""), "pms-run-*.jsonl"));
        Assert.Equal(3, ended.Exit);
        Assert.DoesNotContain(database.Password, ended.Out + ended.Error);
        Assert.Equal(ended.Json["outcomes"].AsArray().Count, files.Length);
        foreach (var file in files)
            Assert.Contains(Path.GetFileName(file), ended.Error);
        Assert.True((bool)(await Tool.Here(["replay", files[0], "--json"])).Json["matches"]);
        database.ComeBack();
        Assert.Equal(0, (await Tool.Here(["journal", "import", files[0], "--journal", database.Url])).Exit);
    }

    [SkippableFact]
    public async Task A_visit_grows_in_the_database_and_can_be_replayed_and_saved()
    {
        using var database = new TestDatabase();
        using var stop = new CancellationTokenSource();
        var serving = Tool.Here(["serve", "double-uninstall", "--port", "0", "--journal", database.Url], stop.Token);

        while (!serving.IsCompleted && await Tool.Here(["journal", "show", "last", "--journal", database.Url]) is { Exit: not 0 })
            await Task.Delay(200);
        await stop.CancelAsync();

        var served = await serving;
        Assert.Equal(0, served.Exit);
        Assert.DoesNotContain(database.Password, served.Out + served.Error);
        Assert.True((bool)(await Tool.Here(["replay", "last", "--json", "--journal", database.Url])).Json["matches"]);
        Assert.Equal(0, (await Tool.Here(["save", "last", "--output", InFolder("visit.conf"), "--journal", database.Url])).Exit);
    }
}
