using System.CommandLine;
using PmsActors.Host.Journal;

namespace PmsActors.Host;

internal sealed class JournalCampaignsVerb() : Verb("campaigns", "Lists the searches that --resume can go on with.", "journal campaigns")
{
    private readonly Option<string?> delete = new("--delete") { Description = "Delete this campaign's progress.", HelpName = "ID" };

    protected override IEnumerable<Symbol> Symbols => [delete, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        await using var journal = await Archive.ForReading(request.Value(Journal)!);
        if (request.Value(delete) is { } reference)
            await Delete(request, await journal.ResolveCampaign(reference));
        else
            await List(request, journal);
        return ExitCode.AsExpected;
    }

    private async Task Delete(Request request, string id)
    {
        await using var journal = await RunJournal.OpenForWriting(request.Value(Journal)!);
        await journal.Campaign(id).Delete();
        request.Terminal.Report(request.Value(Json), new { deleted = id }, $"Deleted campaign {id}.");
    }

    private async Task List(Request request, RunJournal journal)
    {
        List<SavedCampaign> all = [];
        foreach (var id in await journal.CampaignIds())
        {
            try
            {
                all.Add(await SavedCampaign.Read(journal.Campaign(id)));
            }
            catch (BadInputException other)
            {
                request.Terminal.Complain(other.Message);
            }
        }

        var rows = all.ConvertAll(each => new
        {
            campaign = each.Id,
            command = each.Job.Verb(),
            scenario = each.Job.Scenario.Name,
            each.Job.Seed,
            each.Balance.Total.Schedules,
            found = each.Balance.Total.Spottings.Count,
        });
        if (request.Value(Json))
            request.Terminal.WriteJson(new { campaigns = rows });
        else if (rows.Count == 0)
            request.Terminal.WriteLine("There is no campaign to resume.");
        else
            request.Terminal.WriteTable(rows
                .Select(row => new[] { row.campaign, row.command, row.scenario, $"{row.Seed}", $"{row.Schedules:N0}", $"{row.found}" })
                .Prepend(["CAMPAIGN", "COMMAND", "SCENARIO", "SEED", "SCHEDULES", "FOUND"]));
    }
}
