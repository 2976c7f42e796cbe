using System.CommandLine;

namespace PmsActors.Host;

internal sealed class CompareVerb()
    : Verb("compare", "Searches a scenario on each version of Android, and shows which outcomes occur where.", "compare uninstall-during-install")
{
    private readonly Argument<string> scenarioName = ScenarioArgument();
    private readonly BudgetOptions budgetOptions = new();
    private readonly ReportOptions reportOptions = new();

    protected override IEnumerable<Symbol> Symbols => [scenarioName, .. budgetOptions.Symbols, .. reportOptions.Symbols, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var (sides, budget) = (Side.Load(request.Value(scenarioName)), budgetOptions.Read(request, defaultSeed: 1));
        var reports = reportOptions.Read(request, request.Value(scenarioName), request.Value(Journal));
        await using var archive = await Archive.Open(request.Value(Journal)!);

        sides = sides.Select(side => Search(side, budget, request.Terminal));
        var rows = Comparison.Of(sides);
        using var runs = new ComparedRuns(archive);
        await runs.Store(rows, budget.Seed);

        var view = new ComparisonView(request.Terminal, sides, rows, runs);
        if (request.Value(Json))
            view.WriteJson(budget.Seed);
        else
            view.Show(request.Value(Verbose));

        await reports.Write(view.Groups());
        archive.ThrowIfFailed();
        return ExitFor(rows.Any(row => row.Sightings.Any(sighting => sighting.Fails)));
    }

    /// <summary>Each version gets the whole budget.</summary>
    private static Side Search(Side side, Budget budget, Terminal terminal)
    {
        if (side.Scenario is null)
            return side;

        using var explorer = new Explorer(Plan.Of(side.Scenario));
        var search = terminal.WithProgress(
            $"outcomes on {side.Android}", progress => explorer.Explore(SearchStrategy.Exhaustive, budget with { Progress = progress }));
        return side with { Search = search };
    }
}
