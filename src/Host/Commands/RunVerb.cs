using System.CommandLine;

namespace PmsActors.Host;

internal sealed class RunVerb() : Verb("run", "Runs one schedule of a scenario, and tells its story.", "run uninstall-during-install --seed 7")
{
    private readonly Argument<string> scenarioName = ScenarioArgument();
    private readonly Option<long?> seedOption = new("--seed") { Description = "Picks the schedule. 1 by default.", HelpName = "N" };
    private readonly Option<bool> liveOption = new("--live") { Description = "Run on real threads, and record the order that they happen to take." };
    private readonly ReportOptions reportOptions = new();

    protected override IEnumerable<Symbol> Symbols =>
        [scenarioName, seedOption, liveOption, .. reportOptions.Symbols, Android, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var scenario = ScenarioReader.Load(request.Value(scenarioName), request.Value(Android));
        var (live, seed) = (request.Value(liveOption), request.Value(seedOption) ?? 1);
        var reports = reportOptions.Read(request, request.Value(scenarioName), request.Value(Journal));
        await using var archive = await Archive.Open(request.Value(Journal)!);
        using var runner = new Runner(scenario.Device.Android);
        var plan = Plan.Of(scenario);
        var run = live
            ? Recorder.RecordLive(runner, plan)
            : Recorder.Record(runner, plan, trial => new Pct(Dice.For(seed, 0), trial.MeasureLength()));
        var id = await archive.Store(run, live ? "live" : "run", live ? null : seed);

        if (request.Value(Json))
            request.Terminal.WriteJson(
                new { run = id, android = scenario.Device.Android, seed = live ? (long?)null : seed, run.Fingerprint, deliveries = run.Deliveries.Count, run.Outcome });
        else
            new RunView(request.Terminal, scenario, request.Value(Verbose))
                .Show(run, live ? "on real threads" : $"seed {seed}", archive.ReplayCommand(id));
        var name = live ? "Real threads" : $"Seed {seed}";
        var only = new ReportedOutcome(name, 1, run.Outcome.Fails(scenario), scenario, run.Outcome, archive.ReplayCommand(id), () => run);
        await reports.Write(OutcomeGroup.Of(scenario, "One schedule.", TimeSpan.Zero, [only]));
        archive.ThrowIfFailed();
        return ExitFor(run.Outcome.Fails(scenario));
    }
}
