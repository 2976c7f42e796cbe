using System.CommandLine;

namespace PmsActors.Host;

/// <summary>The options that make <c>replay</c> stop at a step, and look at the device or search on from there.</summary>
internal sealed class MidRunOptions
{
    private readonly Option<int?> until = new("--until") { Description = "Stop after this step, and print the device's state.", HelpName = "STEP" };
    private readonly Option<int?> from = new("--from") { Description = "With --explore: keep the run up to and including this step.", HelpName = "STEP" };
    private readonly Option<bool> explore = new("--explore") { Description = "Search every way in which the run can go on from --from." };
    private readonly BudgetOptions budgetOptions = new();
    private readonly ReportOptions reportOptions = new();

    public IEnumerable<Symbol> Symbols => [until, from, explore, .. OfSearch];

    private IEnumerable<Symbol> OfSearch => [.. budgetOptions.Symbols, .. reportOptions.Symbols];

    /// <summary>Null for a replay to the end.</summary>
    public MidRun? Read(Request request, params string?[] inUse)
    {
        if (request.Value(until) is not null && request.Value(from) is not null)
            throw new BadInputException("Give either --until or --from.");
        if (request.Value(explore) != request.Value(from) is not null)
            throw new BadInputException("--from and --explore go together, as in 'pms replay last --from 400 --explore'.");
        if (request.Value(from) is { } step)
            return new(step, (budgetOptions.Read(request, defaultSeed: 1), reportOptions.Read(request, inUse)));
        if (OfSearch.OfType<Option>().FirstOrDefault(option => request.Arguments.GetResult(option) is { Implicit: false }) is { } stray)
            throw new BadInputException($"{stray.Name} needs --from STEP --explore.");
        return request.Value(until) is { } last ? new(last, Search: null) : null;
    }
}

/// <param name="Search">Null to look at the device.</param>
internal sealed record MidRun(int Step, (Budget Budget, ReportFiles Reports)? Search);
