using System.CommandLine;
using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>The commands under <c>pms journal</c>.</summary>
internal static class JournalVerbs
{
    public static Command Bind(Terminal terminal, CancellationToken stop)
    {
        var journal = new Command("journal", "Looks at the stored runs.");
        Verb[] verbs =
        [
            new JournalListVerb(), new JournalShowVerb(), new JournalDiffVerb(),
            new JournalExportVerb(), new JournalImportVerb(), new JournalPruneVerb(), new JournalCampaignsVerb(),
        ];
        foreach (var verb in verbs)
            journal.Add(verb.Bind(terminal, stop));
        return journal;
    }
}

internal sealed class JournalListVerb() : Verb("list", "Lists the stored runs, oldest first.", "journal list --invariant broadcast-order")
{
    private readonly RunFilterOptions filter = new();

    protected override IEnumerable<Symbol> Symbols => [.. filter.Symbols, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        await using var journal = await Archive.ForReading(request.Value(Journal)!);
        var (all, damage) = await RunFilterOptions.ReadAll(journal);
        var runs = filter.Pick(request, all);
        if (request.Value(Json))
            request.Terminal.WriteJson(new { runs = runs.Select(RunList.Describe) });
        else
            RunList.Show(request.Terminal, runs);
        // A run that cannot be read hides none of the others.
        return damage is null ? ExitCode.AsExpected : throw damage;
    }
}

internal sealed class JournalExportVerb()
    : Verb("export", "Writes a run to a JSON Lines file that replays anywhere.", "journal export last --output run.jsonl")
{
    private readonly Argument<string> reference = RunArgument();
    private readonly Option<string> output = new("--output", "-o") { Description = "The file to write.", HelpName = "FILE", Required = true };

    protected override IEnumerable<Symbol> Symbols => [reference, output, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        await using var journal = await Archive.ForReading(request.Value(Journal)!);
        var file = request.Value(output)!;
        var run = await journal.Export(request.Value(reference), file);
        request.Terminal.Report(request.Value(Json), new { run = run.Id, file }, $"Wrote run {run.Id} to {file}.");
        return ExitCode.AsExpected;
    }
}

internal sealed class JournalImportVerb() : Verb("import", "Stores a run from an exported file.", "journal import run.jsonl")
{
    private readonly Argument<string> file = new("FILE") { Description = "A file that 'journal export' wrote." };

    protected override IEnumerable<Symbol> Symbols => [file, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        await using var journal = await RunJournal.OpenForWriting(Archive.Required(request.Value(Journal)!));
        var run = await journal.Import(request.Value(file));
        request.Terminal.Report(
            request.Value(Json),
            new { run = run.Id, run.AlreadyStored },
            run.AlreadyStored ? $"The journal has this run already, as {run.Id}." : $"Stored run {run.Id}.");
        return ExitCode.AsExpected;
    }
}
