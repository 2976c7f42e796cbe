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
    private readonly Option<int?> workers = WorkersOption();

    public IEnumerable<Symbol> Symbols => [seed, schedules, time, workers];

    public static Option<int?> WorkersOption() =>
        new("--workers") { Description = "The threads that run schedules. One per core by default.", HelpName = "N" };

    public static int Threads(int? asked, int fewest) => asked < fewest || asked > MostWorkers
        ? throw new BadInputException($"--workers must be from {fewest} to {MostWorkers}.")
        : asked ?? Math.Min(Environment.ProcessorCount, MostWorkers);

    public Budget Read(Request request, long defaultSeed, int fewestWorkers = 1)
    {
        var budget = new Budget(
            request.Value(schedules),
            Duration(time.Name, request.Value(time)),
            Threads(request.Value(workers), fewestWorkers),
            request.Value(seed) ?? defaultSeed);
        if (budget.Schedules < 1)
            throw new BadInputException("--schedules must be at least 1.");
        return budget with { Stop = request.Stop };
    }

    /// <summary>A bare number would be milliseconds in a scenario, which nobody means here.</summary>
    public static TimeSpan? Duration(string option, string? text) => text is null ? null
        : Quantities.Duration(text.All(char.IsAsciiDigit) ? $"{text}s" : text) is { Ticks: > 0, TotalDays: < 3650 } duration ? duration
        : throw new BadInputException($"{option} needs a time such as 30s or 5m, but found {Excerpt.Quoted(text)}.");
}
