using System.CommandLine;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host;

/// <summary>The options that say how much a search may spend.</summary>
internal sealed class BudgetOptions
{
    private const int MostWorkers = 256;

    private readonly Option<long?> seed = new("--seed") { Description = "Picks the sampled schedules. The same seed picks the same ones.", HelpName = "N" };
    private readonly Option<long?> schedules = new("--schedules") { Description = "Stop after this many schedules.", HelpName = "N" };
    private readonly Option<string?> time = new("--for") { Description = "Stop after this long, such as 30s or 5m.", HelpName = "TIME" };
    private readonly Option<int?> workers = new("--workers") { Description = "The threads that sample schedules. One per core by default.", HelpName = "N" };

    public IEnumerable<Symbol> Symbols => [seed, schedules, time, workers];

    public Budget Read(Request request, long defaultSeed)
    {
        var budget = new Budget(request.Value(schedules), Duration(request.Value(time)), request.Value(workers) ?? Environment.ProcessorCount, request.Value(seed) ?? defaultSeed);
        if (budget.Schedules < 1)
            throw new BadInputException("--schedules must be at least 1.");
        if (budget.Workers is < 1 or > MostWorkers)
            throw new BadInputException($"--workers must be from 1 to {MostWorkers}.");
        return budget with { Stop = request.Stop };
    }

    /// <summary>A bare number would be milliseconds in a scenario, which nobody means here.</summary>
    private static TimeSpan? Duration(string? text) => text is null ? null
        : Quantities.Duration(text.All(char.IsAsciiDigit) ? $"{text}s" : text) is { Ticks: > 0, TotalDays: < 3650 } duration ? duration
        : throw new BadInputException($"--for needs a time such as 30s or 5m, but found {Excerpt.Quoted(text)}.");
}
