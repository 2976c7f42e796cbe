using System.CommandLine;
using System.Text.Json;

namespace PmsActors.Host;

internal sealed class ReplayVerb() : Verb("replay", "Runs a stored run again, and compares every message.", "replay last")
{
    private readonly Argument<string> reference = RunOrFileArgument();
    private readonly MidRunOptions midRunOptions = new();

    protected override IEnumerable<Symbol> Symbols => [reference, .. midRunOptions.Symbols, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var midRun = midRunOptions.Read(request, request.Value(reference), request.Value(Journal));
        var stored = await StoredRun.Load(request.Value(reference), request.Value(Journal)!);
        return midRun is null ? ToTheEnd(request, stored) : await ToStep(request, stored, midRun);
    }

    private async Task<ExitCode> ToStep(Request request, StoredRun stored, MidRun midRun)
    {
        var (step, plan) = (midRun.Step, Plan.Of(stored.Scenario));
        if (step < 1 || step > stored.Deliveries.Count)
            throw new BadInputException($"Run {stored.Summary.Id} has steps 1 to {stored.Deliveries.Count}, so there is no step {step}.");
        using var runner = new Runner(stored.Scenario.Device.Android);
        Moment? moment = null;
        var difference = Inspector.Run(runner, plan, stored.Deliveries, now => moment = now.Step == step ? now : moment).Difference;
        if (moment is null)
        {
            new ReplayView(new(request.Terminal.Error, request.Terminal.Error)).Show(difference!, stored.Summary.Header.Model);
            return ExitCode.Unexpected;
        }

        if (midRun.Search is var (budget, reports))
            return await SearchOn(request, plan, Opening.Of(plan, stored.Deliveries, step), budget, reports);
        var view = new MomentView(request.Terminal, stored, moment, request.Value(Verbose));
        if (request.Value(Json))
            view.WriteJson();
        else
            view.Show();
        return ExitCode.AsExpected;
    }

    private async Task<ExitCode> SearchOn(Request request, Plan plan, Opening opening, Budget budget, ReportFiles reports)
    {
        await using var archive = await Archive.Open(request.Value(Journal)!);
        using var explorer = new Explorer(plan, opening: opening);
        var rest = request.Terminal.WithProgress(
            "outcomes",
            progress => explorer.Explore(SearchStrategy.Exhaustive, budget with { Progress = progress }));
        var whole = rest with { Outcomes = rest.Outcomes.Select(found => found with { Schedule = opening.Before(found.Schedule) }) };
        return ExitFor(await new SearchEnding(request.Terminal, request.Value(Json), request.Value(Verbose), archive, reports).Tell(whole, explorer.Runner, plan, budget.Seed));
    }

    private ExitCode ToTheEnd(Request request, StoredRun stored)
    {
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
        Scenarios.Json.ToElement(new
        {
            outcome.Steps,
            outcome.Broadcasts,
            outcome.Packages,
            outcome.Crashes,
            broken = outcome.Violations.Select(violation => violation.Invariant),
        });
}
