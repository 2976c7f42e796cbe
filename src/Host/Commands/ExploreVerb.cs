using System.CommandLine;

namespace PmsActors.Host;

internal sealed class ExploreVerb() : Verb("explore", "Searches the schedules of a scenario, and shows each distinct outcome.", "explore uninstall-during-install")
{
    private readonly Argument<string> scenarioName = ScenarioArgument();
    private readonly Option<string> strategyOption = new Option<string>("--strategy") { Description = "How to search.", DefaultValueFactory = _ => "exhaustive" }
        .AcceptOnlyFromAmong("exhaustive", "random", "pct");
    private readonly BudgetOptions budgetOptions = new();
    private readonly ReportOptions reportOptions = new();

    protected override IEnumerable<Symbol> Symbols => [scenarioName, strategyOption, .. budgetOptions.Symbols, .. reportOptions.Symbols, Android, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var scenario = ScenarioReader.Load(request.Value(scenarioName), request.Value(Android));
        var (strategy, budget) = (Enum.Parse<SearchStrategy>(request.Value(strategyOption)!, ignoreCase: true), budgetOptions.Read(request, defaultSeed: 1));
        var reports = reportOptions.Read(request, request.Value(scenarioName), request.Value(Journal));
        await using var archive = await Archive.Open(request.Value(Journal)!);
        var plan = Plan.Of(scenario);
        using var explorer = new Explorer(plan);
        var result = request.Terminal.WithProgress("outcomes", progress => explorer.Explore(strategy, budget with { Progress = progress }));
        return ExitFor(await new SearchEnding(request.Terminal, request.Value(Json), request.Value(Verbose), archive, reports).Tell(result, explorer.Runner, plan, budget.Seed));
    }
}
