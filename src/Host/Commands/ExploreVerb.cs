using System.CommandLine;

namespace PmsActors.Host;

internal sealed class ExploreVerb() : Verb("explore", "Searches the schedules of a scenario, and shows each distinct outcome.", "explore uninstall-during-install")
{
    private readonly Argument<string> scenarioName = ScenarioArgument();
    private readonly Option<string> strategyOption = new Option<string>("--strategy") { Description = "How to search.", DefaultValueFactory = _ => "exhaustive" }
        .AcceptOnlyFromAmong("exhaustive", "random", "pct");
    private readonly BudgetOptions budgetOptions = new();

    protected override IEnumerable<Symbol> Symbols => [scenarioName, strategyOption, .. budgetOptions.Symbols, Android, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var scenario = ScenarioReader.Load(request.Value(scenarioName), request.Value(Android));
        var (strategy, budget) = (Enum.Parse<SearchStrategy>(request.Value(strategyOption)!, ignoreCase: true), budgetOptions.Read(request, defaultSeed: 1));
        await using var archive = await Archive.Open(request.Value(Journal)!);
        var plan = Plan.Of(scenario);
        using var explorer = new Explorer(plan);
        var result = request.Terminal.WithProgress("outcomes", progress => explorer.Explore(strategy, budget with { Progress = progress }));

        // The worst comes last, where a reader's eye ends and where "replay last" finds it.
        var outcomes = new List<(Found Found, string? Run)>();
        foreach (var found in result.Outcomes.OrderBy(found => (found.Outcome.Fails(scenario), found.Outcome.Violations.Count)))
            outcomes.Add((found, archive.IsOff ? null : await archive.Store(Recorder.Repeat(explorer.Runner, plan, found.Schedule, found.Outcome), "explore", budget.Seed)));

        if (request.Value(Json))
        {
            request.Terminal.WriteJson(new
            {
                result.Search,
                result.Schedules,
                result.Deliveries,
                seconds = result.Time.TotalSeconds,
                android = scenario.Device.Android,
                budget.Seed,
                outcomes = outcomes.Select(each => new { each.Found.Count, each.Run, each.Found.Outcome }),
            });
        }
        else
        {
            new ExplorationView(request.Terminal, scenario, request.Value(Verbose)).Show(result, outcomes.Select(each => (each.Found, archive.ReplayCommand(each.Run))).ToList());
        }

        archive.ThrowIfFailed();
        return ExitFor(result.Outcomes.Any(found => found.Outcome.Fails(scenario)));
    }
}
