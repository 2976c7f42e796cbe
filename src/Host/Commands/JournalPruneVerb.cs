using System.CommandLine;
using PmsActors.Host.Journal;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host;

internal sealed class JournalPruneVerb()
    : Verb("prune", "Says which runs it would delete, and with --yes deletes them.", "journal prune --keep 100 --yes")
{
    private readonly Argument<string[]> references = new("RUN") { Description = "The runs to choose from. All of them by default." };
    private readonly RunFilterOptions filter = new();
    private readonly Option<int> keepOption = new("--keep") { Description = "Spare the newest N of the chosen runs.", HelpName = "N" };
    private readonly Option<string?> ageOption = new("--older-than") { Description = "Only runs made longer ago than this, such as 30d.", HelpName = "TIME" };
    private readonly Option<bool> yes = new("--yes") { Description = "Really delete them." };

    protected override IEnumerable<Symbol> Symbols => [references, .. filter.Symbols, keepOption, ageOption, yes, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var (runs, damaged) = await Choose(request);
        var (terminal, ids) = (request.Terminal, runs.Select(run => run.Id).Concat(damaged).ToList());
        if (!request.Value(Json) && ids.Count > 0)
        {
            RunList.Show(terminal, runs);
            damaged.ForEach(id => terminal.WriteLine($"{id}  (cannot be read)"));
        }

        var deleted = 0;
        if (request.Value(yes) && ids.Count > 0)
        {
            await using var journal = await RunJournal.OpenForWriting(request.Value(Journal)!);
            deleted = await journal.Delete(ids);
        }

        terminal.Report(request.Value(Json), new { runs = runs.Select(RunList.Describe), damaged, deleted }, (ids.Count, request.Value(yes)) switch
        {
            (0, _) => "There is nothing to delete.",
            (_, true) => $"Deleted {ExplorationView.Counted(deleted, "run")}.",
            _ => $"This would delete {ExplorationView.Counted(ids.Count, "run")}. Nothing was deleted: add --yes to do it.",
        });
        return ExitCode.AsExpected;
    }

    /// <summary>A bare number would be milliseconds, and choose every run.</summary>
    private static TimeSpan? Age(string? text) => text is null ? null
        : text.Any(char.IsAsciiLetter) && Quantities.Duration(text) is { Ticks: >= 0 } age ? age
        : throw new BadInputException($"--older-than needs a time such as 12h or 30d, but found {Excerpt.Quoted(text)}.");

    /// <summary>No filter can tell what a damaged run was, so one goes only when it is named.</summary>
    private async Task<(List<RunSummary> Runs, List<string> Damaged)> Choose(Request request)
    {
        var (keep, age, now) = (request.Value(keepOption), Age(request.Value(ageOption)), DateTimeOffset.UtcNow);
        if (keep < 0)
            throw new BadInputException("--keep must be at least 0.");
        await using var journal = await Archive.ForReading(request.Value(Journal)!);
        var named = new HashSet<string>();
        foreach (var reference in request.Value(references))
            named.Add(await journal.Resolve(reference));

        var (all, damage) = await RunFilterOptions.ReadAll(journal);
        if (damage is not null && named.Count == 0)
            request.Terminal.Complain($"{damage.Message} Name a run that cannot be read to delete it.");
        var chosen = filter.Pick(request, all).Where(run => named.Count == 0 || named.Contains(run.Id))
            .SkipLast(keep).Where(run => age is null || now - run.Header.Created > age);
        return ([.. chosen], [.. named.Except(all.Select(run => run.Id))]);
    }
}
