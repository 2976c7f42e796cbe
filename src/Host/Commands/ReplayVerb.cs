using System.CommandLine;
using System.Text.Json;

namespace PmsActors.Host;

internal sealed class ReplayVerb() : Verb("replay", "Runs a stored run again, and compares every message.", "replay last")
{
    private readonly Argument<string> reference = new("RUN") { Description = "A run's id, the start of one, 'last', or an exported file." };

    protected override IEnumerable<Symbol> Symbols => [reference, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var stored = await StoredRun.Load(request.Value(reference), request.Value(Journal)!);
        var scenario = stored.Scenario;
        using var runner = new Runner(scenario.Device.Android);
        var (again, difference) = Replayer.Replay(runner, scenario, stored.Deliveries);
        var report = new ReplayReport(stored, again, stored.Summary.Footer is null && difference is { Recorded: null } ? null : difference);

        if (request.Value(Json))
        {
            request.Terminal.WriteJson(new
            {
                run = stored.Summary.Id,
                report.Matches,
                again.Fingerprint,
                deliveries = again.Deliveries.Count,
                report.SameModel,
                report.SameOutcome,
                report.Difference,
                again.Outcome,
            });
        }
        else
        {
            new RunView(request.Terminal, scenario, request.Value(Verbose)).Show(again, $"replay of {stored.Summary.Id}", replay: null);
            new ReplayView(request.Terminal).Show(report);
        }

        return ExitFor(!(report.SameModel ? report.Matches : report.SameOutcome) || again.Outcome.Fails(scenario));
    }
}

/// <summary>Under the model that made a run, any difference is an error. Under a later one, only the outcome has to stay.</summary>
internal sealed record ReplayReport(StoredRun Stored, Recording Again, Difference? Difference)
{
    public bool SameModel => Stored.Summary.Header.Model == Recorder.ModelVersion;

    public bool SameOutcome => Stored.Outcome is not { } outcome || JsonElement.DeepEquals(Essence(outcome), Essence(Again.Outcome));

    public bool Matches => Difference is null && SameOutcome;

    /// <summary>The wording of an explanation may improve without the outcome being another.</summary>
    private static JsonElement Essence(Outcome outcome) =>
        Scenarios.Json.ToElement(new { outcome.Steps, outcome.Broadcasts, outcome.Packages, outcome.Crashes, broken = outcome.Violations.Select(violation => violation.Invariant) });
}
