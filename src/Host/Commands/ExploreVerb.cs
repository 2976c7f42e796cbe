using System.CommandLine;

namespace PmsActors.Host;

internal sealed class ExploreVerb()
    : Verb("explore", "Searches the schedules of a scenario, and shows each distinct outcome.", "explore uninstall-during-install")
{
    private readonly Argument<string?> scenarioName = new("SCENARIO")
    {
        Description = "A scenario file, or the name of a built-in scenario. Only --resume does without.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> strategyOption = new Option<string?>("--strategy") { Description = "How to search. Exhaustively by default." }
        .AcceptOnlyFromAmong("exhaustive", "random", "pct");
    private readonly CampaignOptions campaignOptions = new();
    private readonly ReportOptions reportOptions = new();

    protected override IEnumerable<Symbol> Symbols =>
        [scenarioName, strategyOption, .. campaignOptions.Symbols, .. reportOptions.Symbols, Android, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var resumed = await campaignOptions.Resumed(request, "explore", request.Value(Journal)!);
        var scenario = request.Value(scenarioName) is { } name
            ? ScenarioReader.Load(name, request.Value(Android) ?? resumed?.Job.Scenario.Device.Android)
            : resumed?.ScenarioOn(request.Value(Android))
                ?? throw new BadInputException("'explore' needs a SCENARIO. 'pms scenarios' lists the built-in ones.");
        var strategy = request.Value(strategyOption) is { } word
            ? Enum.Parse<SearchStrategy>(word, ignoreCase: true)
            : resumed?.Job.Strategy ?? SearchStrategy.Exhaustive;
        var commission = campaignOptions.Read(request, new(scenario, strategy, Seed: 1), resumed);
        var reports = reportOptions.Read(request, request.Value(scenarioName), request.Value(Journal));
        await using var archive = await Archive.Open(request.Value(Journal)!);
        var (plan, conductor) = (Plan.Of(scenario), new Conductor(commission, archive, request.Terminal));
        using var explorer = new Explorer(plan);
        var result = await conductor.Search("outcomes", (budget, ledger) => explorer.Explore(strategy, budget, ledger));

        var ending = new SearchEnding(request.Terminal, request.Value(Json), request.Value(Verbose), archive, reports) { Campaign = conductor.Unfinished };
        var failed = await ending.Tell(result, explorer.Runner, plan, commission.Job.Seed);
        await conductor.Conclude();
        return ExitFor(failed);
    }
}
