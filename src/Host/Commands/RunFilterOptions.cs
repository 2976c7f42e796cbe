using System.CommandLine;
using PmsActors.Host.Journal;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host;

/// <summary>The options that pick stored runs by their header and footer.</summary>
internal sealed class RunFilterOptions
{
    private readonly Option<string?> scenario = new("--scenario") { Description = "Only runs of the scenario with this name.", HelpName = "NAME" };
    private readonly Option<string?> invariant = new("--invariant") { Description = "Only runs that broke this invariant.", HelpName = "NAME" };
    private readonly Option<string?> android = new("--android") { Description = "Only runs on this Android version.", HelpName = "VERSION" };
    private readonly Option<string?> model = new("--model") { Description = "Only runs made by this version of the model.", HelpName = "VERSION" };

    public IEnumerable<Symbol> Symbols => [scenario, invariant, android, model];

    /// <summary>Every run that can be read, oldest first, and why some could not be.</summary>
    public static async Task<(List<RunSummary> Runs, JournalException? Damage)> ReadAll(RunJournal journal)
    {
        var runs = new List<RunSummary>();
        try
        {
            await foreach (var run in journal.List())
                runs.Add(run);
            return (runs, null);
        }
        catch (JournalException damage)
        {
            return (runs, damage);
        }
    }

    public List<RunSummary> Pick(Request request, List<RunSummary> runs)
    {
        var (name, broken, version, modelVersion) = (request.Value(scenario), request.Value(invariant), request.Value(android), request.Value(model));
        var invariants = Invariants.Names.Union(runs.SelectMany(run => run.Footer?.Violations ?? [])).ToList();
        if (broken is not null && !invariants.Contains(broken))
            throw new BadInputException($"There is no invariant {Excerpt.Quoted(broken)}. They are {string.Join(", ", invariants)}.");
        return runs.FindAll(run =>
            (name is null || run.Header.Name == name || $"{run.Header.Name}.conf" == Path.GetFileName(name))
            && (broken is null || run.Footer?.Violations.Contains(broken) == true)
            && (version is null || run.Header.Android == version)
            && (modelVersion is null || run.Header.Model == modelVersion));
    }
}
