using System.CommandLine;

namespace PmsActors.Host;

internal sealed class StressVerb()
    : Verb("stress", "Runs generated installs, uninstalls and faults, and shrinks each kind of violation.", "stress --for 30s --save findings")
{
    private readonly Argument<string?> scenarioName = new("SCENARIO") { Description = "The device, APKs and setup to start from.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> noFaults = new("--no-faults") { Description = "Leave out power cuts, dying services and full disks." };
    private readonly Option<string?> saveOption = new("--save") { Description = "Write each finding to this folder as a scenario.", HelpName = "FOLDER" };
    private readonly CampaignOptions campaignOptions = new();
    private readonly ReportOptions reportOptions = new();

    protected override IEnumerable<Symbol> Symbols =>
        [scenarioName, .. campaignOptions.Symbols, noFaults, saveOption, .. reportOptions.Symbols, Android, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var resumed = await campaignOptions.Resumed(request, "stress", request.Value(Journal)!);
        var commission = campaignOptions.Read(request, JobOf(request, resumed), resumed);
        var (scenario, budget, generator) = (commission.Job.Scenario, commission.Budget, commission.Job.NewGenerator());
        var reports = reportOptions.Read(request, request.Value(scenarioName), request.Value(Journal));
        var folder = request.Value(saveOption) is { } path ? UserFiles.Folder(path) : null;
        await using var archive = await Archive.Open(request.Value(Journal)!);
        using var campaign = new Campaign(generator);
        var conductor = new Conductor(commission, archive, request.Terminal);
        var result = await conductor.Search("findings", campaign.Run);

        var findings = new List<ReportedFinding>();
        foreach (var finding in result.Findings.OrderBy(finding => (IsNew(finding), finding.Scenario.Name)))
        {
            var run = archive.IsOff ? null : await archive.Store(Record(finding), "stress", budget.Seed);
            var file = folder is null ? null : UserFiles.WriteNew(folder, finding.Scenario.Name, ".conf", ScenarioWriter.Write(finding.Scenario));
            findings.Add(new(finding, IsNew(finding), run, archive.ReplayCommand(run), file));
        }

        if (request.Value(Json))
            request.Terminal.WriteJson(Describe(result, findings, scenario, budget, conductor.Unfinished));
        else
            new StressView(request.Terminal, request.Value(Verbose)).Show(result, findings, budget.Seed);
        foreach (var (stage, _) in result.Windows.Where(window => window.Hits == 0))
            request.Terminal.Complain($"Warning: no uninstall landed in the stage '{stage}'. Give the campaign more schedules.");
        await reports.Write(OutcomeGroup.Of(scenario, result, findings, budget.Seed, Record));
        archive.ThrowIfFailed();
        await conductor.Conclude();
        return ExitFor(findings.Exists(finding => finding.IsNew));

        Recording Record(Finding finding) => Recorder.Repeat(campaign.Runner, Plan.Of(finding.Scenario), finding.Schedule, finding.Outcome);

        bool IsNew(Finding finding) => finding.ExplainedBy is null && !scenario.ExpectedViolations.Contains(finding.Violation.Invariant);
    }

    private Job JobOf(Request request, SavedCampaign? resumed)
    {
        var (name, android) = (request.Value(scenarioName), request.Value(Android));
        var scenario = name is null
            ? resumed?.ScenarioOn(android) ?? BuiltIn.StressScenario(android)
            : ScenarioReader.Load(name, android ?? resumed?.Job.Scenario.Device.Android);
        return new(scenario, Strategy: null, Random.Shared.Next())
        {
            VariesDevice = name is null && resumed?.Job.VariesDevice != false,
            Faults = !request.Value(noFaults) && resumed?.Job.Faults != false,
        };
    }

    private static object Describe(StressResult result, List<ReportedFinding> findings, Scenario scenario, Budget budget, string? campaign) => new
    {
        search = Coverage.Sampled,
        result.Schedules,
        result.Deliveries,
        seconds = result.Time.TotalSeconds,
        android = scenario.Device.Android,
        budget.Seed,
        campaign,
        result.Rechecked,
        outcomes = findings.Select(each => new
        {
            each.Finding.Count,
            each.Run,
            each.Finding.Violation.Invariant,
            each.Finding.Violation.Cause,
            known = !each.IsNew,
            each.Finding.ExplainedBy,
            each.File,
            each.Finding.Outcome,
        }),
        windows = result.Windows.ToDictionary(window => window.Stage, window => window.Hits),
    };
}
