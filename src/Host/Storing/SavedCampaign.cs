using System.Text.Json;
using PmsActors.Host.Journal.Campaigns;

namespace PmsActors.Host;

/// <summary>All that is needed to go on with a search. Journals store it, so its field names are a format.</summary>
internal sealed record SavedCampaign(string Id, Release Release, Job Job, Balance Balance)
{
    /// <param name="reference">An id, a prefix of just one id, or "last".</param>
    public static async Task<SavedCampaign> Load(string reference, string target)
    {
        await using var journal = await Archive.ForReading(target);
        return await Read(journal.Campaign(await journal.ResolveCampaign(reference)));
    }

    /// <summary>Another release's seeds and branches mean other schedules, so its campaign is refused.</summary>
    public static async Task<SavedCampaign> Read(CampaignLog log)
    {
        var json = (await log.Latest()).Campaign;
        var release = As<Stamp>().Release;
        return release == Release.Current
            ? As<SavedCampaign>()
            : throw new BadInputException($"Campaign {log.Id} needs {release}, and this is {Release.Current}.");

        T As<T>()
        {
            try
            {
                return json.Deserialize<T>(Json.Options) ?? throw new JsonException();
            }
            catch (JsonException)
            {
                throw log.Damaged();
            }
        }
    }

    /// <param name="android">The version that the command line names, if any.</param>
    public Scenario ScenarioOn(string? android) => android is null || android == Job.Scenario.Device.Android
        ? Job.Scenario
        : throw new BadInputException($"Campaign {Id} is for Android {Job.Scenario.Device.Android}.");

    private sealed record Stamp(Release Release);
}
