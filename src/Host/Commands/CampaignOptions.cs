using System.CommandLine;
using System.Text.Json;
using PmsActors.Host.Cluster;

namespace PmsActors.Host;

/// <summary>A search as the command line asks for it.</summary>
/// <param name="Resumed">Null for a new search.</param>
/// <param name="Station">Null for a search in this process alone.</param>
internal sealed record Commission(Job Job, Budget Budget, SavedCampaign? Resumed, Station? Station);

/// <summary>The options of a search that may outlast its process, or outgrow its machine.</summary>
internal sealed class CampaignOptions
{
    private readonly BudgetOptions budgetOptions = new();
    private readonly Option<string?> resume = new("--resume") { Description = "Go on with a campaign that was cut off: its id, or 'last'.", HelpName = "ID" };
    private readonly Option<string?> listen = new("--listen") { Description = "Let 'pms worker' join at this address.", HelpName = "HOST:PORT" };
    private readonly TlsOptions tlsOptions = new();

    public IEnumerable<Symbol> Symbols => [.. budgetOptions.Symbols, resume, listen, .. tlsOptions.Symbols];

    /// <summary>The campaign to go on with, which fills in whatever the command line leaves out.</summary>
    /// <param name="verb">The command that is running.</param>
    public async Task<SavedCampaign?> Resumed(Request request, string verb, string journal)
    {
        if (request.Value(resume) is not { } reference)
            return null;
        var saved = await SavedCampaign.Load(reference, journal);
        return saved.Job.Verb() == verb ? saved : throw new BadInputException($"Campaign {saved.Id} is resumed with 'pms {saved.Job.Verb()}'.");
    }

    /// <param name="job">What to search. Its seed is the default, and its limits are read here.</param>
    public Commission Read(Request request, Job job, SavedCampaign? resumed)
    {
        var station = StationOf(request);
        var asked = budgetOptions.Read(request, resumed?.Job.Seed ?? job.Seed, fewestWorkers: station is null ? 1 : 0);
        var budget = (asked with { Schedules = asked.Schedules ?? resumed?.Job.Schedules, For = asked.For ?? resumed?.Job.For }).OrUsual(job.Strategy);
        job = job with { Seed = budget.Seed, Schedules = budget.Schedules, For = budget.For };
        if (resumed is not null && !JsonElement.DeepEquals(Json.ToElement(job), Json.ToElement(resumed.Job)))
            throw new BadInputException(
                $"Campaign {resumed.Id} was started with another scenario, seed, budget or kind of search. Leave those out to resume it.");
        return new(job, budget, resumed, station);
    }

    private Station? StationOf(Request request)
    {
        if (request.Value(listen) is not { } text)
            return tlsOptions.Symbols.FirstOrDefault(option => request.Value(option) is not null) is { } stray
                ? throw new BadInputException($"{stray.Name} needs --listen.")
                : null;
        var address = Endpoint.Parse(listen.Name, text);
        return new(address, tlsOptions.Read(request, address));
    }
}
