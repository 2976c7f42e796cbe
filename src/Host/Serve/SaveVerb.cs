using System.CommandLine;

namespace PmsActors.Host.Serve;

internal sealed class SaveVerb()
    : Verb("save", "Writes a visit of 'serve' or 'shell' as a scenario, which 'explore' can search.", "save last --output visit.conf")
{
    private const int MostNamed = 5;

    private readonly Argument<string> reference = RunArgument();
    private readonly Option<string> output = new("--output", "-o") { Description = "The scenario file to write. It must not exist yet.", HelpName = "FILE", Required = true };

    protected override IEnumerable<Symbol> Symbols => [reference, output, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var stored = await StoredRun.Load(request.Value(reference), request.Value(Journal)!);
        if (!stored.Deliveries.Any(Incoming.Is))
            throw new BadInputException(
                $"Run {stored.Summary.Id} was made by '{stored.Summary.Header.Source}'. Only a visit of 'serve' or 'shell' can be saved.");
        var (saved, file) = (VisitScript.Of(stored.Scenario, stored.Deliveries), request.Value(output)!);
        await Write(file, ScenarioWriter.Write(saved.Scenario));

        foreach (var command in saved.LeftOut.Take(MostNamed))
            request.Terminal.Complain($"Left out {command}");
        if (saved.LeftOut.Count > MostNamed)
            request.Terminal.Complain($"Left out {saved.LeftOut.Count - MostNamed} more.");
        request.Terminal.Report(
            request.Value(Json),
            new { run = stored.Summary.Id, file, saved.LeftOut },
            $"Wrote {file}. 'pms explore {file}' shows what else could have happened.");
        return ExitCode.AsExpected;
    }

    private static async Task Write(string path, string text)
    {
        try
        {
            await using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            await file.WriteAsync(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write to '{path}': {error.Message}");
        }
    }
}
