using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;
using PmsActors.Scenarios;

namespace PmsActors.Host.Tests.Journal;

public abstract class CampaignTests(bool inPostgres) : JournalFixture(inPostgres)
{
    private const string Id = "0123abcd";

    [SkippableFact]
    public async Task A_campaign_keeps_its_latest_checkpoint_and_is_no_run()
    {
        var run = await StoreAndClose();
        for (var life = 0; life < 2; life++)
        {
            await using var writer = await RunJournal.OpenForWriting(Target);
            var log = writer.Campaign(Id);
            for (var save = 0; save < 4; save++)
                await log.Save(new(Runs.Json($"{life * 4 + save}")));
        }

        await using var journal = await RunJournal.OpenForReading(Target);
        Assert.Equal(7, (await journal.Campaign(await journal.ResolveCampaign("last")).Latest()).Campaign.GetInt32());
        Assert.Equal([run], await journal.Ids());
        Assert.Equal(run, await journal.Resolve("last"));
    }

    [SkippableTheory]
    [InlineData("""{"release":{"version":"9.9.9","model":"0-other"}}""", typeof(BadInputException), "needs pms 9.9.9 with model version 0-other")]
    [InlineData("[]", typeof(JournalException), "is damaged: the progress of campaign 0123abcd")]
    public async Task A_campaign_that_this_release_cannot_go_on_with_is_refused(string checkpoint, Type failure, string cause)
    {
        await using (var writer = await RunJournal.OpenForWriting(Target))
            await writer.Campaign(Id).Save(new(Runs.Json(checkpoint)));

        Assert.Contains(cause, (await Assert.ThrowsAsync(failure, () => SavedCampaign.Load(Id, Target))).Message);
    }

    public class InSqlite() : CampaignTests(inPostgres: false);

    public class InPostgres() : CampaignTests(inPostgres: true);
}
