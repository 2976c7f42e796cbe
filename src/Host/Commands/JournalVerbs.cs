using System.CommandLine;
using System.Globalization;
using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>The commands under <c>pms journal</c>.</summary>
internal static class JournalVerbs
{
    public static Command Bind(Terminal terminal, CancellationToken stop)
    {
        var journal = new Command("journal", "Looks at the stored runs.");
        foreach (var verb in new Verb[] { new JournalListVerb(), new JournalShowVerb(), new JournalExportVerb(), new JournalImportVerb() })
            journal.Add(verb.Bind(terminal, stop));
        return journal;
    }
}

internal sealed class JournalListVerb() : Verb("list", "Lists the stored runs, oldest first.", "journal list")
{
    protected override IEnumerable<Symbol> Symbols => [Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        await using var journal = await Archive.ForReading(request.Value(Journal)!);
        var runs = new List<RunSummary>();
        try
        {
            await foreach (var run in journal.List())
                runs.Add(run);
        }
        finally
        {
            // A run that cannot be read hides none of the others.
            if (request.Value(Json))
                request.Terminal.WriteJson(new { runs = runs.Select(Describe) });
            else
                request.Terminal.WriteTable(runs.Select(Row).Prepend(["RUN", "MADE (UTC)", "BY", "SCENARIO", "ANDROID", "DELIVERIES", "BROKE"]));
        }

        return ExitCode.AsExpected;
    }

    private static object Describe(RunSummary run) => new
    {
        run = run.Id,
        scenario = run.Header.Name,
        run.Header.Title,
        run.Header.Android,
        run.Header.Seed,
        run.Header.Source,
        run.Header.Created,
        complete = run.Footer is not null,
        run.Footer?.Fingerprint,
        run.Footer?.Deliveries,
        violations = run.Footer?.Violations ?? [],
    };

    private static string[] Row(RunSummary run) =>
    [
        run.Id,
        run.Header.Created.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        run.Header.Source,
        run.Header.Name,
        run.Header.Android,
        run.Footer is { } footer ? $"{footer.Deliveries}" : "incomplete",
        string.Join(", ", run.Footer?.Violations ?? []),
    ];
}

internal sealed class JournalShowVerb() : Verb("show", "Shows a stored run without running it.", "journal show last --verbose")
{
    private readonly Argument<string> reference = RunArgument();

    protected override IEnumerable<Symbol> Symbols => [reference, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var stored = await StoredRun.Load(request.Value(reference), request.Value(Journal)!);
        var (id, header, footer) = stored.Summary;
        if (request.Value(Json))
        {
            request.Terminal.WriteJson(new
            {
                run = id,
                scenario = header.Name,
                header.Title,
                header.Android,
                header.Seed,
                complete = footer is not null,
                footer?.Fingerprint,
                deliveries = stored.Deliveries.Count,
                footer?.Outcome,
                events = stored.Deliveries,
            });
        }
        else
        {
            new RunView(request.Terminal, stored.Scenario, request.Value(Verbose)).Show(stored.Deliveries, stored.Outcome, $"run {id}", Archive.ReplayCommand(id, request.Value(Journal)!));
        }

        return ExitCode.AsExpected;
    }
}

internal sealed class JournalExportVerb() : Verb("export", "Writes a run to a JSON Lines file that replays anywhere.", "journal export last --output run.jsonl")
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
        request.Terminal.Report(request.Value(Json), new { run = run.Id, run.AlreadyStored }, run.AlreadyStored ? $"The journal has this run already, as {run.Id}." : $"Stored run {run.Id}.");
        return ExitCode.AsExpected;
    }
}
